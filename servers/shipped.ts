import { EJABBERD_ENTRY } from "./ejabberd/entry.ts";
import type { ServerEntry } from "./entry.ts";
import { OPENFIRE_ENTRY } from "./openfire/entry.ts";
import { PROSODY_ENTRY } from "./prosody/entry.ts";

/** The servers that come with the package, in the order of a report's columns. */
export const SHIPPED: readonly ServerEntry[] = [PROSODY_ENTRY, EJABBERD_ENTRY, OPENFIRE_ENTRY];
