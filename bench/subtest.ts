import { atMost, median } from "./measure.ts";
import type { Row } from "./row.ts";
import { runStories } from "./story.ts";

/** A subtest, fixtures and all, against a bare-socket script that does the same. */
export async function run(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const server of ["prosody", "ejabberd"]) {
    const { ours, bare } = await runStories(server, 150, true);
    rows.push(atMost(`A subtest on ${server}, against the bare script`, [median(ours), median(bare)], "ms", 1.25));
  }
  return rows;
}
