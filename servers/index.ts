import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { ServerDefinition } from "../src/harness/definition/definition.ts";
import { DefinitionError } from "../src/harness/definition/errors.ts";
import { didYouMean } from "../src/verdict/nearest.ts";
import { givenOptions } from "./given-options.ts";
import { COMMON_SHAPES, checkShapes } from "./option-shapes.ts";
import { type CommonOptions, LATEST } from "./options.ts";
import { lendEntries } from "./own-entries.ts";
import { SHIPPED } from "./shipped.ts";
import { folderIn, inTree, serverOfTree } from "./tree.ts";
import { optionsOf, variantOf, variantsOf } from "./variants.ts";

/** A shipped server, as the command line names it. */
export interface ServerListing {
  readonly name: string;
  /** The versions that a container can give, oldest first. */
  readonly versions: readonly string[];
  /** What may follow a `+`. */
  readonly variants: readonly string[];
  /** For one that we cannot fetch, what the user must give. A run takes it only when it is named. */
  readonly needs?: string;
}

const NAMES = SHIPPED.map(({ name }) => name);
const EXTENSIONS = SHIPPED.flatMap(({ ownConfig }) => ownConfig?.extensions ?? []);
const OWN_CONFIG = new RegExp(String.raw`^(.*\.(${EXTENSIONS.join("|")}))((?:[@+][^\\/]*)?)$`, "i");

/** Whether a server is named by a path: that of a module, an operator's config or a checkout. */
export function isPath(spec: string): boolean {
  return /[\\/]|^\.\.?(\+|$)|\.[cm]?[jt]s$/.test(spec) || OWN_CONFIG.test(spec);
}

/** Whether a name is meant as a server to start: a shipped one, a checkout, or a config or module that is there. */
export function namesServer(spec: string): boolean {
  const { folder } = folderIn(spec) ?? {};
  if (folder) return SHIPPED.some(({ tree }) => tree && existsSync(join(folder, tree.landmark)));
  if (OWN_CONFIG.test(spec) || /\.[cm]?js$/.test(spec)) return existsSync(configOf(spec) ?? spec);
  return SHIPPED.some(({ name }) => name === spec.replace(/[@+].*/, "").toLowerCase());
}

/** The path in a server's name, if that is an operator's config. */
export function configOf(spec: string): string | undefined {
  return OWN_CONFIG.exec(spec)?.[1];
}

/** The servers that come with the package. */
export const shippedServers: readonly ServerListing[] = SHIPPED.map((server) => ({
  name: server.name,
  versions: Object.values(server.releases),
  variants: variantsOf(server),
  needs: server.needs,
}));

/** The names of the servers that a run takes when it is given none. */
export const defaultServers: readonly string[] = SHIPPED.flatMap(({ name, needs }) => (needs ? [] : name));

/** The servers named by `XMPP_SERVERS`, or else the default ones. */
export function serversOfThisRun(): string[] {
  const named = (process.env.XMPP_SERVERS ?? "")
    .split(",")
    .map((spec) => spec.trim())
    .filter(Boolean);
  return named.length > 0 ? [...new Set(named)] : [...defaultServers];
}

/**
 * The definition for `NAME[@VERSION][+VARIANT]…`, with these options. The path of an operator's config, or of a
 * built checkout, may stand for the name. Or the default export of the module at a path: a definition, or a function
 * from the options to one.
 */
export async function resolveServer(spec: string, options: CommonOptions = {}): Promise<ServerDefinition> {
  const tree = folderIn(spec);
  if (tree) {
    const server = serverOfTree(tree.folder, SHIPPED);
    return inTree(await resolveServer(server.name + tree.suffix, options), server.tree, tree.folder);
  }
  const [, config, extension = "", suffix] = OWN_CONFIG.exec(spec) ?? [];
  if (!config && isPath(spec)) return importDefinition(resolve(spec), options);
  const owner = SHIPPED.find(({ ownConfig }) => ownConfig?.extensions.includes(extension.toLowerCase()));
  const named = owner ? `${owner.name}${suffix}` : spec.trim();
  const [, name = "", version, variant] = /^([^@+]*)(?:@([^+]*))?(?:\+(.*))?$/.exec(named.toLowerCase()) ?? [];
  const server = SHIPPED.find((candidate) => candidate.name === name);
  if (!server && /^[^@+]*\w[.:]\w|^\[|^localhost$/.test(spec)) {
    throw new DefinitionError(
      `Unknown server "${spec}". For one that is already up, write xmpp://HOST:PORT/DOMAIN, as in xmpp://${spec}/example.test.`,
    );
  }
  if (!server) throw unknown("server", name, NAMES, ", or the path of a config, a checkout or a module");
  const { releases } = server;
  if (
    version !== undefined &&
    !/^\d+(\.\d+)*$/.test(version) &&
    version !== LATEST &&
    !Object.hasOwn(releases, version)
  ) {
    throw unknown(
      `${name} version`,
      version,
      server.needs
        ? ["the number of the one that you have"]
        : [LATEST, ...Object.values(releases), ...Object.keys(releases)],
    );
  }
  const variants = variant?.split("+") ?? [];
  const asked = { ...(version !== undefined && { version }), ...optionsOf(server, variants, Boolean(config)) };
  const given = givenOptions(name, NAMES);
  checkShapes(name, given, { ...COMMON_SHAPES, ...server.ownOptions });
  const wanted = { ...given, ...options };
  // +cluster says that there are several nodes, and an option may say how many.
  const all = { ...wanted, ...asked, ...("nodes" in wanted && { nodes: wanted.nodes as number }) };
  if (config && server.ownConfig) {
    (await import("./own-config.ts")).checkCopyOptions(given);
    return server.ownConfig.define(resolve(config), all);
  }
  return { ...server.define(all as CommonOptions), variant: variantOf(server, all, variants) };
}

function unknown(what: string, given: string, valid: readonly string[], orElse = ""): DefinitionError {
  return new DefinitionError(
    `Unknown ${what} "${given}".${didYouMean(given, valid)} Use ${valid.join(", ")}${orElse}.`,
  );
}

async function importDefinition(path: string, options: CommonOptions): Promise<ServerDefinition> {
  if (!existsSync(path)) throw new DefinitionError(`There is no server module or checkout at ${path}. Check the path.`);
  lendEntries(path);
  const module = await import(/* @vite-ignore */ pathToFileURL(path).href).catch((cause: Error) => {
    const hint = /\.[cm]?ts$/.test(path) ? " Node 20 cannot load TypeScript: use a .js or .mjs file." : "";
    throw new DefinitionError(`Cannot load ${path}: ${cause.message}.${hint}`, { cause });
  });
  const takesOptions = typeof module.default === "function";
  const define = (name: string): ServerDefinition =>
    takesOptions ? module.default({ ...givenOptions(name, NAMES), ...options }) : module.default;
  // Which server's own options hold is known only from its name.
  const first = define("");
  const name = first?.name;
  const definition = isDeepStrictEqual(givenOptions(name, NAMES), givenOptions("", NAMES)) ? first : define(name);
  if (!takesOptions && Object.keys(givenOptions(name, NAMES)).length > 0) {
    throw new DefinitionError(
      `${path} takes no options. Have it export a function: export default (options) => prosody({ ...options }).`,
    );
  }
  if (definition?.software && typeof definition.command === "function") return definition;
  throw new DefinitionError(
    `${path} must have a server definition as its default export, as in: export default prosody({ … }).`,
  );
}
