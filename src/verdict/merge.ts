import { ReportError } from "./errors.ts";
import { isOfEveryStanza } from "./every-stanza.ts";
import { cellKey, groupBy, tidy, uniqueBy } from "./matrix.ts";
import { missingShards } from "./notices.ts";
import type { Results, ServerRecord } from "./results.ts";
import { joinErrors } from "./server-errors.ts";

/** Results, and what to call them in a message. */
export interface Part {
  readonly name: string;
  readonly results: Results;
}

/**
 * Joins shards, and runs on different servers. Parts that overlap are refused, since one result would hide another.
 * If a shard is missing, the merged results keep `shards`, and so say that they are not whole.
 */
export function merge(parts: readonly Part[]): Results {
  checkDisjoint(parts);
  const all = parts.map((part) => part.results);
  const shards = all.flatMap((part) => part.shards ?? []);
  return tidy({
    ...Object.assign({}, ...all),
    format: 1,
    servers: [
      ...groupBy(
        all.flatMap((part) => part.servers),
        ({ id }) => id,
      ).values(),
    ].map((same) => {
      const errors = joinErrors(same.flatMap((server) => server.errors ?? []));
      const security = [...new Set(same.flatMap((server) => server.security ?? []))];
      return {
        ...(same[0] as ServerRecord),
        ...(security.length > 0 && { security }),
        ...(errors.length > 0 && { errors }),
      };
    }),
    tests: uniqueBy(
      all.flatMap((part) => part.tests),
      ({ id }) => id,
    ),
    results: all.flatMap((part) => part.results),
    findings: uniqueBy(
      all.flatMap((part) => part.findings ?? []),
      ({ id }) => id,
    ),
    problems: all.flatMap((part) => part.problems ?? []),
    errors: uniqueBy(
      all.flatMap((part) => part.errors ?? []),
      (error) => JSON.stringify(error),
    ),
    shards: missingShards(shards).length > 0 ? shards : [],
  });
}

function checkDisjoint(parts: readonly Part[]): void {
  const owners = new Map<string, Part>();
  for (const part of parts) {
    for (const result of part.results.results.filter((one) => !isOfEveryStanza(one))) {
      const owner = owners.get(cellKey(result));
      if (owner) {
        const [shard] = part.results.shards ?? [];
        const isDoubled =
          shard && owner.results.shards?.some((it) => it.index === shard.index && it.count === shard.count);
        const overlap = isDoubled ? `are both shard ${shard.index}/${shard.count}` : `both have ${result.test}`;
        throw new ReportError(
          `${owner.name} and ${part.name} ${overlap} on ${result.server}. Leave one out, or compare them with "diff".`,
        );
      }
      owners.set(cellKey(result), part);
    }
  }
}
