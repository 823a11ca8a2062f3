import { shippedRecordsPath } from "../runner/known.ts";
import { type Entries, Records } from "../verdict/known/records.ts";

/** What is on record for a shipped server. */
export function recordsOf(name: string): Entries {
  return new Records(shippedRecordsPath(name)).all();
}
