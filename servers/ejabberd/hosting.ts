import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pluginFolders } from "../options.ts";
import type { Modules } from "./modules.ts";
import type { EjabberdOptions } from "./options.ts";

/** Where a module is switched on: on the first host, on each host but the anonymous one, or for the whole server. */
type Reach = "first" | "each" | "all";

/** The services, and the stock modules that cannot start without one. Two hosts cannot both serve one domain. */
const BOUND: readonly (readonly [RegExp, Reach])[] = [
  [/^mod_(muc(_admin|_log|_occupantid|_rtbl)?|http_upload(_quota)?)$/, "first"],
  [/^mod_(pubsub(_serverinfo)?|avatar)$/, "each"],
];

/** The modules of the whole server, of its first host and of its others. ejabberd wants each beside those that it needs. */
export function byHost(
  modules: Modules,
  options: EjabberdOptions,
): Record<"everywhere" | "onFirst" | "onOthers", Modules> {
  const reaching = (...reaches: Reach[]): Modules =>
    Object.fromEntries(Object.entries(modules).filter(([name]) => reaches.includes(reachOf(name, options))));
  const { mod_pubsub } = modules;
  return {
    everywhere: reaching("all"),
    onFirst: reaching("first", "each"),
    onOthers: { ...reaching("each"), ...(mod_pubsub && { mod_pubsub: { ...mod_pubsub, hosts: undefined } }) },
  };
}

function reachOf(name: string, options: EjabberdOptions): Reach {
  const names = [name, ...needsOfPlugin(name, options)];
  return BOUND.find(([pattern]) => names.some((one) => pattern.test(one)))?.[1] ?? "all";
}

/** What the source of a plugin names in its `depends`. */
function needsOfPlugin(name: string, options: EjabberdOptions): string[] {
  return Object.values(pluginFolders(options))
    .flatMap((folder) => [join(folder, `${name}.erl`), join(folder, "src", `${name}.erl`)])
    .filter((file) => existsSync(file))
    .flatMap(
      (file) =>
        readFileSync(file, "utf8")
          .replace(/%.*/g, "")
          .match(/\w+(?=\s*,\s*hard\s*\})/g) ?? [],
    );
}
