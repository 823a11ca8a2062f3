import type { ResultRecord } from "./results.ts";

/** The suite under which the rules that hold for every stanza are reported. It has no tests of its own. */
export const EVERY_STANZA = "every-stanza";

/** Whether a result is about such a rule. Any test can give one, so several parts of a run may have the same. */
export function isOfEveryStanza({ test }: Pick<ResultRecord, "test">): boolean {
  return test.startsWith(`${EVERY_STANZA}/`);
}

/** The id of the rule that a result is about. A breach's own id adds its failure to that. */
export function ruleOf({ test }: Pick<ResultRecord, "test">): string {
  return test.split("/", 2).join("/");
}

/** The results with each breach once for a server, and with a rule's pass only where it has no breach. */
export function withEachRuleOnce(results: readonly ResultRecord[]): ResultRecord[] {
  const kept = new Map<string, ResultRecord>();
  const rules = results.filter(isOfEveryStanza);
  for (const result of rules) {
    const key = `${result.server} ${result.test}`;
    const earlier = kept.get(key);
    // One part's known file does not speak for another part.
    if (!earlier || (earlier.outcome === "known" && result.outcome === "failed")) kept.set(key, result);
  }
  // Between two servers that differ, the breach may be the peer's.
  for (const result of rules)
    if (result.outcome !== "passed" && !result.peer) kept.delete(`${result.server} ${ruleOf(result)}`);
  return [...results.filter((result) => !isOfEveryStanza(result)), ...kept.values()];
}
