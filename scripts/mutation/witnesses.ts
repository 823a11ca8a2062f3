import type { Baseline, Witness } from "./baseline.ts";
import type { Fault } from "./rules.ts";

/** The tests that could notice a fault, the likeliest first. */
export function witnessesOf(fault: Fault, faults: readonly Fault[], { witnesses, atStart }: Baseline): Witness[] {
  const own = faults.indexOf(fault);
  // A test that reaches places near the fault, which few others reach, is probably about that code.
  const neighbours = [...faults.entries()].flatMap(([index, { file, line }]) => {
    if (file !== fault.file) return [];
    const reachedBy = witnesses.filter(({ reaches }) => reaches.has(index)).length;
    return reachedBy === 0 ? [] : { index, weight: 1 / (reachedBy * (1 + Math.abs(line - fault.line))) };
  });
  const scored = witnesses.flatMap((witness) => {
    const near = neighbours.filter(({ index }) => witness.reaches.has(index));
    const later = near.filter(({ index }) => !atStart.has(index));
    // What a file does at the start, such as hooking an event, shows wherever the file is used afterwards.
    const couldNotice = witness.reaches.has(own) || (atStart.has(own) && later.length > 0);
    return couldNotice ? { witness, score: later.reduce((sum, { weight }) => sum + weight, 0) } : [];
  });
  return scored.sort((a, b) => b.score - a.score).map(({ witness }) => witness);
}
