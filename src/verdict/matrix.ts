import { isOfEveryStanza, withEachRuleOnce } from "./every-stanza.ts";
import { byText } from "./order.ts";
import { oneReproducerEach } from "./reproducers.ts";
import type { Outcome, ResultRecord, Results, ServerProblem, TestRecord } from "./results.ts";

/** The outcomes, in the order that views list them. */
export const OUTCOMES = ["passed", "failed", "known", "unsupported"] as const satisfies readonly Outcome[];

/** A result with its test. */
export interface Cell extends ResultRecord {
  readonly about: TestRecord;
}

/** What tells one result from all others. */
export function cellKey({ test, server }: Pick<ResultRecord, "test" | "server">): string {
  return JSON.stringify([test, server]);
}

/** Each result with its test. One that never reached its subject says nothing of the spec, so there it cites none. */
export function cellsOf({ tests, results }: Results): Cell[] {
  const byId = new Map(tests.map((test) => [test.id, test]));
  return results.flatMap((result) => {
    const about = byId.get(result.test);
    if (!about) return [];
    const { spec: _spec, section: _section, level: _level, url: _url, ...uncited } = about;
    return [{ ...result, about: isUnreached(result) ? uncited : about }];
  });
}

/** Whether a test failed before it got to its subject: in set-up, or since the server was down. */
export function isUnreached({ setUp, serverDown }: ResultRecord): boolean {
  return Boolean(setUp || serverDown);
}

/** Whether the server did not do what the test asks. A strict run also fails a stale record, though the server did. */
export function deviates({ outcome, stale }: ResultRecord): boolean {
  return (outcome === "failed" || outcome === "known") && !stale;
}

/** The server that a result is about. In a federated test that may be the peer, whose record then starts with its id. */
export function subjectOf({ server, peer, deviation }: ResultRecord): string {
  return peer && deviation?.instead?.startsWith(`${peer}: `) ? peer : server;
}

/** Items by key, in the order in which the keys first occur. */
export function groupBy<T>(items: readonly T[], key: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const name = key(item);
    if (!groups.get(name)?.push(item)) groups.set(name, [item]);
  }
  return groups;
}

/** Such as `1 test` or `1,200 tests`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Counts in words, such as `12 passed, 1 known`; empty if there are no results. */
export function tally(results: readonly ResultRecord[]): string {
  return OUTCOMES.map((outcome) => [results.filter((result) => result.outcome === outcome).length, outcome])
    .filter(([count]) => count)
    .map((words) => words.join(" "))
    .join(", ");
}

/** The suite-by-server table: a row for each suite and one for all, each with the results of every server. */
export function suiteRows(results: Results): { readonly suite: string; readonly columns: Cell[][] }[] {
  const cells = cellsOf(results);
  const columns = (some: Cell[]): Cell[][] =>
    results.servers.map(({ id }) => some.filter((cell) => cell.server === id));
  const suites = [...new Set(results.tests.map((test) => test.suite))].sort(byText);
  const rows = suites.map((suite) => ({ suite, columns: columns(cells.filter((cell) => cell.about.suite === suite)) }));
  return rows.length > 1 ? [...rows, { suite: "total", columns: columns(cells) }] : rows;
}

/** The requirement that a test checks, such as `XEP-0045 §7.2.7 (MUST)`; empty if it cites none. */
export function citation({ spec, section, level }: TestRecord): string {
  return [spec, section && `§${section}`, level && `(${level})`].filter(Boolean).join(" ");
}

/** The same results in a fixed order and without empty lists, so that equal runs give equal files. */
export function tidy({ findings = [], problems = [], errors = [], shards = [], ...results }: Results): Results {
  const kept = withEachRuleOnce(results.results);
  const shown = new Set(kept.map(({ test }) => test));
  const tests = results.tests.filter(({ id }) => shown.has(id) || !isOfEveryStanza({ test: id }));
  return {
    ...results,
    servers: results.servers.toSorted((a, b) => byText(a.id, b.id)),
    tests: tests.toSorted((a, b) => byText(a.id, b.id)),
    results: oneReproducerEach(kept).toSorted((a, b) => byText(a.test, b.test) || byText(a.server, b.server)),
    ...(findings.length > 0 && { findings: findings.toSorted((a, b) => byText(a.id, b.id)) }),
    ...(problems.length > 0 && { problems: joined(problems).toSorted((a, b) => byText(a.server, b.server)) }),
    ...(errors.length > 0 && { errors }),
    ...(shards.length > 0 && { shards }),
  };
}

/** One problem of each kind for a server, with the tests that any of them names. */
function joined(problems: readonly ServerProblem[]): ServerProblem[] {
  return [...groupBy(problems, ({ server, kind }) => `${kind} ${server}`).values()].map((same) => {
    const all = (key: "tests" | "killers"): Partial<ServerProblem> =>
      same.some((one) => one[key]) ? { [key]: [...new Set(same.flatMap((one) => one[key] ?? []))].sort(byText) } : {};
    return { ...(same[0] as ServerProblem), ...all("tests"), ...all("killers") };
  });
}

/** The first item for each key. */
export function uniqueBy<T>(items: readonly T[], key: (item: T) => string): T[] {
  const first = new Map<string, T>();
  for (const item of items) if (!first.has(key(item))) first.set(key(item), item);
  return [...first.values()];
}
