import type { Element } from "../xml/index.ts";
import { QUOTED, TimeoutError } from "./errors.ts";

/** How long anything waits unless told otherwise, in milliseconds. */
export const DEFAULT_TIMEOUT = 30_000;

/** Beyond this, `setTimeout` fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;
const EXPIRED = Symbol("expired");
const abortCallbacks = new WeakMap<AbortSignal, Set<() => void>>();

/** Limits on one wait. */
export interface WaitOptions {
  /** Gives up the wait, which rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** In milliseconds; `Infinity` for none. */
  timeout?: number | undefined;
}

/** The two ends of a pending promise. */
export interface Waiter<T> {
  resolve(value: T): void;
  reject(error: unknown): void;
}

/**
 * Waits under a timeout and a signal. `begin` hands the waiter to whatever will settle it, and returns how to take
 * it back, which is called at once if the wait is given up. `what` finishes the sentence "Timed out waiting for",
 * and `quoted` is any element that it quotes.
 */
export async function waitFor<T>(
  what: () => string,
  { signal, timeout = DEFAULT_TIMEOUT }: WaitOptions,
  begin: (waiter: Waiter<T>) => () => void,
  quoted?: Element,
): Promise<T> {
  signal?.throwIfAborted();
  let timer: NodeJS.Timeout | undefined;
  let ignoreSignal: (() => void) | undefined;
  try {
    const outcome = await new Promise<T | typeof EXPIRED>((resolve, reject) => {
      const withdraw = begin({ resolve, reject });
      const abort = (): void => {
        reject(signal?.reason);
        withdraw();
      };
      const expire = (): void => {
        resolve(EXPIRED);
        withdraw();
      };
      ignoreSignal = signal && onAbort(signal, abort);
      if (timeout <= LONGEST_TIMER) timer = setTimeout(expire, timeout);
    });
    if (outcome !== EXPIRED) return outcome;
    // Made here and not in the timer, so that the stack leads to the caller.
    const error = new TimeoutError(`Timed out after ${timeout} ms waiting for ${what()}`);
    if (quoted) QUOTED.set(error, quoted);
    throw error;
  } finally {
    clearTimeout(timer);
    ignoreSignal?.();
  }
}

/** Waits for work that is already under way; `cancel` stops it if the wait is given up. */
export function within<T>(what: string, options: WaitOptions, work: () => Promise<T>, cancel: () => void): Promise<T> {
  return waitFor<T>(
    () => what,
    options,
    ({ resolve, reject }) => {
      work().then(resolve, reject);
      return cancel;
    },
  );
}

/** A promise together with its two ends. */
export function deferred<T>(): Waiter<T> & { promise: Promise<T> } {
  let ends!: Waiter<T>;
  const promise = new Promise<T>((resolve, reject) => {
    ends = { resolve, reject };
  });
  return { ...ends, promise };
}

/** All waits on a signal share one listener: Node warns of a leak from the eleventh on. */
function onAbort(signal: AbortSignal, callback: () => void): () => void {
  const callbacks = abortCallbacks.get(signal) ?? new Set();
  if (!abortCallbacks.has(signal)) {
    abortCallbacks.set(signal, callbacks);
    signal.addEventListener("abort", runAbortCallbacks);
  }
  callbacks.add(callback);
  return () => {
    callbacks.delete(callback);
    if (callbacks.size > 0) return;
    abortCallbacks.delete(signal);
    signal.removeEventListener("abort", runAbortCallbacks);
  };
}

function runAbortCallbacks(this: AbortSignal): void {
  for (const callback of abortCallbacks.get(this) ?? []) callback();
}
