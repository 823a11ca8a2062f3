import type { Row } from "./row.ts";

/** How long `work` takes, in milliseconds. */
export async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** The middle value. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** The medians of two measures taken in turn, so that noise falls on both. A first round warms up and is dropped. */
export async function sideBySide(
  rounds: number,
  ours: () => Promise<number>,
  reference: () => Promise<number>,
): Promise<[number, number]> {
  const pairs: [number, number][] = [];
  for (let round = 0; round <= rounds; round++) pairs.push([await ours(), await reference()]);
  return [median(pairs.slice(1).map(([first]) => first)), median(pairs.slice(1).map(([, second]) => second))];
}

/** A row whose target is `ours ≤ factor × reference + slack`. */
export function atMost(
  what: string,
  [ours, reference]: [number, number],
  unit: string,
  factor: number,
  slack = 0,
): Row {
  const target = `at most ${factor}${slack ? `, plus ${slack} ${unit}` : ""}`;
  return { what, ours, reference, unit, ratio: ours / reference, target, met: ours <= factor * reference + slack };
}

/** A row whose target is `ours ≥ factor × reference`. */
export function atLeast(what: string, [ours, reference]: [number, number], unit: string, factor: number): Row {
  return {
    what,
    ours,
    reference,
    unit,
    ratio: ours / reference,
    target: `at least ${factor}`,
    met: ours >= factor * reference,
  };
}
