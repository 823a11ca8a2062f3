import { counterparts } from "../diff.ts";
import { ReportError } from "../errors.ts";
import { groupBy } from "../matrix.ts";
import { byText } from "../order.ts";
import { unpack } from "../recording.ts";
import type { ResultRecord, Results } from "../results.ts";
import { compare, type Difference, type Side } from "./compare.ts";
import type { Shape } from "./shape.ts";
import { stepsOf, unsuffixed } from "./steps.ts";

/** One kind of change on one server's wire, however many tests saw it. */
export interface WireChange {
  /** The server's id, or `old → new`. */
  readonly server: string;
  /** What changed. Several changes that only ever come together are taken for one. */
  readonly summaries: readonly string[];
  readonly tests: readonly string[];
  /** The shortest. */
  readonly example: Difference & { readonly test: string };
}

/** What clients saw differently in two runs. */
export interface WireDiff {
  /** The most widely seen first. */
  readonly changes: readonly WireChange[];
  /** How many results have a recording in both runs. */
  readonly compared: number;
}

/** Compares the recordings of two runs, server by server. */
export function wireDiff(old: Results, current: Results): WireDiff {
  // A fault that comes and goes would make a server differ from itself.
  const recorded = counterparts(old, current).flatMap(({ before, after, ...change }) =>
    before?.recording && after?.recording && !(before.intermittent && after.intermittent)
      ? { ...change, before, after }
      : [],
  );
  // Most of a run is logins, which are all alike.
  const shapes = new Map<string, Shape>();
  const changes = [...groupBy(recorded, ({ server }) => server)].flatMap(([server, same]) => {
    const seen = same.flatMap(({ test, before, after }) =>
      compare(sideOf(before, shapes), sideOf(after, shapes)).map((difference) => ({ ...difference, test })),
    );
    return grouped(seen, server);
  });
  changes.sort((a, b) => b.tests.length - a.tests.length || byText(`${a.summaries}`, `${b.summaries}`));
  return { changes, compared: recorded.length };
}

function sideOf({ recording = "", test, server }: ResultRecord, shapes: Map<string, Shape>): Side {
  try {
    const { entries, suffix, settled } = unpack(recording);
    const named = entries.map((entry) => ({ ...entry, actor: unsuffixed(entry.actor, suffix) }));
    return { steps: stepsOf(named, suffix, shapes), settled: settled.map((actor) => unsuffixed(actor, suffix)) };
  } catch (cause) {
    throw new ReportError(`The recording of ${test} on ${server} is damaged. Record that run again.`, { cause });
  }
}

function grouped(seen: readonly WireChange["example"][], server: string): WireChange[] {
  const size = ({ request = "", before = "", after = "" }: Difference): number => (request + before + after).length;
  const kinds = [...groupBy(seen, ({ summary }) => summary)].map(([summary, same]) => ({
    summary,
    tests: [...new Set(same.map(({ test }) => test))].sort(byText),
    example: same.reduce((best, one) => (size(one) < size(best) ? one : best)),
  }));
  const together = groupBy(kinds, ({ tests, example }) => JSON.stringify([tests, example.before, example.after]));
  return [...together.values()].flatMap(([first, ...rest]) =>
    first
      ? {
          server,
          summaries: [first, ...rest].map(({ summary }) => summary),
          tests: first.tests,
          example: first.example,
        }
      : [],
  );
}
