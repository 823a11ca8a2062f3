import type { ServerEntry } from "../entry.ts";
import { OPENFIRE, openfire } from "./index.ts";
import { OPENFIRE_LOG } from "./log.ts";

/** Openfire, for the list of shipped servers. */
export const OPENFIRE_ENTRY: ServerEntry = {
  ...OPENFIRE,
  define: openfire,
  log: OPENFIRE_LOG,
  securityRoute:
    "Openfire's source names no private route. Find one at https://github.com/igniterealtime/Openfire/security before you " +
    "send this, and do not use the public forum.",
};
