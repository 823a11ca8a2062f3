import type { Features } from "../../src/harness/features.ts";

/** What ejabberd must advertise with our config. */
export function advertised(_version: string): Features {
  return {};
}
