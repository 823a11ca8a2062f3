import type { LookupFunction } from "node:net";
import { type ConnectOptions, StanzaError, type Traffic } from "../../client/index.ts";
import { type Client, connect, register } from "../../extensions/index.ts";
import { SECRETS } from "../../verdict/secrets.ts";
import { xml } from "../../xml/index.ts";
import {
  type AnyTransport,
  ENDPOINT_NAMES,
  type Endpoints,
  serviceOf,
  withAbsentees,
} from "../definition/endpoints.ts";
import { UnsupportedError } from "../definition/errors.ts";
import type { Wire } from "../wire/link.ts";
import { maskTraffic } from "../wire/masking.ts";
import { type LinkOptions, openLink } from "../wire/open-link.ts";
import { Passwords } from "../wire/trace/passwords.ts";
import type { TracedWire } from "../wire/traced-link.ts";
import {
  type Account,
  type AccountOptions,
  asBound,
  loadAccount,
  makeOwnAccount,
  planAccount,
  registrationFailure,
  unloadAccount,
} from "./accounts.ts";
import { Cluster } from "./cluster.ts";
import type { Likeness } from "./likeness.ts";
import { lookupFor } from "./lookup.ts";
import type { Preload } from "./preload/input.ts";
import { type Preloaded, preload } from "./preload/preload.ts";
import { SERVICE_NAMES, type ServerInfo, type Services } from "./server-info.ts";
import { readLog } from "./server-log.ts";
import type { Shortcut } from "./shortcut.ts";

/** A way to a server that can be broken without touching the server or its other clients. Any client can use it. */
export interface Link extends Wire {
  /** As `server.connect`, by way of this link. */
  connect(account?: Pick<Account, "jid" | "password">, options?: LoginOptions): Promise<Client>;
}

/** A link that reads what its clients send and receive. */
export interface TracedLink extends Link, TracedWire {}

/** How `server.connect` logs in: any option of the client's `connect`, and these. */
export interface LoginOptions extends Partial<Omit<Parameters<typeof connect>[0], "jid" | "password" | "register">> {
  /** Default: `starttls`. */
  readonly transport?: AnyTransport;
  /** Connects by way of this link, so that the connection can be cut or stalled. */
  readonly link?: Link;
  /** The one of `server.nodes` to connect to. Default: the first, or for an actor its own. A link leads to the first. */
  readonly node?: ClusterNode;
  /** Whether to send initial presence. Default: yes. */
  readonly presence?: boolean;
}

/** One node of a server. What it can be made to do is as for the whole server, and leaves the other nodes up. */
export interface ClusterNode
  extends Pick<RunningServer, "endpoints" | "service" | "connect" | "kill" | "pause" | "resume"> {
  /** Shuts it down, unless it was killed, and starts it again. Resolves when it is ready, and one of the cluster. */
  restart(): Promise<void>;
}

/** What only the process that launched a server can do to it: to the node with an index, or else to all. */
export interface ServerControl {
  stop(): Promise<void>;
  restart(node?: number): Promise<void>;
  pause(node?: number): Promise<void>;
  resume(node?: number): Promise<void>;
  kill(node?: number): Promise<void>;
  /** Makes a change to how the nodes reach each other, in its turn among the other changes. */
  amongNodes(change: () => Promise<void>): Promise<void>;
  restartDatabase(): Promise<void>;
  /** Restarts it as another version, and describes that. */
  upgrade(version: string): Promise<ServerInfo>;
}

/** The control of a server that must not be disturbed. */
export function handsOff(refuse: () => Promise<never>): ServerControl {
  const stop = async (): Promise<void> => {};
  return {
    stop,
    restart: refuse,
    pause: refuse,
    resume: refuse,
    kill: refuse,
    amongNodes: refuse,
    restartDatabase: refuse,
    upgrade: refuse,
  };
}

/** The database that runs beside a server. */
export interface ServerDatabase {
  /** Shuts it down and starts it again, with its data kept. Resolves when it is ready; the server may not have noticed yet. */
  restart(): Promise<void>;
}

const NEEDS_PLAINTEXT = "It comes with the option `plaintext: true`.";
const PLAIN_ENDPOINTS = { plainWebsocket: NEEDS_PLAINTEXT, plainBosh: NEEDS_PLAINTEXT };

/** A server that is up. Disposing of it stops it. */
export class RunningServer implements AsyncDisposable {
  /** `name@version`, then `+variant` if there is one. */
  readonly id: string;
  /** The definition's name. */
  readonly name: string;
  /** The version, as the server reports it. */
  readonly version: string;
  /** How it runs: `process`, `container`, or `external` for a server that was already up. */
  readonly runtime: string;
  /** Its main XMPP domain. */
  readonly domain: string;
  /** Where it listens. */
  readonly endpoints: Endpoints;
  /** The addresses of its services. */
  readonly services: Services;
  /** The CA that signed its certificates, PEM. */
  readonly ca: string;
  /** The path of that PEM. */
  readonly caFile: string;
  /** Resolves its own domains without DNS. It fits the option `lookup` of `node:https`, as for an upload's URL. */
  readonly lookup: LookupFunction;
  /** The folder of its generated files on this machine. Stopping removes it. */
  readonly configDir: string;

  /** @internal Those of the accounts that were made or used here, for traced links. */
  readonly passwords = new Passwords();

  #info: ServerInfo;
  readonly #control: ServerControl;
  readonly #cluster: Cluster;
  #nodes: readonly ClusterNode[] | undefined;
  readonly #clients = new Set<Client>();
  readonly #links = new Set<Wire>();
  #stopped: Promise<void> | undefined;

  constructor(info: ServerInfo, control: ServerControl) {
    this.id = serverId(info);
    this.name = info.name;
    this.version = info.version;
    this.runtime = info.runtime;
    this.domain = info.domain;
    this.endpoints = withAbsentees(info.endpoints, ENDPOINT_NAMES, "endpoint", { ...PLAIN_ENDPOINTS, ...info.lacks });
    this.services = withAbsentees(info.services, SERVICE_NAMES, "service", info.lacks);
    this.ca = info.ca;
    this.caFile = info.caFile;
    this.lookup = lookupFor(info);
    this.configDir = info.configDir;
    this.#info = info;
    this.#control = control;
    this.#cluster = new Cluster(info.nodes);
    if (info.administrator) this.passwords.add(info.administrator);
    for (const secret of info.secrets ?? []) SECRETS.add(secret);
  }

  /** Where it listens, for the containers on its `network`. Throws `UnsupportedError` if `start` was given none. */
  get networkEndpoints(): Endpoints {
    const { networkEndpoints } = this.#info;
    if (networkEndpoints) return withAbsentees(networkEndpoints, ENDPOINT_NAMES, "endpoint", PLAIN_ENDPOINTS);
    throw new UnsupportedError("The server is on no network of yours. Give start() the option `network`.");
  }

  /** An administrator's account, which all users of the server share. Throws `UnsupportedError` if it has none. */
  get administrator(): Account {
    if (this.#info.administrator) return this.#info.administrator;
    throw new UnsupportedError("The server has no administrator. One comes with the option `administrator: true`.");
  }

  /** The seconds after which its sessions and tokens expire. Throws `UnsupportedError` unless they were set. */
  get expiry(): number {
    if (this.#info.expiry) return this.#info.expiry;
    throw new UnsupportedError("The server's expiries are not known to be short. The option `expiry` sets them.");
  }

  /** Its nodes. A server that is no cluster has one. `endpoints` and `service` are those of the first. */
  get nodes(): readonly [ClusterNode, ...ClusterNode[]] {
    this.#nodes ??= (this.#info.nodes ?? [this.#info]).map((info, index) => {
      const endpoints =
        index === 0 ? this.endpoints : withAbsentees(info.endpoints, ENDPOINT_NAMES, "endpoint", PLAIN_ENDPOINTS);
      const node: ClusterNode = {
        endpoints,
        service: (transport) => serviceOf(endpoints, transport),
        connect: (account, options) => this.connect(account, { ...options, node }),
        kill: () => this.#disturb("kill", index),
        restart: () => this.#disturb("restart", index),
        pause: () => this.#disturb("pause", index),
        resume: () => this.#disturb("resume", index),
      };
      return node;
    });
    return this.#nodes as [ClusterNode];
  }

  /** @internal The nodes that have been neither killed nor paused. */
  get nodesUp(): ClusterNode[] {
    return this.nodes.filter((_, index) => this.#cluster.up.includes(index));
  }

  /** @internal In a cluster that we started, waits until each node has taken in what the others have sent it. */
  async flush(): Promise<void> {
    if (this.#info.nodes) await this.#cluster.flush();
  }

  /** @internal The cheap way in to a node, if it has one. */
  shortcutTo(node: ClusterNode = this.nodes[0]): Shortcut | undefined {
    return (this.#info.nodes ?? [this.#info])[this.nodes.indexOf(node)]?.shortcut;
  }

  /** @internal Throws `UnsupportedError` for a copy whose original has no STARTTLS, so that no test judges our way in. */
  needs(way: "starttls"): void {
    const remedy = this.#info.lacks?.[way];
    if (remedy) throw new UnsupportedError(`The server offers no STARTTLS. ${remedy}`);
  }

  /** The URL that a client takes as its `service`. */
  service(transport: AnyTransport = "starttls"): string {
    return serviceOf(this.endpoints, transport);
  }

  /** Makes an account. */
  createAccount(options?: AccountOptions): Promise<Account>;
  /** @internal The same, with a listener for its traffic or by a shortcut. As an object, so that `map`'s index is neither. */
  createAccount(
    options: AccountOptions,
    way: Pick<ConnectOptions, "onTraffic"> & { shortcut?: Shortcut },
  ): Promise<Account>;
  async createAccount(
    options: AccountOptions = {},
    { onTraffic, shortcut }: Pick<ConnectOptions, "onTraffic"> & { shortcut?: Shortcut } = {},
  ): Promise<Account> {
    this.#checkRunning();
    const account = planAccount(options, this.domain);
    this.passwords.add(account);
    const { username, password } = account;
    const loader = this.#loader();
    if (this.#info.createAccount) await makeOwnAccount(this.#info, account);
    else if (this.#info.closed && loader) await loadAccount(loader, account);
    else {
      const { domain = this.domain } = options;
      const service = (this.nodesUp[0] ?? this).service();
      await register({ service, domain, ca: this.ca, username, password, onTraffic, ...shortcut }).catch(
        (cause: unknown) => Promise.reject(registrationFailure(account, cause)),
      );
    }
    await this.flush();
    if (/^[ -~]*$/.test(username)) return account;
    // Servers differ on what they make of a name beyond ASCII, and only a login tells.
    await using client = await this.#login(account, { node: this.nodesUp[0] }, false);
    return asBound(account, client.jid);
  }

  /** @internal Removes the account with this bare JID, and says whether there was one. */
  async removeAccount(jid: string): Promise<boolean> {
    this.#checkRunning();
    const loader = this.#loader();
    if (loader) return unloadAccount(loader, jid).finally(() => this.flush());
    const [password] = this.passwords.of(jid);
    if (!password) throw new UnsupportedError(`${this.id} can remove only the accounts that were made through us.`);
    await (await this.#login({ jid, password }, {}, false)).registration.remove();
    return true;
  }

  /** Makes accounts, contacts, rooms and archived messages. If any of the input is wrong, nothing is made. */
  async preload<Name extends string>(input: Preload<Name>): Promise<Preloaded<Name>> {
    this.#checkRunning();
    const made = await preload(this, this.#loader(), input);
    await this.flush();
    return made;
  }

  /** Logs in, with a fresh account unless one is given, and is online when it resolves. */
  async connect(account?: Pick<Account, "jid" | "password">, options: LoginOptions = {}): Promise<Client> {
    const client = account ? await this.#login(account, options, false) : (await this.signUp({}, options)).client;
    if (options.presence !== false) {
      await client.send(xml("presence"));
      await roundTrip(client);
    }
    await this.flush();
    return client;
  }

  /** @internal Makes an account and logs in. It sends no presence. */
  async signUp(wanted: AccountOptions, options: LoginOptions): Promise<{ account: Account; client: Client }> {
    // No spec says that the stream which registered can go on to bind. The shipped servers, which have a loader, let it.
    const onOneStream = Boolean(this.#info.loader) && !this.#info.closed && !this.#info.createAccount;
    const account = onOneStream ? planAccount(wanted, this.domain) : await this.createAccount(wanted);
    const client = await this.#login(account, options, onOneStream).catch((cause: unknown) =>
      Promise.reject(registrationFailure(account, cause)),
    );
    return { account: asBound(account, client.jid), client };
  }

  /** What the server has written to its standard streams: the last 4 MB. */
  log(): string {
    return readLog(this.#info.logFile);
  }

  /** Opens a way to the server that can be cut or stalled. It disturbs only the clients that use it. */
  link(options: LinkOptions & { readonly trace: true }): Promise<TracedLink>;
  link(options?: LinkOptions): Promise<Link>;
  async link(options: LinkOptions = {}): Promise<Link> {
    this.#checkRunning();
    const wire = await openLink(this, options);
    const close = (): Promise<void> => {
      this.#links.delete(wire);
      return wire.close();
    };
    const link: Link = {
      ...wire,
      connect: (account, login) => this.connect(account, { ...login, link }),
      close,
      [Symbol.asyncDispose]: close,
    };
    this.#links.add(wire);
    return link;
  }

  /**
   * Shuts the server down, unless it was killed, and starts it again with its data and endpoints kept. Resolves when it
   * is ready. With `version`, that version starts on the data, and `version` and `id` change to match.
   */
  async restart({ version }: { readonly version?: string } = {}): Promise<void> {
    this.#checkRunning();
    if (version === undefined) return this.#disturb("restart");
    const info = await this.#control.upgrade(version);
    this.#cluster.note("restart");
    this.#info = { ...info, administrator: this.#info.administrator };
    Object.assign(this, { id: serverId(info), version: info.version });
  }

  /** Ends the server with SIGKILL, as a crash would. Its database stays up, and `restart` starts it on the same data. */
  kill(): Promise<void> {
    return this.#disturb("kill");
  }

  /**
   * Cuts groups of nodes off from each other, as in `partition([first], [second])`. Each node must stand in one group.
   * They notice at once, and clients and the database still reach them all.
   */
  async partition(...groups: readonly (readonly ClusterNode[])[]): Promise<void> {
    this.#checkRunning();
    const indexes = groups.map((group) => (Array.isArray(group) ? group.map((node) => this.nodes.indexOf(node)) : []));
    await this.#control.amongNodes(() => this.#cluster.partition(indexes));
  }

  /** Ends a partition, and resolves when the nodes are connected. Whether they become one again is up to the server. */
  async heal(): Promise<void> {
    this.#checkRunning();
    await this.#control.amongNodes(() => this.#cluster.heal());
  }

  /** Its database. Throws `UnsupportedError` unless its storage has one of its own. */
  get database(): ServerDatabase {
    if (!this.#info.database)
      throw new UnsupportedError("The server has no database beside it. The storages `postgres` and `mysql` have one.");
    return {
      restart: async (): Promise<void> => {
        this.#checkRunning();
        await this.#control.restartDatabase();
      },
    };
  }

  /** Freezes the server. Connections stay open, and nothing is answered until `resume`. */
  pause(): Promise<void> {
    return this.#disturb("pause");
  }

  /** Undoes `pause`. */
  resume(): Promise<void> {
    return this.#disturb("resume");
  }

  /** Drops the clients made by `connect`, ends the server and removes its folder. Calling it again is harmless. */
  stop(): Promise<void> {
    for (const client of this.#clients) client.destroy();
    for (const link of this.#links) void link.close();
    this.#stopped ??= this.#control.stop();
    return this.#stopped;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  /** @internal Closes the streams of the clients made by `connect`. */
  protected async closeClients(): Promise<void> {
    await Promise.all([...this.#clients].map((client) => client.close()));
  }

  async #disturb(event: "kill" | "restart" | "pause" | "resume", node?: number): Promise<void> {
    this.#checkRunning();
    await this.#control[event](node);
    this.#cluster.note(event, node);
    if (event === "kill" && this.#info.nodes) await this.#control.amongNodes(() => this.#cluster.mourn());
  }

  /** That of a node which is up. */
  #loader(): ServerInfo["loader"] {
    return (this.#info.nodes?.[this.#cluster.up[0] ?? 0] ?? this.#info).loader;
  }

  async #login(
    { jid, password }: Pick<Account, "jid" | "password">,
    options: LoginOptions,
    register: boolean,
  ): Promise<Client> {
    this.#checkRunning();
    const onTraffic = this.#info.logXml ? printing(jid, options.onTraffic) : options.onTraffic;
    this.passwords.add({ username: jid, password });
    const service = wayIn(this, options).service(options.transport);
    const tls = this.#info.unencrypted ? "optional" : undefined;
    const { ca, lookup } = this;
    const client = await connect({ service, ca, lookup, tls, ...options, jid, password, register, onTraffic });
    this.#clients.add(client);
    void client.closed.then(() => this.#clients.delete(client));
    return client;
  }

  #checkRunning(): void {
    if (this.#stopped) throw new Error(`${this.id} has been stopped. Start another with start().`);
  }
}

/** What a connection with these options goes to. */
export function wayIn(
  server: RunningServer,
  { link, node }: Pick<LoginOptions, "link" | "node">,
): Pick<Link, "service"> {
  if (node && !server.nodes.includes(node)) throw new TypeError("`node` must be one of this server's `nodes`.");
  if (link && node && node !== server.nodes[0])
    throw new TypeError("A link leads to the first node. Give `link` or `node`, not both.");
  return link ?? node ?? server;
}

/** A server's id in results. */
export function serverId(server: Likeness & { name: string; version?: string; variant?: string }): string {
  const { name, copyOf, tree, version, variant } = server;
  return `${tree?.name ?? copyOf ?? name}${version ? `@${version}` : ""}${variant ? `+${variant}` : ""}`;
}

/** Resolves when `to` (by default the server) has answered a request, and so has dealt with all that came before it. */
export async function roundTrip(client: Client, to?: { toString(): string }): Promise<void> {
  await client.ping(to?.toString()).catch(unlessRefusal);
}

/** For a `catch` where an error reply is as good as a result. */
export function unlessRefusal(error: unknown): undefined {
  if (!(error instanceof StanzaError)) throw error;
}

function printing(jid: string, next: ConnectOptions["onTraffic"]): (traffic: Traffic) => void {
  return (traffic: Traffic): void => {
    process.stderr.write(
      `[${jid}] ${traffic.direction === "sent" ? "->" : "<-"} ${maskTraffic(String(traffic.data))}\n`,
    );
    next?.(traffic);
  };
}
