import { AssertionError } from "node:assert";

/**
 * Fails unless what happened is one of the things that the spec allows. Both are short phrases, and stand whole in the
 * first line of the failure, which a deviation pins.
 */
export function expectOutcome(actual: string, allowed: string | readonly string[]): void {
  const choices = [allowed].flat();
  if (choices.includes(actual)) return;
  throw new AssertionError({
    message: `expected ${choices.map((choice) => `"${choice}"`).join(" or ")}, but got "${actual}"`,
    stackStartFn: expectOutcome,
  });
}
