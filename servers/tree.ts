import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { ServerDefinition } from "../src/harness/definition/definition.ts";
import { DefinitionError } from "../src/harness/definition/errors.ts";

const COMMIT = readFileSync(new URL("commit.sh", import.meta.url), "utf8");

/** How to know a checkout of a server's source, and its build. */
export interface TreeLayout {
  /** A file that only its checkout has. */
  readonly landmark: string;
  /** The commands that build it. */
  readonly build: string;
  /** What a checkout has built, or nothing if it has not been built. */
  inspect(folder: string): Build | undefined;
}

/** What a built checkout holds. */
export interface Build {
  /** The folders of the code that runs. */
  readonly code: readonly string[];
  /** What to set for the server's probe, besides `XMPP_TREE`. */
  readonly variables?: Readonly<Record<string, string>>;
  /** A source file that was saved after it was built. */
  readonly unbuilt?: string | undefined;
}

/** A folder that a server's name begins with, and the `+VARIANT`s that follow it. */
export function folderIn(spec: string): { readonly folder: string; readonly suffix: string } | undefined {
  const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();
  // A bare word is a shipped server, even beside a checkout of that name.
  if (!/[\\/]|^\.\.?(\+|$)/.test(spec)) return undefined;
  // A folder's own name may have a plus in it.
  const ends = [spec.length, ...[...spec.matchAll(/\+(?=[\w+-]+$)/g)].map(({ index }) => index).reverse()];
  const end = ends.find((at) => isFolder(spec.slice(0, at)));
  return end ? { folder: resolve(spec.slice(0, end)), suffix: spec.slice(end) } : undefined;
}

/** The server that a folder is a checkout of. */
export function serverOfTree(
  folder: string,
  servers: readonly { readonly name: string; readonly tree?: TreeLayout }[],
): { readonly name: string; readonly tree: TreeLayout } {
  for (const { name, tree } of servers) if (tree && existsSync(join(folder, tree.landmark))) return { name, tree };
  const kinds = servers.flatMap(({ name, tree }) => (tree ? `${name} has ${tree.landmark}` : []));
  throw new DefinitionError(
    `${folder} is not the top of a server's checkout: ${kinds.join(", and ")}. A folder of modules goes in the option \`plugins\`.`,
  );
}

/** A shipped server's definition, changed to run what a checkout has built and never anything else. */
export function inTree(definition: ServerDefinition, layout: TreeLayout, folder: string): ServerDefinition {
  const name = nameOf(folder);
  const build = layout.inspect(folder);
  if (!build) throw new DefinitionError(`${name} has not been built. In that folder, run: ${layout.build}`);
  const variables = Object.entries({ XMPP_TREE: folder, ...build.variables }).map(([name, value]) =>
    assignment(name, value),
  );
  return {
    ...definition,
    software: { probe: [variables.join(" "), COMMIT, definition.software.probe].join("\n") },
    inVersion: undefined,
    tree: { name, code: build.code, unbuilt: build.unbuilt && relative(folder, build.unbuilt) },
  };
}

/** Sets a variable in a probe's script. */
export function assignment(variable: string, value: string): string {
  return `${variable}='${value.replaceAll("'", "'\\''")}'`;
}

/** Always a path, so that a checkout in a folder named `prosody` is not taken for the release. */
function nameOf(folder: string): string {
  const near = relative(process.cwd(), folder).replaceAll(sep, "/");
  if (!near) return `../${basename(folder)}`;
  if (isAbsolute(near) || /^\.\.($|\/\.\.)/.test(near)) return folder;
  return near.startsWith("..") ? near : `./${near}`;
}
