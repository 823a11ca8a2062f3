/** @import { Outcome, ResultRecord, Results, TestRecord } from "../results.ts" */
/** @typedef {Results & { notices: { title: string, text: string, isError: boolean }[] }} Data */
/** @typedef {{ test: TestRecord, cells: (ResultRecord | undefined)[], text: string }} Row One cell for each server. */

/** Each outcome has a sign and a word, so that none is told by colour alone. @type {Record<Outcome, [string, string]>} */
export const OUTCOMES = {
  passed: ["✓", "The server does what the spec says."],
  failed: ["✕", "The server does not do what the spec says, and nothing on record explains it."],
  known: ["!", "The test fails in just the way that a recorded deviation describes."],
  unsupported: ["–", "The server does not offer something optional that the test needs."],
};

/**
 * A row for each test, in the order of specs and their sections.
 * @param {Data} data
 * @returns {Row[]}
 */
export function rowsOf({ servers, tests, results }) {
  const byCell = new Map(results.map((result) => [`${result.test}\n${result.server}`, result]));
  const { compare } = new Intl.Collator("en", { numeric: true });
  const sorted = tests.toSorted(
    (a, b) => compare(specOf(a), specOf(b)) || compare(a.section ?? "", b.section ?? "") || compare(a.id, b.id),
  );
  return sorted.map((test) => {
    const cells = servers.map(({ id }) => byCell.get(`${test.id}\n${id}`));
    const said = cells.flatMap((cell) => [cell?.failure ?? cell?.message, cell?.deviation?.instead]);
    return { test, cells, text: [test.id, test.title, citation(test), ...said].join(" ").toLowerCase() };
  });
}

/**
 * What a test is listed under: its spec or, if it cites none, its suite.
 * @param {TestRecord} test
 * @returns {string}
 */
export function specOf(test) {
  return test.spec ?? test.suite;
}

/**
 * @param {TestRecord} test
 * @returns {string} Such as `XEP-0045 §7.2.7`.
 */
export function citation({ spec, section }) {
  return [spec, section && `§${section}`].filter(Boolean).join(" ");
}

/**
 * @param {readonly (ResultRecord | undefined)[]} cells
 * @returns {[Outcome, number][]} How often each outcome occurs.
 */
export function countOutcomes(cells) {
  const outcomes = /** @type {Outcome[]} */ (Object.keys(OUTCOMES));
  return outcomes.map((outcome) => [outcome, cells.filter((cell) => cell?.outcome === outcome).length]);
}
