import { constants } from "node:os";

/** A request to stop: Ctrl-C, SIGTERM, or the terminal closing. */
export interface Interruption {
  readonly signal: AbortSignal;
  /** Resolves when the request comes. */
  readonly requested: Promise<void>;
  /** The exit status that a shell would give for it; nothing until it has come. */
  readonly status: number | undefined;
}

/** Turns the first signal into a request to stop in good order. A second one ends the process at once. */
export function watchForInterruption(): Interruption {
  const controller = new AbortController();
  let status: number | undefined;
  let first = 0;
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      // npm and npx pass Ctrl-C on, so that one key press can arrive twice.
      if (status && performance.now() - first > 1000) process.exit(status);
      first ||= performance.now();
      status ??= 128 + constants.signals[name];
      controller.abort();
    });
  }
  return {
    signal: controller.signal,
    requested: new Promise((resolve) => controller.signal.addEventListener("abort", () => resolve())),
    get status(): number | undefined {
      return status;
    },
  };
}
