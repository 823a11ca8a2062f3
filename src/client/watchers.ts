import { type WaitOptions, waitFor } from "./wait.ts";

/** Waits for conditions on some state, whose owner calls `notify` after each change. */
export class Watchers {
  readonly #checks = new Set<() => void>();
  readonly #timeout: number;

  constructor(defaultTimeout: number) {
    this.#timeout = defaultTimeout;
  }

  /** Resolves once `done` holds. */
  async until(what: string, done: () => boolean, { signal, timeout = this.#timeout }: WaitOptions = {}): Promise<void> {
    if (done()) return;
    await waitFor<void>(
      () => what,
      { signal, timeout },
      ({ resolve }) => {
        const check = (): void => {
          if (done() && this.#checks.delete(check)) resolve();
        };
        this.#checks.add(check);
        return () => this.#checks.delete(check);
      },
    );
  }

  /** Looks at each condition again. */
  notify(): void {
    for (const check of this.#checks) check();
  }
}
