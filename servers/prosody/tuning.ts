import { hasShortcut } from "../options.ts";
import type { Settings } from "../settings.ts";
import type { ProsodyOptions } from "./options.ts";

const SHORTCUT =
  "Shipped tests that are not about logging in use a port with no TLS, where a module of ours hashes passwords only once.";

/** Our settings that `stock` takes away, each with what a report says of it. */
function tunings({
  stock,
  storage = "default",
}: ProsodyOptions): [name: string, value: Settings[string], words: string][] {
  if (stock) return [];
  const isSql = !["default", "internal", "memory"].includes(storage);
  return [
    // Nagle's algorithm adds 45 ms to a login, and the default collector spends time to save memory.
    ["network_settings", { nagle: false, tcp_backlog: 1024 }, "Nagle's algorithm is off, and the backlog is 1024."],
    ["gc", { mode: "incremental", threshold: 200, speed: 200 }, "Lua collects garbage less often."],
    ["default_iteration_count", 4096, "Passwords are hashed with 4,096 iterations."],
    // By default a preloaded archive would lose what is over a week old, or beyond 10,000 messages. SQL has no limit.
    ["archive_expires_after", "never", "Users' archives never expire."],
    ["muc_log_expires_after", "never", "Rooms' archives never expire."],
    ["storage_archive_item_limit", isSql ? undefined : 2 ** 31, "Archives have no limit of size."],
  ];
}

/** The settings that make Prosody quicker to test. */
export function tuning(options: ProsodyOptions): Settings {
  return Object.fromEntries(tunings(options).map(([name, value]) => [name, value]));
}

/** Each way in which our Prosody differs from a stock one with the same modules. */
export function adjustmentsOf(options: ProsodyOptions): string[] {
  const { settings = {} } = options;
  return [
    "A module of ours patches the pubsub service's authorisation, so that any local user may create a node.",
    "It has no rate limits, and no daily quota of uploads.",
    "A module of ours lists the external component among the server's items only while it is connected.",
    ...(hasShortcut(options) ? [SHORTCUT] : []),
    ...tunings(options).flatMap(([name, value, words]) => (value === undefined || name in settings ? [] : words)),
  ];
}
