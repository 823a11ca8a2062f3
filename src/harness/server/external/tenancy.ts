import { type RawStream, SaslError, StanzaError, type Traffic } from "../../../client/index.ts";
import { type Client, connect } from "../../../extensions/index.ts";
import { JID } from "../../../jid/index.ts";
import { Element, xml } from "../../../xml/index.ts";
import { ENDPOINT_NAMES, type Endpoints, withAbsentees } from "../../definition/endpoints.ts";
import { UnsupportedError } from "../../definition/errors.ts";
import { type Account, type AccountOptions, planAccount } from "../accounts.ts";
import { afterTheEnd } from "../room-end.ts";
import { handsOff, type LoginOptions, RunningServer, unlessRefusal } from "../running-server.ts";
import { SERVICE_NAMES, type ServerInfo, type Services } from "../server-info.ts";
import type { AccountSource } from "./account-source.ts";
import { howToGive } from "./address.ts";
import { Footprint, NS_PRIVATE } from "./footprint.ts";
import type { NodeBarrier } from "./node-barrier.ts";

const GONE = ["item-not-found", "gone"];
/** For each step of cleaning up, in milliseconds. On a server that is failing it must not hold up the run's end. */
const TIMEOUTS = { usual: 15_000, failing: 4000 };

const refuse = async (): Promise<never> => {
  throw new UnsupportedError("It would disturb a server that is not ours.");
};
const HANDS_OFF = handsOff(refuse);

/** One test's use of a server that is already up. It notes what it makes and stores there, to remove just that. */
export class Tenancy extends RunningServer {
  override readonly endpoints: Endpoints;
  override readonly services: Services;
  /** Set if the test tried what cannot be done here, whatever it then made of the refusal. */
  unsupported: UnsupportedError | undefined;
  readonly #source: AccountSource;
  readonly #barrier: NodeBarrier | undefined;
  readonly #accounts = new Map<string, Account>();
  readonly #footprint = new Footprint();
  readonly #underWay = new Set<Promise<unknown>>();
  #vacated = false;

  constructor(info: ServerInfo, source: AccountSource, barrier?: NodeBarrier) {
    super(info, HANDS_OFF);
    this.#source = source;
    this.#barrier = barrier;
    // The server may well have what we know nothing of.
    this.endpoints = withAbsentees(info.endpoints, ENDPOINT_NAMES, (name) =>
      name === "c2s" ? "" : `No ${name} endpoint was given. ${howToGive(name)}`,
    );
    this.services = withAbsentees(
      info.services,
      SERVICE_NAMES,
      (name) => info.lacks?.[name] ?? `No ${name} service was given or discovered. ${howToGive(name)}`,
    );
  }

  override get administrator(): Account {
    throw new UnsupportedError("It would act as an administrator of a server that is not ours.");
  }

  override async createAccount(
    options: AccountOptions = {},
    { onTraffic }: { onTraffic?: ((traffic: Traffic) => void) | undefined } = {},
  ): Promise<Account> {
    return this.#beforeVacating(async () => {
      const account = await this.#source.obtain(planAccount(options, this.domain), onTraffic);
      this.#accounts.set(account.jid, account);
      await this.flush();
      return account;
    });
  }

  /** @internal */
  override async flush(): Promise<void> {
    await this.#barrier?.pass();
  }

  override async signUp(wanted: AccountOptions, options: LoginOptions): Promise<{ account: Account; client: Client }> {
    const account = await this.createAccount(wanted);
    return { account, client: await this.connect(account, { ...options, presence: false }) };
  }

  override async connect(account?: Pick<Account, "jid" | "password">, options: LoginOptions = {}): Promise<Client> {
    const onTraffic = this.watching(options.onTraffic);
    const own = account ?? (await this.createAccount());
    const client = await this.#beforeVacating(() => super.connect(own, { ...options, onTraffic }));
    client.intercept((stanza) => {
      this.#vet(stanza, String(client.jid.bare));
      // Private storage cannot be listed, so what is about to be overwritten is read first.
      const overwritten = stanza.attrs.type === "set" && this.#source.release && stanza.getChild("query", NS_PRIVATE);
      for (const { name, ns } of overwritten ? overwritten.getChildElements() : []) {
        const query = xml("query", { xmlns: NS_PRIVATE }, xml(name, { xmlns: ns }));
        client.request(xml("iq", { type: "get" }, query)).catch(() => {});
      }
    });
    return client;
  }

  /** A listener for one connection's traffic that notes what it leaves on the server, and then calls `next`. */
  watching(next: ((traffic: Traffic) => void) | undefined): (traffic: Traffic) => void {
    const note = this.#footprint.watch();
    return (traffic: Traffic): void => {
      note(traffic);
      next?.(traffic);
    };
  }

  /** Holds a raw stream to the same rules as a client. */
  guard(stream: RawStream): void {
    const send = stream.send.bind(stream);
    stream.send = async (data): Promise<void> => {
      if (data instanceof Element) this.#vet(data);
      await send(data);
    };
  }

  /** Removes what this tenancy made, and puts lent accounts back. Returns what it could not remove, and why. */
  async vacate({ isFailing = false } = {}): Promise<string[]> {
    this.#vacated = true;
    await Promise.allSettled(this.#underWay);
    await this.closeClients();
    const left: string[] = [];
    const sessions = await this.#logIn(TIMEOUTS[isFailing ? "failing" : "usual"], left);
    const clients = [...sessions.values()];
    const { undos, nodes, rooms } = this.#footprint;
    const attempt = (what: string, work: Promise<unknown> | undefined): Promise<unknown> | undefined =>
      work?.catch((error: Error) => left.push(`${what} (${error.message})`));

    // A refusal means that the test has taken it back itself.
    for (const { by, request } of undos.values()) {
      const client = clients.find(({ jid }) => jid.bare.toString() === by);
      await attempt(`what ${by} stored`, client?.request(request).catch(unlessRefusal));
    }
    for (const [node, request] of nodes)
      await attempt(
        node,
        byItsOwner(clients, (one) => one.request(request.clone())),
      );
    for (const room of rooms)
      await attempt(
        room,
        byItsOwner(clients, (one) => destroy(room, one)),
      );
    for (const [account, client] of sessions) await attempt(account.jid, this.#source.giveBack(account, client));
    // Only now, since what one account's clean-up sends to another must not be stored for it.
    await Promise.all(clients.map((client) => client.close()));
    for (const account of this.#accounts.values()) this.#source.release?.(account);
    return left;
  }

  /** Starts work that `vacate` must wait for. A server may store data for a login that ends after its account's removal. */
  #beforeVacating<T>(start: () => Promise<T>): Promise<T> {
    if (this.#vacated) throw new Error("The test is over.");
    const work = start();
    this.#underWay.add(work);
    return work;
  }

  /** A session of each account that is still there. */
  async #logIn(timeout: number, left: string[]): Promise<Map<Account, Client>> {
    const { registered, passwords, resumable } = this.#footprint;
    for (const username of registered) {
      const account = planAccount({ username }, this.domain);
      if (!this.#accounts.has(account.jid)) this.#accounts.set(account.jid, account);
    }
    const sessions = new Map<Account, Client>();
    const enter = async (account: Account): Promise<void> => {
      const password = passwords.get(account.username) ?? account.password;
      const options = { service: this.service(), ca: this.ca, timeout, jid: account.jid, password };
      // A session that waits to be resumed would take the next test's stanzas. Binding its resource ends it.
      for (const jid of this.#source.release ? resumable : [])
        if (JID.parse(jid).bare.toString() === account.jid) await (await connect({ ...options, jid })).close();
      sessions.set(account, await connect(options));
    };
    await Promise.all(
      [...this.#accounts.values()].map((account) =>
        enter(account).catch((error: Error) => {
          // A test may remove an account that was made for it.
          if (this.#source.release || !(error instanceof SaslError)) left.push(`${account.jid} (${error.message})`);
        }),
      ),
    );
    return sessions;
  }

  #vet(stanza: Element, sender?: string): void {
    const [, reason] = this.#source.forbidden?.find(([isForbidden]) => isForbidden(stanza, sender)) ?? [];
    if (!reason) return;
    this.unsupported ??= new UnsupportedError(reason);
    throw this.unsupported;
  }
}

/** Removes a room or a node. Its creator may have handed it over, so each client tries in turn. */
async function byItsOwner(clients: readonly Client[], remove: (client: Client) => Promise<unknown>): Promise<void> {
  let refusal: unknown;
  for (const client of clients) {
    try {
      return void (await remove(client));
    } catch (error) {
      if (error instanceof StanzaError && GONE.includes(error.condition)) return;
      refusal ??= error;
    }
  }
  throw refusal ?? new Error("its owner is gone");
}

/** Not while the room is ending by itself: ejabberd 23.01 and 24.12 never answer a request that comes then. */
async function destroy(address: string, client: Client): Promise<void> {
  const room = client.muc.room(address);
  await afterTheEnd(room, client);
  await room.destroy();
}
