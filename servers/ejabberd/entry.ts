import type { ServerEntry } from "../entry.ts";
import { EJABBERD, ejabberd } from "./index.ts";
import { EJABBERD_LOG } from "./log.ts";

/** ejabberd, for the list of shipped servers. */
export const EJABBERD_ENTRY: ServerEntry = {
  ...EJABBERD,
  define: ejabberd,
  log: EJABBERD_LOG,
  securityRoute:
    'Use "Report a vulnerability" at https://github.com/processone/ejabberd/security, or else write to contact@process-one.net. ' +
    "Both routes are from SECURITY.md in ejabberd's repository, which prefers the first.",
  ownConfig: {
    extensions: ["yml", "yaml"],
    define: async (path, options) => (await import("./own-config.ts")).ejabberdFromConfig(path, options),
  },
};
