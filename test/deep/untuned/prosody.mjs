import { fileURLToPath } from "node:url";
import { prosody } from "xmpp-integration";

/** A Prosody that keeps to the specs, but has none of the defaults that the suites were written on. */
export default function untuned(options = {}) {
  const definition = prosody({
    ...options,
    plugins: [fileURLToPath(new URL("plugins", import.meta.url)), options.plugins ?? []].flat(),
    modules: { ...options.modules, untuned: true },
    settings: { ...options.settings, default_archive_policy: false, muc_log_by_default: false },
  });
  return { ...definition, files: (context) => definition.files({ ...context, publicHost: "upload.localhost" }) };
}
