import type { Offer } from "../../verdict/results.ts";
import type { ReadinessTarget, ServerDefinition } from "../definition/definition.ts";
import { authority, type Endpoints, type HostAndPort } from "../definition/endpoints.ts";
import type { Daemon } from "../runtimes/runtime.ts";
import type { Account } from "./accounts.ts";
import type { NodeInfo } from "./cluster.ts";
import type { Likeness } from "./likeness.ts";
import type { Loader } from "./preload/loader.ts";
import type { Shortcut } from "./shortcut.ts";

/** The addresses of a server's services. One that the server lacks behaves as in {@link Endpoints}. */
export interface Services {
  /** The domain of the room service. */
  readonly muc: string;
  /** The domain of the publish-subscribe service. */
  readonly pubsub: string;
  /** The domain of the HTTP upload service. */
  readonly upload: string;
  /** A domain that takes SASL ANONYMOUS. */
  readonly anonymous: string;
  /** What an external component needs in order to connect. */
  readonly component: { readonly domain: string; readonly secret: string };
}

/** The name of each kind of service. */
export const SERVICE_NAMES: (keyof Services)[] = ["muc", "pubsub", "upload", "anonymous", "component"];

/** All that a process needs in order to use a server that is up. Plain data, so that processes can share it. */
export interface ServerInfo extends Likeness {
  readonly name: string;
  readonly version: string;
  /** The version of the distribution's package. */
  readonly revision?: string;
  readonly variant?: string;
  readonly runtime: string;
  readonly domain: string;
  readonly endpoints: Partial<Endpoints>;
  /** The same for the containers on the user's network, if it has joined one. */
  readonly networkEndpoints?: Partial<Endpoints>;
  /** Those of its config, for each process to mask. */
  readonly secrets?: readonly string[];
  readonly services: Partial<Services>;
  /** The parts besides its services that a server which was already up was found to have. */
  readonly offers?: readonly Offer[];
  readonly loader?: Loader;
  readonly shortcut?: Shortcut;
  /** Set for a cluster. `endpoints`, `loader` and `configDir` are then the first node's, and the log is of all. */
  readonly nodes?: readonly NodeInfo[];
  /** Whether accounts must come from the loader. */
  readonly closed?: boolean;
  /** The definition's. It alone cannot be sent, so a process that is given the rest takes it from its own definition. */
  readonly createAccount?: ServerDefinition["createAccount"];
  /** What `createAccount` is told of the server. */
  readonly target?: ReadinessTarget;
  readonly administrator?: Account;
  readonly expiry?: number;
  /** The name of its companion database's software. */
  readonly database?: string;
  readonly ca: string;
  readonly caFile: string;
  readonly configDir: string;
  readonly logFile?: string;
  readonly logXml?: boolean;
}

/** The endpoints that a definition's ports make. */
export function endpointsOf(
  definition: ServerDefinition,
  { host, ports }: Pick<Daemon, "host" | "ports">,
): Partial<Endpoints> {
  const { httpPaths, lacks = {} } = definition;
  const tcp = (port: number | undefined): HostAndPort | undefined => (port ? { host, port } : undefined);
  const url = (scheme: string, port: number | undefined, path: string | undefined): string | undefined =>
    port && path ? `${scheme}://${authority(host, port)}${path}` : undefined;
  const all = {
    c2s: tcp(ports.c2s),
    directTls: tcp(ports.directTls),
    component: tcp(ports.component),
    websocket: url("wss", ports.https, httpPaths?.websocket),
    bosh: url("https", ports.https, httpPaths?.bosh),
    plainWebsocket: url("ws", ports.http, httpPaths?.websocket),
    plainBosh: url("http", ports.http, httpPaths?.bosh),
  };
  return Object.fromEntries(Object.entries(all).filter(([name]) => !lacks[name]));
}
