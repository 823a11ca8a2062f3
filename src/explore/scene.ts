import { StanzaError } from "../client/index.ts";
import type { Transport } from "../harness/definition/endpoints.ts";
import type { Account } from "../harness/server/accounts.ts";
import type { Link, RunningServer } from "../harness/server/running-server.ts";
import type { Actor, ActorOptions } from "../harness/stage/actor.ts";
import { Stage } from "../harness/stage/stage.ts";
import { matches } from "../harness/wire/pattern.ts";
import { Audit } from "../runner/every-stanza/audit.ts";
import type { TranscriptEntry } from "../verdict/results.ts";
import { type Element, xml } from "../xml/index.ts";
import { type Breach, keyOf, type Rule } from "./rule.ts";
import { Script, variableOf } from "./script.ts";

/** Where a story plays. */
export interface Setting {
  readonly server: RunningServer;
  /** The server of bob, in a federated story. */
  readonly peer: RunningServer | undefined;
  readonly transport: Transport;
}

/** The least and the most times that a stanza may come. */
export type Times = readonly [least: number, most: number];

/** The usual {@link Times}. */
export const [NEVER, ONCE, SOME] = [
  [0, 0],
  [1, 1],
  [1, Number.POSITIVE_INFINITY],
] as const;

/**
 * The real side of a story. It acts through devices such as `bob/desk`, keeps what each got from the last action, and
 * writes every action down as source. A broken rule is noted and the story goes on, so one fault hides no other.
 */
export class Scene {
  readonly stage: Stage;
  readonly script = new Script();
  readonly checked = new Set<Rule>();
  readonly breaches = new Map<string, Breach>();
  /** What the story's test needs, besides its spec. */
  readonly options: { federated?: true; transports?: Transport[]; ownServer?: true };
  /** The room or service that stanzas pass through, if one does. */
  via: string | undefined;
  /** What makes the present step special, as the start of the failure if it ends the story. */
  circumstance = "";
  /** How many steps have been taken. */
  steps = 0;
  readonly #accounts = new Map<string, Account>();
  readonly #online = new Map<string, Actor>();
  readonly #declared = new Set<string>();
  readonly #heard = new Map<string, Element[]>();
  readonly #cleanUps: (() => Promise<unknown>)[] = [];
  readonly #wanted: string | undefined;
  readonly #audit = new Audit();
  readonly #requests: [device: string, stanza: Element][] = [];
  #count = 0;

  /** With `wanted`, only the breach with that key is noted. */
  constructor({ server, peer, transport }: Setting, wanted?: string) {
    this.stage = new Stage(server, transport, peer);
    this.stage.transcript.listener = this.#audit.see;
    this.options = { ...(peer && { federated: true }), ...(transport !== "starttls" && { transports: [transport] }) };
    this.#wanted = wanted;
    this.script.write(
      "const settle = async (actors, path) => { for (const one of [...actors, ...actors]) await one.all(() => false, path); };",
    );
  }

  /** A text that no other step of the story has. */
  word(): string {
    return `word${++this.#count}`;
  }

  /** A name that nothing else on the server has, which the source keeps in `variable`. */
  name(variable: string, service?: "muc"): string {
    const value = this.stage.unique(variable) + (service ? `@${this.stage.server.services[service]}` : "");
    const made = `unique("${variable}")`;
    this.script.write(`const ${variable} = ${service ? `\`\${${made}}@\${server.services.${service}}\`` : made};`);
    this.script.bind(value, variable);
    return value;
  }

  /** The address of a service. Throws `UnsupportedError` if the server has none. */
  service(kind: "muc" | "pubsub"): string {
    const address = this.stage.server.services[kind];
    this.script.bind(`"${address}"`, `JSON.stringify(server.services.${kind})`);
    return address;
  }

  /** The address of a user or a device. The account is made when it is first needed. */
  async jid(name: string): Promise<string> {
    const [user = ""] = name.split("/");
    let account = this.#accounts.get(user);
    if (!account) {
      account = await this.stage.account(user);
      this.#accounts.set(user, account);
      this.script.write(`const ${user} = await account("${user}");`);
      this.script.bind(account.jid, `${user}.jid`);
    }
    return account.jid + name.slice(user.length);
  }

  /** A device's actor. It logs in if it is not online, by default with presence. */
  async actor(device: string, options: ActorOptions & { presence?: boolean; link?: Link } = {}): Promise<Actor> {
    const online = this.#online.get(device);
    if (online) return online;
    const [user = "", resource] = device.split("/");
    await this.jid(user);
    // A stanza that the client has to drop shows as a breach, so it needs no warning too.
    const onError = (): void => {};
    const actor = await this.stage.login(user, this.#accounts.get(user) as Account, { resource, onError, ...options });
    const more = [options.presence === false && ", presence: false", options.link && ", link"].filter(Boolean).join("");
    const declaration = this.#declared.has(device) ? "" : "let ";
    this.script.write(
      `${declaration}${variableOf(device)} = await login(${user}, { resource: "${resource}"${more} });`,
    );
    this.#declared.add(device);
    this.#online.set(device, actor);
    return actor;
  }

  /** Stops waiting for a device, whose session has ended or is cut off. */
  forget(device: string): void {
    this.#online.delete(device);
  }

  /** Does something with a device. `source` is the same as a statement, with `$` for the device. */
  async run<T>(device: string, source: string, action: (actor: Actor) => T | Promise<T>): Promise<T> {
    const actor = await this.actor(device);
    this.script.write(source.replace(/\$(?=\.)/g, variableOf(device)));
    return action(actor);
  }

  /** Sends a stanza, and waits for all that it causes. An IQ gives its reply, which may be an error. */
  async send(device: string, stanza: Element): Promise<Element | undefined> {
    const actor = await this.actor(device);
    const [name, source] = [variableOf(device), this.script.xml(stanza)];
    this.script.mark();
    let reply: Element | undefined;
    if (stanza.name === "iq") {
      this.#requests.push([device, stanza]);
      this.script.write(`reply = await ${name}.request(${source}).catch((error) => error.stanza);`);
      reply = await actor.request(stanza).catch((error: unknown) => {
        if (error instanceof StanzaError && error.stanza) return error.stanza;
        throw error;
      });
    } else {
      this.script.write(`await ${name}.send(${source});`);
      await actor.send(stanza);
    }
    await this.settle(device);
    return reply;
  }

  /** Sends an IQ, and says whether it was granted. */
  async ask(device: string, to: string | undefined, payload: Element): Promise<boolean> {
    return (await this.send(device, xml("iq", { type: "set", to }, payload)))?.attrs.type === "result";
  }

  /** Sends an IQ that reads, and gives its payload if it was granted. */
  async get(device: string, to: string | undefined, payload: Element): Promise<Element | undefined> {
    const reply = await this.send(device, xml("iq", { type: "get", to }, payload));
    return reply?.attrs.type === "result" ? (reply.getChildElements()[0] ?? reply) : undefined;
  }

  /** Waits for all that a device has caused. It takes two rounds, since a session may pass on what it gets. */
  async settle(first: string): Promise<void> {
    const path = { via: this.via };
    const devices = [...new Set([first, ...this.#online.keys()])].filter((device) => this.#online.has(device));
    const source = this.via ? `, { via: ${this.script.text(this.via)} }` : "";
    this.script.write(`await settle([${devices.map(variableOf).join(", ")}]${source});`);
    this.#heard.clear();
    for (const round of [devices.slice(0, 1), devices.slice(1), devices]) {
      await Promise.all(
        round.map(async (device) => {
          const came = (await this.#online.get(device)?.all(undefined, path)) ?? [];
          this.#heard.set(device, [...this.heard(device), ...came]);
        }),
      );
    }
    this.checkEveryStanza();
  }

  /** Notes what the stanzas so far have shown of the rules that hold for all. */
  checkEveryStanza(): void {
    for (const rule of this.#audit.checked) this.checked.add(rule);
    for (const { rule, failure, actor, stanza } of this.#audit.breaches) {
      this.check(rule, false, failure, () => ({
        detail: `${actor} got ${this.stage.transcript.mask(String(stanza))}`,
        assertion: [`// By now ${actor} has got the stanza that the report quotes.`],
      }));
    }
  }

  /** The requests so far of the devices that are online. */
  requests(): [device: string, stanza: Element][] {
    return this.#requests.filter(([device]) => this.#online.has(device));
  }

  /** What the last action brought to a device, or the part of it that matches. */
  heard(device: string, pattern?: Element): Element[] {
    return (this.#heard.get(device) ?? []).filter((stanza) => !pattern || matches(pattern, stanza));
  }

  /** The source for what {@link heard} gives. */
  all(device: string, pattern?: Element): string {
    return `(await ${variableOf(device)}.all(${pattern ? this.script.xml(pattern) : ""}))`;
  }

  /** Checks how many of what the last action brought to a device match. */
  expect(rule: Rule, device: string, pattern: Element, [least, most]: Times, failure: string): boolean {
    const { length } = this.heard(device, pattern);
    const bound = length < least ? `toBeGreaterThanOrEqual(${least})` : `toBeLessThanOrEqual(${most})`;
    return this.check(rule, length >= least && length <= most, failure, () => ({
      detail: `${device} got ${length} of ${pattern}`,
      assertion: [`expect(${this.all(device, pattern)}.length).${bound};`],
      watcher: device,
    }));
  }

  /** Checks that the last IQ was granted, or refused. */
  expectAnswer(rule: Rule, isGranted: boolean, isDue: boolean, failure: string): boolean {
    return this.check(rule, isGranted === isDue, failure, () => ({
      assertion: [`expect(reply.attrs.type).toBe("${isDue ? "result" : "error"}");`],
    }));
  }

  /** Checks that a list is as it should be. `source` is the expression for it. */
  expectList(
    rule: Rule,
    got: readonly string[],
    due: readonly string[],
    failure: string,
    source: string,
    watcher?: string,
  ): boolean {
    return this.check(rule, got.join("\n") === due.join("\n"), failure, () => ({
      detail: `wanted [${due.join(", ")}], but got [${got.join(", ")}]`,
      assertion: [`expect(${source}).toEqual([${due.map((item) => this.script.text(item)).join(", ")}]);`],
      watcher,
    }));
  }

  /** Notes a breach unless `holds`. The assertion is the source that fails in the same way. */
  check(
    rule: Rule,
    holds: boolean,
    failure: string,
    explain: () => { detail?: string; assertion: readonly string[]; watcher?: string | undefined },
  ): boolean {
    this.checked.add(rule);
    const key = keyOf({ rule, failure });
    if (holds || this.breaches.has(key) || (this.#wanted ?? key) !== key) return holds;
    const { detail = "", assertion, watcher } = explain();
    const source = this.script.test(rule, this.options, assertion, watcher && variableOf(watcher));
    this.breaches.set(key, {
      rule,
      failure,
      detail,
      source,
      transcript: withoutPings(this.stage.transcript.entries()),
    });
    if (this.#wanted) throw new Error("The story has shown what it was played for.");
    return false;
  }

  /** Has something removed after the story, since later stories would see it. */
  afterwards(cleanUp: () => Promise<unknown>): void {
    this.#cleanUps.push(cleanUp);
  }

  /** Cleans up, and closes every connection. */
  async close(): Promise<void> {
    for (const cleanUp of this.#cleanUps) await cleanUp().catch(() => {});
    this.stage.clear();
  }
}

/** Marks the pings that steps wait with, and their answers, so that views fold them away. */
function withoutPings(entries: readonly TranscriptEntry[]): TranscriptEntry[] {
  const idOf = ({ xml }: TranscriptEntry): string | undefined => /^<iq[^>]* id="([^"]+)"/.exec(xml)?.[1];
  const pings = new Set(entries.filter(({ xml }) => xml.includes('"urn:xmpp:ping"')).map(idOf));
  return entries.map((entry) => (idOf(entry) && pings.has(idOf(entry)) ? { ...entry, setup: true } : entry));
}
