import type { Level, TestRecord, TranscriptEntry } from "../verdict/results.ts";

/** Something that a spec demands, and a model checks. It is a row of the report. */
export interface Rule {
  readonly title: string;
  readonly spec: string;
  readonly level: Level;
  /** Of a rule for every stanza: its row, which it has in common with all models and with the suites. */
  readonly record?: TestRecord;
}

/** One way in which a story broke a rule. */
export interface Breach {
  readonly rule: Rule;
  /** What went wrong, in a line that is the same for all stories that go wrong so. A finding pins it. */
  readonly failure: string;
  /** What was seen in this story. */
  readonly detail: string;
  /** A suite's test that takes the same steps and fails. */
  readonly source: string;
  readonly transcript: readonly TranscriptEntry[];
}

/** Declares a rule. */
export function rule(title: string, spec: string, level: Level = "MUST"): Rule {
  return { title, spec, level };
}

/** What tells one breach from those of another kind. */
export function keyOf({ rule, failure }: Pick<Breach, "rule" | "failure">): string {
  return `${rule.title}\n${failure}`;
}
