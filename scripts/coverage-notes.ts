import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { ROOT, suiteNames } from "../src/cli/suites.ts";

/** What a coverage.yaml says of a form's field or of a feature. */
export interface OfferNote {
  /** Where it is offered, such as `room fields` or `account features`. */
  readonly list: string;
  /** A `*` at its end stands for any text. */
  readonly name: string;
  /** The id of its test, or a sentence that says why it has none. */
  readonly note: string;
}

/** The notes of every suite's coverage.yaml: those on sections by citation, and those on fields and features. */
export function readCoverage(): { sections: Map<string, Set<string>>; offers: OfferNote[] } {
  const sections = new Map<string, Set<string>>();
  const offers: OfferNote[] = [];
  const files = suiteNames().map((suite) => join(ROOT, "suites", suite, "coverage.yaml"));
  for (const file of files.filter(existsSync)) {
    const entries: Record<string, string | Record<string, string>> = parse(readFileSync(file, "utf8"), { merge: true });
    for (const [key, value] of Object.entries(entries)) {
      if (typeof value === "string") sections.set(key, (sections.get(key) ?? new Set<string>()).add(value));
      else offers.push(...Object.entries(value).map(([name, note]) => ({ list: key, name, note })));
    }
  }
  return { sections, offers };
}
