import { fileURLToPath } from "node:url";
import { shippedServers } from "../../servers/index.ts";
import { type OnRecord, onRecord } from "../verdict/known/on-record.ts";
import { Records } from "../verdict/known/records.ts";
import type { ServerRecord, TestRecord } from "../verdict/results.ts";
import type { Expectations } from "./lease.ts";

const opened = new Map<string, Records>();

/** The deviations on record for a test on a server: in the user's `XMPP_KNOWN` file, and in the definition's own. */
export function recordedDeviations(test: TestRecord, server: ServerRecord, definition: Expectations): OnRecord[] {
  const at = (path: string | undefined, bySuite: boolean): OnRecord[] =>
    path ? onRecord(recordsAt(path, bySuite), test, server) : [];
  const own = at(recordsPath(server, definition), true);
  const asHint = (entry: OnRecord): OnRecord => ({
    ...entry,
    isHint: true,
    isUnlikely: entry.isUnlikely || entry.variants !== undefined,
    recordedFor: entry.recordedFor ?? `${server.name}@${server.version}`,
  });
  return [...at(process.env.XMPP_KNOWN, false), ...(server.runtime === "external" ? own.map(asHint) : own)];
}

/** Where a server's own records are. One that was already up has those of the shipped server that it says it is. */
export function recordsPath({ name, runtime }: ServerRecord, definition: Expectations): string | undefined {
  if (runtime !== "external" || !shippedServers.some((shipped) => shipped.name === name)) return definition.deviations;
  return shippedRecordsPath(name);
}

/** The folder of a shipped server's findings. */
export function shippedRecordsPath(name: string): string {
  return fileURLToPath(new URL(`../../servers/${name}/deviations`, import.meta.url));
}

function recordsAt(path: string, bySuite: boolean): Records {
  const key = `${bySuite} ${path}`;
  const records = opened.get(key) ?? new Records(path, { bySuite });
  opened.set(key, records);
  return records;
}
