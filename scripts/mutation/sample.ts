import { createHash } from "node:crypto";
import type { Fault } from "./rules.ts";

/** `size` faults, each as likely as any other. A larger sample with the same seed begins with the smaller one. */
export function sampleOf(faults: readonly Fault[], size: number, seed: number): Fault[] {
  return faults
    .map((fault) => ({ fault, lot: createHash("sha256").update(`${seed} ${fault.id}`).digest().readUIntBE(0, 6) }))
    .sort((a, b) => a.lot - b.lot)
    .slice(0, size)
    .map(({ fault }) => fault);
}

/** Wilson's 95% interval for a proportion. */
export function interval(successes: number, trials: number): [number, number] {
  const z = 1.96;
  const centre = successes + z ** 2 / 2;
  const spread = z * Math.sqrt((successes * (trials - successes)) / trials + z ** 2 / 4);
  return [(centre - spread) / (trials + z ** 2), (centre + spread) / (trials + z ** 2)];
}
