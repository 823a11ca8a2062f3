import { existsSync } from "node:fs";
import { type Deviation, deviationsFor, readDeviations } from "../report/deviations.ts";
import type { ServerRecord, TestRecord } from "../report/results.ts";
import type { Expectations } from "./lease.ts";

const read = new Map<string, Deviation[]>();

/** The deviations on record for a test on a server: in the user's `XMPP_KNOWN` file, and in the definition's own. */
export function recordedDeviations(test: TestRecord, server: ServerRecord, definition: Expectations): Deviation[] {
  const paths = [process.env.XMPP_KNOWN, definition.deviations && narrowed(definition.deviations, test.suite)];
  return paths.flatMap((path) => {
    if (!path) return [];
    const deviations = read.get(path) ?? readDeviations(path);
    read.set(path, deviations);
    return deviationsFor(deviations, test.id, server);
  });
}

// A folder has one file for each suite, so a run of one test need not read them all.
function narrowed(path: string, suite: string): string | undefined {
  if (/\.ya?ml$/.test(path)) return path;
  return [`${path}/${suite}.yaml`, `${path}/${suite}`].find((candidate) => existsSync(candidate));
}
