import { fileURLToPath } from "node:url";
import { type Entries, Records } from "../verdict/known/records.ts";

/** What is on record for a shipped server. */
export function recordsOf(name: string): Entries {
  return new Records(fileURLToPath(new URL(`../../servers/${name}/deviations`, import.meta.url))).all();
}
