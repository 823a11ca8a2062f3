import { openRawStream, type RawStream, type RawStreamOptions, type Traffic } from "../../client/index.ts";
import type { Client } from "../../extensions/index.ts";
import { Element, xml } from "../../xml/index.ts";
import type { Transport } from "../definition/endpoints.ts";
import { type Account, randomSuffix } from "../server/accounts.ts";
import { Tenancy } from "../server/external/tenancy.ts";
import type { ClusterNode, Link } from "../server/running-server.ts";
import { type RunningServer, roundTrip, wayIn } from "../server/running-server.ts";
import type { Shortcut } from "../server/shortcut.ts";
import { Transcript, type WireTraffic } from "../wire/transcript.ts";
import { type Actor, type ActorOptions, asActor } from "./actor.ts";
import type { Terrain } from "./marker.ts";
import { awaitReplication } from "./replication.ts";
import { Seating } from "./seating.ts";
import { isSettling, type Party, settle } from "./settle.ts";

/** How long an actor waits for a stanza or a reply, in milliseconds. Only a failing test waits this long. */
export const ACTOR_TIMEOUT = 15_000;

const ON_PEER = ["bob", "dave"];

/** The options of an actor that have nothing to do with its connection or its password. */
const AFTER_LOGIN = ["presence", "roster", "resource", "node"];

// Logging in is not what an actor is for, and SCRAM triples what it costs some servers. PLAIN needs TLS or a shortcut.
const CHEAPEST_FIRST = ["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-1"] as const;

/** How to open a raw stream in a test. */
export interface RawOptions extends Partial<RawStreamOptions> {
  /** Default: the subtest's own. */
  readonly transport?: Transport;
  /** Connects by way of this link. */
  readonly link?: Link;
  /** The one of `server.nodes` to connect to. Default: the first. */
  readonly node?: ClusterNode;
  /** Its name in the transcript. Default: `raw`. */
  readonly name?: string;
}

/** Puts one connection's traffic into the test's transcript. It fits the client's option `onTraffic`. */
export type Tap = (traffic: WireTraffic) => void;

/** One test's share of a server: its names, its connections and their transcript. */
export class Stage {
  /** Ends every name that this test makes. */
  readonly suffix = randomSuffix();
  readonly transcript = new Transcript();
  /** The accounts that it has made. */
  readonly accounts: Account[] = [];
  readonly server: RunningServer;
  /** In a federated test, the server of the accounts named bob and dave. */
  readonly peer: RunningServer | undefined;
  /** Whether actors with no wishes about their login take a server's shortcut, where it has one. */
  takesShortcuts = false;
  /** Whether actors leave out of their queues what the server sends unprompted. On one that was already up, they always do. */
  ignoresUnprompted = false;
  readonly #transport: Transport;
  readonly #connections = new Set<Client | RawStream>();
  readonly #uses = new Map<string, number>();
  readonly #seating = new Seating();
  /** Only where stanzas are tracked for `settle`. */
  #parties: Party[] | undefined;
  #cleared = false;

  constructor(server: RunningServer, transport: Transport, peer?: RunningServer) {
    this.server = server;
    this.peer = peer;
    this.#transport = transport;
  }

  /** A name that nothing else on the server has, such as `room-1f3a9c07`. */
  unique(prefix: string): string {
    return `${this.#numbered(`name ${prefix}`, prefix)}-${this.suffix}`;
  }

  /** Makes a fresh account and logs in to it. */
  actor(name: string, options: ActorOptions = {}): Promise<Actor> {
    const [server, username] = [this.#serverOf(name), this.unique(name)];
    const node = this.#seating.take(server, name, username, options);
    return this.#enter(name, { resource: "main", ...options, node }, async (login) => {
      const made = await server.signUp({ username }, { ...login, ...this.#shortcut(server, { ...options, node }) });
      this.accounts.push(made.account);
      return made;
    });
  }

  /** Makes a fresh account, and leaves it offline. */
  async account(name: string): Promise<Account> {
    const server = this.#serverOf(name);
    const shortcut = this.#shortcut(server, { node: server.nodesUp[0] });
    const account = await server.createAccount({ username: this.unique(name) }, { shortcut });
    this.transcript.hide(account.password);
    this.accounts.push(account);
    return account;
  }

  /** Logs in to an account that exists. */
  login(name: string, account: Account, options: ActorOptions = {}): Promise<Actor> {
    const resource = options.resource ?? this.#numbered(`resource ${account.jid}`, "other");
    const server = this.peer && account.jid.endsWith(`@${this.peer.domain}`) ? this.peer : this.server;
    const owner = name.replace(/\/.*/, "");
    const node = this.#seating.take(server, owner, account.username, options);
    return this.#enter(`${owner}/${resource}`, { ...options, resource, node }, async (login) => ({
      account,
      client: await server.connect(account, { ...login, ...this.#shortcut(server, { ...options, node }) }),
    }));
  }

  /** Gives one more connection a name in the transcript, and gives the function that records its traffic. */
  tap(name: string): Tap {
    const label = this.#numbered(`raw ${name}`, name);
    return (traffic) => this.transcript.record(label, traffic, false);
  }

  /** Connects, and sends nothing. */
  async raw({
    transport = this.#transport,
    name = "raw",
    link,
    node,
    ...options
  }: RawOptions = {}): Promise<RawStream> {
    const { domain, ca } = this.server;
    if (transport === "starttls") this.server.needs("starttls");
    const onTraffic = this.tap(name);
    const service = wayIn(this.server, { link, node }).service(transport);
    const settings = { service, domain, ca, timeout: ACTOR_TIMEOUT, onTraffic, ...options };
    const tenancy = this.server instanceof Tenancy ? this.server : undefined;
    const stream = await openRawStream({
      ...settings,
      onTraffic: tenancy?.watching(settings.onTraffic) ?? settings.onTraffic,
    });
    tenancy?.guard(stream);
    return this.#hold(stream);
  }

  /**
   * Tracks what the actors that enter from now on have dealt with. The function that it gives waits for the stanzas
   * that are still on their way, and names the actors that then have all of theirs.
   */
  track(): () => Promise<string[]> {
    const parties: Party[] = [];
    this.#parties = parties;
    return async () => (await settle(parties)).map(({ name }) => name);
  }

  /** Closes every connection, without waiting for the server to answer. */
  clear(): void {
    this.#cleared = true;
    for (const connection of this.#connections) {
      // Closing the stream keeps the server from holding the session for resumption.
      const drop = setTimeout(() => connection.destroy(), 1000).unref();
      void connection
        .close()
        .catch(() => {})
        .finally(() => clearTimeout(drop));
    }
    this.#connections.clear();
  }

  async #enter(
    name: string,
    { presence = true, roster = true, ...options }: ActorOptions,
    logIn: (options: ActorOptions & { presence: false }) => Promise<{ account: Account; client: Client }>,
  ): Promise<Actor> {
    let loggingIn = true;
    const dealings = this.#parties && { relays: new Set<string>(), hasLooseEnd: false };
    const onTraffic = (traffic: Traffic): void => {
      const { data, direction } = traffic;
      if (dealings && typeof data !== "string") {
        if (isSettling(data.attrs.id)) return;
        if (direction === "sent") dealings.hasLooseEnd = !data.is("iq") || !/^[gs]et$/.test(data.attrs.type ?? "");
        const relay = this.#relayAt(direction === "sent" ? data.attrs.to : data.attrs.from);
        if (relay) dealings.relays.add(relay);
      }
      this.transcript.record(name, traffic, loggingIn);
      options.onTraffic?.(traffic);
    };
    const { account, client } = await logIn({
      transport: this.#transport,
      timeout: ACTOR_TIMEOUT,
      mechanisms: CHEAPEST_FIRST,
      ...options,
      presence: false,
      onTraffic,
    });
    this.transcript.hide(account.password);
    const terrain = this.#terrain();
    if (terrain.flush) awaitReplication(client, terrain.flush);
    const actor = asActor(
      this.#hold(client),
      { name, account, login: (again) => this.login(name, account, again) },
      terrain,
      (stanza) =>
        (this.ignoresUnprompted || this.server.runtime === "external") &&
        isUnprompted(stanza, client.jid.domain, loggingIn),
    );

    // A link may have been cut or stalled.
    if (dealings && !options.link) this.#parties?.push(Object.assign(dealings, { actor }));

    // One flight: the answer to the last request shows that the server has dealt with all of it.
    await Promise.all([
      roster && actor.roster.get(),
      presence && actor.send(presence instanceof Element ? presence : xml("presence")),
      presence && roundTrip(actor),
    ]);
    await terrain.flush?.();
    loggingIn = false;
    return actor;
  }

  #shortcut(server: RunningServer, options: ActorOptions): Shortcut | undefined {
    const isPlain = Object.keys(options).every((option) => AFTER_LOGIN.includes(option));
    return this.takesShortcuts && isPlain ? server.shortcutTo(options.node) : undefined;
  }

  get #servers(): RunningServer[] {
    return this.peer ? [this.server, this.peer] : [this.server];
  }

  #terrain(): Terrain {
    const clusters = this.#servers.filter(({ nodes }) => nodes.length > 1);
    return {
      domains: this.peer && this.#servers.map(({ domain }) => domain),
      flush: clusters.length > 0 ? () => Promise.all(clusters.map((cluster) => cluster.flush())) : undefined,
      isUncharted: this.server.runtime === "external",
    };
  }

  /** The room, service or other server behind an address, if it is one that is there to answer. */
  #relayAt(address = ""): string | undefined {
    const bare = address.replace(/\/.*/s, "");
    const domain = bare.replace(/.*@/s, "");
    for (const server of this.#servers) {
      const { muc, pubsub } = { ...server.services };
      if (domain === muc) return bare.endsWith(`-${this.suffix}@${muc}`) ? bare : undefined;
      if (domain === pubsub || (this.peer && domain === server.domain)) return domain;
    }
    return undefined;
  }

  #serverOf(name: string): RunningServer {
    return this.peer && ON_PEER.includes(name) ? this.peer : this.server;
  }

  #hold<T extends Client | RawStream>(connection: T): T {
    this.#connections.add(connection);
    if (this.#cleared) this.clear();
    return connection;
  }

  #numbered(key: string, name: string): string {
    const count = (this.#uses.get(key) ?? 0) + 1;
    this.#uses.set(key, count);
    return count === 1 ? name : `${name}${count}`;
  }
}

/**
 * What a server may send of its own accord: a welcome to whoever logs in, and at any time a
 * query, as for the client's version. The client still answers it.
 */
function isUnprompted(stanza: Element, domain: string, loggingIn: boolean): boolean {
  if (stanza.attrs.from !== domain) return false;
  const { type } = stanza.attrs;
  return stanza.is("iq") ? type === "get" : loggingIn && stanza.is("message") && type !== "error";
}
