import type { Baseline } from "./baseline.ts";
import type { Original } from "./prosody-copy.ts";
import type { Fault } from "./rules.ts";

/** The conditions of RFC 6120 §8.3.3. */
const CONDITIONS = new Set([
  ...["bad-request", "conflict", "feature-not-implemented", "forbidden", "gone", "internal-server-error"],
  ...["item-not-found", "jid-malformed", "not-acceptable", "not-allowed", "not-authorized", "policy-violation"],
  ...["recipient-unavailable", "redirect", "registration-required", "remote-server-not-found", "remote-server-timeout"],
  ...["resource-constraint", "service-unavailable", "subscription-required", "undefined-condition"],
  "unexpected-request",
]);

/** Whether a fault changes the condition of a refusal, or a room's status code. */
export function changesAnswer({ rule, original }: Fault): boolean {
  const text = original.slice(1, -1);
  return rule === "constant" && /^["']/.test(original) && (CONDITIONS.has(text) || /^[1-3]\d\d$/.test(text));
}

/** Each line that names a condition or a status code where no test gets, and then how many of all they are. */
export function unreachedAnswers(
  { faults, sources }: Pick<Original, "faults" | "sources">,
  { witnesses, atStart }: Baseline,
  among: readonly Fault[] = faults,
): string[] {
  const placeOf = ({ file, line }: Fault): string => `${file}:${line}`;
  const isReached = (fault: Fault): boolean => {
    const index = faults.indexOf(fault);
    return witnesses.some(({ reaches }) => reaches.has(index));
  };
  // A table of errors is passed once, as the server starts. That says nothing of which of them a test was given.
  const answers = among.filter((fault) => changesAnswer(fault) && !atStart.has(faults.indexOf(fault)));
  const missed = new Map(
    answers
      .filter((fault) => !isReached(fault))
      .map((fault) => [placeOf(fault), sources.get(fault.file)?.split("\n")[fault.line - 1]?.trim()]),
  );
  return [
    ...[...missed].map(([place, code]) => `${place}  ${code}`),
    `No test reaches ${missed.size} of the ${new Set(answers.map(placeOf)).size} lines with a refusal or a status code.`,
  ];
}
