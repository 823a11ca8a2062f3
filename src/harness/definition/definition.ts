import type { CertificateRequest } from "../../../certs/index.ts";
import type { ClusterSeat } from "./cluster.ts";
import type { Companion, DatabaseAccess } from "./companion.ts";
import { DefinitionError } from "./errors.ts";
import type { Features } from "./features.ts";
import type { Membership } from "./membership.ts";

/** Where a server's programs come from. Plain data: each runtime takes what it can use. */
export interface Software {
  /**
   * A `sh` script, run where the server will run, that prints `key=value` lines (`version=…` above all, and `revision=…` for the version of its package) and exits
   * non-zero if the server is not there. `$ROOT` is the folder that fetched packages were unpacked into, or empty.
   */
  readonly probe?: string;
  /** The Debian packages to fetch when the probe finds nothing on this machine. */
  readonly debianPackages?: readonly string[];
  /** The path of a Dockerfile, built on first use. */
  readonly dockerfile?: string;
  /** Build arguments for the Dockerfile. */
  readonly buildArgs?: Readonly<Record<string, string>>;
  /** An image to run instead of building one. */
  readonly image?: string;
  /** Refuses the process runtime, which would run other programs than those of `image`. */
  readonly containerOnly?: boolean;
  /** The versions that the Dockerfile can give, for the error when another is asked for. */
  readonly versions?: readonly string[];
}

/** The paths of one named certificate, as the server sees them. */
export interface CertificatePaths {
  /** The leaf certificate, PEM. */
  readonly cert: string;
  /** Its private key, PEM. */
  readonly key: string;
}

/** All that is known just before a server starts. Paths and ports are as the server sees them. */
export interface LaunchContext {
  /** The folder that holds the rendered files. The command runs in it. */
  readonly configDir: string;
  /** An empty, writable folder that outlives a restart. */
  readonly dataDir: string;
  /** The IP address to listen on. */
  readonly address: string;
  /** The name or address at which clients reach it, for the URLs that it gives out. */
  readonly publicHost?: string;
  /** The port to listen on, for each of the definition's port names. */
  readonly ports: Readonly<Record<string, number>>;
  /** The test CA's certificate. */
  readonly caFile: string;
  /** The definition's certificates, by name. */
  readonly certificates: Readonly<Record<string, CertificatePaths>>;
  /** The secret that the external component must present, new for each launch. */
  readonly componentSecret: string;
  /** The version that will run, as the probe reported it; empty if it did not. */
  readonly version: string;
  /** All that the probe printed. */
  readonly probed: Readonly<Record<string, string>>;
  /** Set when the server is one of a federation: the domains to serve in place of its own, and its peers. */
  readonly federation?: Membership;
  /** @internal Set when the definition has a database, which is up by now. */
  readonly database?: DatabaseAccess;
  /** @internal Set when it is one node of several. */
  readonly cluster?: ClusterSeat;
}

/** A program to run, with no shell in between. It must stay in the foreground and log to its standard streams. */
export interface Command {
  /** The executable: a path, or a name on PATH. */
  readonly command: string;
  /** Its arguments. */
  readonly args?: readonly string[];
  /** Variables to add to its environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** @internal What shuts it down in place of SIGTERM. It is stopped that way too, so that it frees its shared memory. */
  readonly stopSignal?: "SIGINT";
}

/** A launched server, as a readiness check reaches it. */
export interface ReadinessTarget {
  /** Its main XMPP domain. */
  readonly domain: string;
  /** The address to connect to. */
  readonly host: string;
  /** The ports to connect to, by name. */
  readonly ports: Readonly<Record<string, number>>;
  /** The test CA, PEM. */
  readonly ca: string;
}

/** What a server needs in order to run. It says nothing of how it is run, and making one starts nothing. */
export interface ServerDefinition {
  /** Its name in test names and reports. */
  readonly name: string;
  /** The version asked for, such as `13.0`. Starting fails rather than run another. */
  readonly version?: string;
  /** Whether a release after `version` will do too, as when the newest was asked for. */
  readonly orNewer?: boolean;
  /** The oldest version that the config works on. An older one is refused before it starts. */
  readonly leastVersion?: string;
  /** The newest version that the config was written for. A newer one runs, with a notice. */
  readonly newestKnownVersion?: string;
  /** What sets it apart from the server's default set-up in reports, such as `sqlite`. */
  readonly variant?: string;
  /** Its main XMPP domain, where accounts are made. Default: `localhost`. */
  readonly domain: string;
  /** Where its programs come from. Default: the command is on this machine's PATH. */
  readonly software: Software;
  /** @internal The same for another version, which `restart({ version })` runs. */
  readonly inVersion?: (version: string) => Pick<ServerDefinition, "version" | "orNewer" | "software">;
  /** @internal A database to start before it, and to stop after it. */
  readonly database?: Companion<Software>;
  /** @internal How many nodes to start. With several, its files and command must heed `context.cluster`. */
  readonly nodes?: number;
  /** Names for the ports it needs. `c2s`, `directTls`, `component`, `https` and `http` become endpoints. Default: `c2s`. */
  readonly ports: readonly string[];
  /** The numbers that some of those ports must have. The others get free ones. */
  readonly fixedPorts?: Readonly<Record<string, number | undefined>>;
  /** @internal Whether its ports are on `::1` too. As a process, it must listen there itself. */
  readonly ipv6?: boolean;
  /** The paths of WebSocket and BOSH on the `https` and `http` ports. */
  readonly httpPaths?: { readonly websocket?: string; readonly bosh?: string };
  /** The domains of its room, pubsub and upload services, its anonymous host and the external component it accepts. */
  readonly services?: { readonly [Name in "muc" | "anonymous" | "component" | "pubsub" | "upload"]?: string };
  /** @internal The name of the port on which a shipped server's loader listens. Its secret is the component's. */
  readonly loaderPort?: string;
  /** @internal The name of a port on which clients get in without TLS, for tests that are not about that. */
  readonly shortcutPort?: string;
  /** @internal Whether accounts must come from the loader, since in-band registration may be closed; or from which version. */
  readonly closed?: boolean | string;
  /** For reports, a sentence for each way in which it differs from the stock server, or from the config that it copies. */
  readonly adjustments?: readonly string[];
  /** @internal The name of the config that it is a copy of. Its log may then have lines that begin `adjustment: `. */
  readonly copyOf?: string;
  /** @internal The checkout that it runs: its name in reports, the folders of its code, and a file saved since its build. */
  readonly tree?: { readonly name: string; readonly code: readonly string[]; readonly unbuilt?: string };
  /** @internal For an endpoint or a service that it does not offer, or for `starttls`, `federation` or `software`: what would give it. */
  readonly lacks?: Readonly<Record<string, string>>;
  /** @internal Whether its `c2s` port has no TLS, so that clients must go without. */
  readonly unencrypted?: boolean;
  /** A username that its config makes an administrator. The account is made at the start. */
  readonly administrator?: string;
  /** The seconds after which its sessions and tokens expire, where its config makes that short enough to test. */
  readonly expiry?: number;
  /** The certificates it needs, by name. Default: one named `server`, for the domain. */
  readonly certificates: Readonly<Record<string, CertificateRequest>>;
  /** Folders of this machine to copy into the config folder, by the name they get there. */
  readonly folders?: Readonly<Record<string, string>>;
  /** Whether its files heed `context.federation`, so that it can be one of a federation. */
  readonly federates?: boolean;
  /** @internal The services that it cannot have at the domains that a federation gives them, and so goes without there. */
  readonly unfederated?: readonly (keyof NonNullable<ServerDefinition["services"]>)[];
  /** The files to write into the config folder, by relative path. */
  readonly files?: (context: LaunchContext) => Record<string, string> | Promise<Record<string, string>>;
  /** The program to run. */
  readonly command: (context: LaunchContext) => Command | Promise<Command>;
  /** More arguments, after the command's own. */
  readonly args?: readonly string[];
  /** Throws until the server is ready. Default: `c2s` gives a verified TLS handshake and stream features. */
  readonly ready?: (target: ReadinessTarget) => Promise<void>;
  /** Makes an account on `domain`, and resolves once it can log in. Default: in-band registration. */
  readonly createAccount?: (
    request: ReadinessTarget & { readonly username: string; readonly password: string; readonly configDir: string },
  ) => Promise<unknown>;
  /** Matches a log line by which a server that keeps running says that it refused part of its config. */
  readonly fatalLog?: RegExp;
  /** Copies the server's output to standard error. */
  readonly logOutput?: boolean;
  /** Prints the XML of clients made by `server.connect` to standard error, secrets masked. */
  readonly logXml?: boolean;
  /** What a version must advertise: a test that requires one of these fails without it, and is not `unsupported`. */
  readonly advertises?: (version: string) => Features;
  /** @internal For a spec such as `XEP-0280`, the module that gives it, for a report to name where it is missing. */
  readonly modulesBySpec?: Readonly<Record<string, string>>;
  /** The path of a known-deviations file, or of a folder of them. */
  readonly deviations?: string;
}

/** What `defineServer` takes: a definition, of which only `name` and `command` are required. */
export type ServerOptions = Pick<ServerDefinition, "name" | "command"> & Partial<ServerDefinition>;

/** Defines a server from any command. `prosody()` and `ejabberd()` are built on it. */
export function defineServer(options: ServerOptions): ServerDefinition {
  if (!options?.name || typeof options.command !== "function") {
    throw new DefinitionError(
      'A server definition needs a `name` and a `command` function, as in defineServer({ name: "mine", command: () => ({ command: "mine" }) }).',
    );
  }
  const {
    domain = "localhost",
    software = {},
    ports = ["c2s"],
    certificates = { server: { names: [domain] } },
  } = options;
  if (!ports.includes("c2s") && !options.ready) {
    throw new DefinitionError(
      `${options.name} has no \`c2s\` port to check readiness on. Add one to \`ports\`, or give \`ready\`.`,
    );
  }
  const definition = { ...options, domain, software, ports, certificates };
  portRequests(definition);
  return definition;
}

/** A port that a server needs: a free one, unless it has a number. */
export interface PortRequest {
  readonly name: string;
  readonly number?: number;
  /** Whether it is wanted on `::1` too. */
  readonly ipv6?: boolean;
}

/** Some fields of a definition. Unlike `Pick`, it holds in the published types, which lack the internal ones. */
export type FieldsOfDefinition<Name extends string> = Pick<ServerDefinition, Name & keyof ServerDefinition>;

/** The ports that a definition needs. Throws if it fixes one that it does not have, or two at one number. */
export function portRequests(definition: ServerDefinition): PortRequest[] {
  const { name: server, ports, fixedPorts = {}, ipv6 } = definition;
  const fixed = Object.entries(fixedPorts).filter(([, number]) => number !== undefined);
  for (const [name, number] of fixed) {
    if (!ports.includes(name)) {
      const remedy = name === "http" ? "It comes with `plaintext`" : `Use one of: ${ports.join(", ")}`;
      throw new DefinitionError(`${server} has no port named "${name}". ${remedy}.`);
    }
    const [rival] = fixed.find((other) => other[0] !== name && other[1] === number) ?? [];
    if (rival) throw new DefinitionError(`The ports ${name} and ${rival} are both ${number}. Give each its own.`);
  }
  return ports.map((name) => ({ name, number: fixedPorts[name], ipv6 }));
}
