import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** The per-user folder for certificates and fetched packages. `XMPP_CACHE_DIR` moves it. */
export function cacheDir(): string {
  const { XMPP_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XMPP_CACHE_DIR) return resolve(XMPP_CACHE_DIR);
  const platformDefault = process.platform === "darwin" ? join(homedir(), "Library/Caches") : join(homedir(), ".cache");
  return join(XDG_CACHE_HOME || LOCALAPPDATA || platformDefault, "xmpp-integration");
}
