import type { ServerEntry } from "../entry.ts";
import { PROSODY, prosody } from "./index.ts";
import { PROSODY_LOG } from "./log.ts";

/** Prosody, for the list of shipped servers. */
export const PROSODY_ENTRY: ServerEntry = {
  ...PROSODY,
  define: prosody,
  log: PROSODY_LOG,
  securityRoute:
    "Write to developers@prosody.im, and not to the public tracker. That is the address in Prosody's own images, and the one " +
    "that is copied on its advisories. Its source has no security policy, and the one on its site has not been read: check " +
    "the route at https://prosody.im/ before you send this.",
  ownConfig: {
    extensions: ["lua"],
    define: async (path, options) => (await import("./own-config.ts")).prosodyFromConfig(path, options),
  },
};
