import { explains } from "./known/deviations.ts";
import type { OnRecord } from "./known/on-record.ts";
import { type FindingRecord, IMPACTS, type ResultRecord } from "./results.ts";
import { SECRETS } from "./secrets.ts";

/** What the records make of a pass or a failure. */
export interface Judgement {
  readonly verdict: Pick<
    ResultRecord,
    "outcome" | "deviation" | "finding" | "recordedFor" | "stale" | "gone" | "intermittent"
  >;
  readonly finding?: FindingRecord;
}

/** Judges a pass, or a failure that any of `lines` stands for. `asShipped` rewords a line as findings pin it, with our domains. */
export function judgeBy(
  entries: readonly OnRecord[],
  lines: readonly string[] | undefined,
  asShipped = (line: string): string => line,
): Judgement {
  const expected = entries.filter(({ isUnlikely }) => !isUnlikely);
  if (!lines) {
    // One pass says nothing of a fault that depends on timing.
    const certain = expected.filter(({ intermittent }) => !intermittent);
    const own = certain.find(({ recordedFor }) => !recordedFor);
    if (own) return citing(own, { outcome: "passed", stale: true });
    if (certain[0]) return citing(certain[0], { outcome: "passed", gone: true });
    return { verdict: { outcome: "passed", ...timingOf(entries) } };
  }
  const matches = entries.filter((entry) =>
    lines.some((line) => [line, asShipped(line)].some((one) => explains(alsoMasked(entry), one))),
  );
  // A user's entry for a failure that is also a finding must not hide the finding's impact.
  const [finding] = matches.flatMap((match) => match.finding ?? []).sort((a, b) => rank(a) - rank(b));
  const excuse = matches.find(({ isHint }) => !isHint);
  if (excuse) return citing({ ...excuse, finding }, { outcome: "known", ...timingOf([excuse]) });
  const [hint] = matches;
  if (hint) return { verdict: { outcome: "failed", finding: finding?.id, recordedFor: hint.recordedFor }, finding };
  const other = expected.find(({ isHint }) => !isHint);
  return { verdict: { outcome: "failed", deviation: other && { instead: other.instead, upstream: other.upstream } } };
}

function timingOf(entries: readonly OnRecord[]): Pick<ResultRecord, "intermittent"> {
  return entries.some(({ intermittent }) => intermittent) ? { intermittent: true } : {};
}

/** A line may have been pinned with a secret in it, by a release or a run that did not know that secret. */
function alsoMasked(entry: OnRecord): OnRecord {
  return { ...entry, failure: [entry.failure].flat().flatMap((line) => [line, SECRETS.mask(line)]) };
}

/** Worst first. Of two that are as bad, a shipped one, which knows its versions and its fix. */
function rank({ impact, versions }: FindingRecord): number {
  return (impact ? IMPACTS.indexOf(impact) : IMPACTS.length) + (versions ? 0 : 0.5);
}

function citing({ instead, upstream, finding, recordedFor }: OnRecord, verdict: Judgement["verdict"]): Judgement {
  return { verdict: { ...verdict, deviation: { instead, upstream }, finding: finding?.id, recordedFor }, finding };
}
