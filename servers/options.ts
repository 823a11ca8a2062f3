import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { CertificateRequest } from "../certs/index.ts";
import type { ServerDefinition, ServerOptions, Software } from "../src/harness/definition/definition.ts";
import { inSeries } from "../src/harness/definition/versions.ts";
import { refusesCertificate } from "../src/harness/server/readiness.ts";
import { type Backend, driversNamedBy } from "./backends.ts";
import { databaseFor } from "./databases/index.ts";
import { COMMON_SHAPES, checkShapes, oneOf, type Shapes } from "./option-shapes.ts";
import type { Settings } from "./settings.ts";
import { type Site, siteOf } from "./site.ts";
import type { TreeLayout } from "./tree.ts";
import { refuseCluster, variantOf } from "./variants.ts";

/** The options that mean the same for every shipped server. */
export interface CommonOptions {
  /** `latest`, a version such as `13.0`, or the Debian release that has it. Default: bookworm's in a container, else any. */
  readonly version?: string;
  /** A container image to run instead of Debian's packages. */
  readonly image?: string;
  /** The virtual hosts. The first is `server.domain` and has the services. Default: `localhost`. */
  readonly hosts?: readonly string[];
  /** The administrators, as JIDs or as usernames on the first host. Make their accounts with `createAccount`. */
  readonly admins?: readonly string[];
  /** Makes one more administrator at the start, as `server.administrator`. */
  readonly administrator?: boolean;
  /** A folder of your own modules, or several, to switch on in `modules`. */
  readonly plugins?: string | readonly string[];
  /** Settings for the top level of the config. Objects add to ours at every depth; `undefined` removes one of ours. */
  readonly settings?: Settings;
  /** Fixed ports, by name: `c2s`, `directTls`, `component`, `https`, and `http` with `plaintext`. Others are free ones. */
  readonly ports?: Readonly<Record<string, number | undefined>>;
  /** Makes TLS optional for clients, and adds `ws:` and `http:` endpoints. */
  readonly plaintext?: boolean;
  /** Whether anyone may register in band. `createAccount` works either way. Default: yes. */
  readonly registration?: boolean;
  /** Adds what a client notices unasked: PEP, bookmarks and avatars on it, external services and the SASL2 login. */
  readonly modern?: boolean;
  /** Gives the external component the roster, message and presence privileges of XEP-0356, on every virtual host. */
  readonly privileged?: boolean;
  /** Has it listen on `::1` too, at the same ports. `endpoints` still name 127.0.0.1. */
  readonly ipv6?: boolean;
  /** Takes away all our tuning that the server can be tested without. A report lists what is left. */
  readonly stock?: boolean;
  /** The largest file that the upload service takes, in bytes. Default: the server's own. */
  readonly uploadLimit?: number;
  /** Seconds after which a session that waits for resumption, an idle BOSH session, a FAST token and TURN credentials end. */
  readonly expiry?: number;
  /**
   * `expired` and `wrong-name` are for testing that a client refuses them, and no account can then be made.
   * `server-only` is valid, but not for client authentication, like those that public authorities now issue.
   */
  readonly certificate?: "valid" | "server-only" | "expired" | "wrong-name";
  /** More arguments for the server's command. */
  readonly args?: readonly string[];
  /** Copies the server's output to standard error. */
  readonly logOutput?: boolean;
  /** Prints the XML of clients made by `server.connect` to standard error, secrets masked. */
  readonly logXml?: boolean;
}

/** What the project knows of a shipped server. */
export interface ShippedServer {
  readonly name: string;
  /** Its folder, with the Dockerfile and the deviations. */
  readonly folder: URL;
  /** For each spec that XEP-0479 requires, what gives it. */
  readonly modulesBySpec: Readonly<Record<string, string>>;
  /** The version in each Debian release, oldest first. */
  readonly releases: Readonly<Record<string, string>>;
  /** The oldest version that our config works on, where we know of one that it does not. */
  readonly leastVersion?: string;
  /** Its kinds of storage, the default first. */
  readonly storages: readonly string[];
  /** The Debian package of its driver, for each storage that has a database. */
  readonly drivers: Readonly<Record<string, string>>;
  /** The outside backends that its settings can name. */
  readonly backends: readonly Backend[];
  /** The options that it has beyond the common ones. */
  readonly ownOptions: Shapes;
  /** How to know a checkout of its source, if one can be run. */
  readonly tree?: TreeLayout;
  readonly probe: string;
  readonly debianPackages?: readonly string[];
  /** For one that we cannot fetch, what the user must give. A run takes it only when it is named. */
  readonly needs?: string;
}

/** The version that stands for the newest that we know. */
export const LATEST = "latest";

/** The folder of our code that runs inside a server: beside its definition, and in the config folder. */
export const OUR_CODE = "harness";

const ADMINISTRATOR = "administrator";

/** Checks the options, and makes from them the part of a definition that all shipped servers share. */
export function sharedDefinition(
  server: ShippedServer,
  options: CommonOptions & { readonly storage?: string },
): { site: Site; shared: Omit<ServerOptions, "command"> } {
  const { name, storages } = server;
  refuseCluster(server, options);
  checkShapes(name, options, { ...COMMON_SHAPES, ...server.ownOptions });
  const { storage = "default", certificate = "valid", hosts = ["localhost"], admins = [] } = options;
  const { args, logOutput, logXml, expiry } = options;
  oneOf(`${name} storage`, storage, ["default", ...storages]);
  oneOf("certificate", certificate, ["valid", "server-only", "expired", "wrong-name"]);

  const administrator = options.administrator ? ADMINISTRATOR : undefined;
  const site = siteOf([hosts].flat(), [admins, administrator ?? []].flat());
  const newest = Object.values(server.releases).at(-1);
  // The probe tells the database by the last.
  const drivers = [...new Set([...driversNamedBy(server.backends, options), server.drivers[storage] ?? []].flat())];
  function release(given?: string, image?: string): Pick<ServerDefinition, "version" | "orNewer" | "software"> {
    const asked = given?.toLowerCase();
    const version = asked && (asked === LATEST ? newest : (server.releases[asked] ?? given));
    return {
      version,
      // Backports follow upstream, so what they hold may be newer than what we know.
      orNewer: asked === LATEST || asked?.endsWith("-backports") || undefined,
      software: withDrivers(softwareOf(server, version, image), drivers, site),
    };
  }
  const shared: Omit<ServerOptions, "command"> = {
    name,
    ...release(options.version, options.image),
    inVersion: options.image ? undefined : (version) => release(version),
    database: databaseFor(storage),
    leastVersion: server.leastVersion,
    newestKnownVersion: newest,
    variant: variantOf(server, options),
    domain: site.domain,
    federates: options.hosts === undefined,
    certificates: { server: certificateOf(site, certificate, options.ipv6) },
    ready: certificate === "expired" || certificate === "wrong-name" ? refusesCertificate : undefined,
    folders: pluginFolders(options),
    loaderPort: "loader",
    shortcutPort: "shortcut",
    fixedPorts: options.ports,
    ipv6: options.ipv6,
    administrator,
    expiry,
    deviations: fileURLToPath(new URL("deviations", server.folder)),
    modulesBySpec: server.modulesBySpec,
    args,
    logOutput,
    logXml,
  };
  return { site, shared };
}

/** Whether a server gets a port without TLS. A user's settings may say who gets in and how, so they rule it out. */
export function hasShortcut({ stock, settings = {} }: CommonOptions): boolean {
  return !stock && Object.keys(settings).length === 0;
}

/** The files of our code that runs inside a server, by their paths in the config folder. */
export function ourCode({ folder }: ShippedServer): Record<string, string> {
  const paths = readdirSync(new URL(OUR_CODE, folder)).map((name) => `${OUR_CODE}/${name}`);
  return Object.fromEntries(paths.map((path) => [path, readFileSync(new URL(path, folder), "utf8")]));
}

/** The folders of `plugins`, by the name that each gets in the config folder. */
export function pluginFolders({ plugins = [] }: CommonOptions): Record<string, string> {
  const folders = [plugins].flat().filter(Boolean);
  return Object.fromEntries(folders.map((path, index) => [index ? `plugins-${index + 1}` : "plugins", resolve(path)]));
}

function softwareOf(server: ShippedServer, version: string | undefined, image: string | undefined): Software {
  const { probe, debianPackages } = server;
  if (image) return { probe, image, containerOnly: true };
  const versions = Object.values(server.releases);
  const releases = Object.entries(server.releases);
  // 13.0.8 is in the series 13.0, yet comes from another release of Debian.
  const [release] =
    releases.find(([, series]) => series === version) ??
    releases.find(([, series]) => !version || inSeries(version, series) || inSeries(series, version)) ??
    [];
  if (!release) return { probe, debianPackages, versions };
  const dockerfile = fileURLToPath(new URL("Dockerfile", server.folder));
  const tag = release.endsWith("-backports") ? release : `${release}-slim`;
  return { probe, debianPackages, versions, dockerfile, buildArgs: { DEBIAN_TAG: tag } };
}

/** The software with the drivers of backends, which only a run that asks for them fetches. */
function withDrivers(software: Software, drivers: readonly string[], { hosts }: Site): Software {
  const driver = drivers.join(" ");
  return {
    ...software,
    probe: `DRIVER="${driver}" HOSTS=${driver ? hosts.length : ""}\n${software.probe?.trimStart()}`,
    ...(driver && software.debianPackages && { debianPackages: [...software.debianPackages, ...drivers] }),
    ...(driver && software.buildArgs && { buildArgs: { ...software.buildArgs, DRIVER: driver } }),
  };
}

function certificateOf(
  { hosts, muc, anonymous, component, pubsub, upload }: Site,
  kind: string,
  ipv6 = false,
): CertificateRequest {
  if (kind === "wrong-name") return { names: ["wrong-name.invalid"] };
  const names = [hosts, muc, anonymous, component, pubsub ?? [], upload ?? [], "localhost", "127.0.0.1"].flat();
  return {
    names: ipv6 ? [...names, "::1"] : names,
    expired: kind === "expired",
    ...(kind === "server-only" && { serverOnly: true }),
  };
}
