import type { Element } from "../xml/index.ts";
import { ConnectionError, OverflowError } from "./errors.ts";
import type { Filter } from "./filters.ts";
import type { Receiver } from "./link.ts";
import { type Waiter, type WaitOptions, waitFor } from "./wait.ts";

/** Settings of one collector. */
export interface CollectorOptions {
  /** How many stanzas may be queued; 10,000 by default. One more stops the collector with an `OverflowError`. */
  limit?: number | undefined;
  /** The default for `next`, in milliseconds. */
  timeout?: number | undefined;
}

interface Taker extends Waiter<Element> {
  filter: Filter | undefined;
}

/** A queue of received stanzas, in the order in which they came. Get one from `session.collect()`. */
export class Collector implements AsyncIterable<Element>, Disposable {
  readonly #takers = new Set<Taker>();
  readonly #limit: number;
  readonly #timeout: number | undefined;
  readonly #unsubscribe: (() => void) | undefined;
  #queue: Element[] = [];
  #stopped: { error: Error; clean: boolean } | undefined;

  /** `subscribe` connects the collector to its source, and returns how to disconnect it. */
  constructor(subscribe: (receiver: Receiver) => () => void, { limit = 10_000, timeout }: CollectorOptions = {}) {
    this.#limit = limit;
    this.#timeout = timeout;
    this.#unsubscribe = subscribe({
      element: (stanza) => this.#push(stanza),
      end: (error) => this.#stop(error ?? new ConnectionError("The connection is closed"), error === undefined),
    });
  }

  /** What is queued now, oldest first. */
  get queued(): readonly Element[] {
    return this.#queue;
  }

  /** Takes the first match, waiting for it if need be, and leaves the rest queued. */
  async next(filter?: Filter, { signal, timeout = this.#timeout }: WaitOptions = {}): Promise<Element> {
    signal?.throwIfAborted();
    const index = filter ? this.#queue.findIndex((stanza) => filter(stanza)) : 0;
    const [queued] = index < 0 ? [] : this.#queue.splice(index, 1);
    if (queued) return queued;
    if (this.#stopped) throw this.#stopped.error;
    return await waitFor<Element>(
      () => (filter ? `a stanza that matches ${filter} (${this.#queue.length} others are queued)` : "a stanza"),
      { signal, timeout },
      (waiter) => {
        const taker = { ...waiter, filter };
        this.#takers.add(taker);
        return () => this.#takers.delete(taker);
      },
    );
  }

  /** Takes every match that is queued now. */
  drain(filter?: Filter): Element[] {
    const taken: Element[] = [];
    const left: Element[] = [];
    for (const stanza of this.#queue) (!filter || filter(stanza) ? taken : left).push(stanza);
    this.#queue = left;
    return taken;
  }

  /** Stops collecting. What is queued can still be taken. */
  close(): void {
    this.#stop(new ConnectionError("The collector is closed"), true);
  }

  /** Yields stanzas, with no timeout, until the collector or its session is closed. Leaving the loop closes it. */
  async *[Symbol.asyncIterator](): AsyncIterator<Element> {
    try {
      for (;;) yield await this.next(undefined, { timeout: Number.POSITIVE_INFINITY });
    } catch (error) {
      if (!this.#stopped?.clean) throw error;
    } finally {
      this.close();
    }
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #push(stanza: Element): void {
    if (this.#stopped) return;
    for (const taker of this.#takers) {
      try {
        if (taker.filter && !taker.filter(stanza)) continue;
        this.#takers.delete(taker);
        taker.resolve(stanza);
        return;
      } catch (error) {
        this.#takers.delete(taker);
        taker.reject(error);
      }
    }
    if (this.#queue.length < this.#limit) {
      this.#queue.push(stanza);
      return;
    }
    const remedy = "Take them sooner, narrow the collector's filter or raise its limit.";
    this.#stop(new OverflowError(`The collector stopped with ${this.#limit} stanzas unread. ${remedy}`), false);
  }

  #stop(error: Error, clean: boolean): void {
    if (this.#stopped) return;
    this.#stopped = { error, clean };
    this.#unsubscribe?.();
    for (const taker of this.#takers) taker.reject(error);
    this.#takers.clear();
  }
}
