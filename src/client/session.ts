import type { JID } from "../jid/index.ts";
import { type Element, faultOf, type XMLError } from "../xml/index.ts";
import { Collector, type CollectorOptions } from "./collector.ts";
import { asError, ConnectionError, StanzaError } from "./errors.ts";
import type { Filter } from "./filters.ts";
import type { Link, Receiver } from "./link.ts";
import { Mux } from "./mux.ts";
import { Requests } from "./requests.ts";
import { asRequest, isReply, isStanza, replyTo } from "./stanzas.ts";
import { DEFAULT_TIMEOUT, deferred, type Waiter, type WaitOptions, waitFor } from "./wait.ts";

/** Settings of a session, whatever it is connected by. */
export interface SessionOptions {
  /** The limit on connecting, and the default for each later wait, in milliseconds; 30,000 by default. */
  timeout?: number | undefined;
  /** Told of what a listener, filter or handler throws, and of a dropped stanza. By default it is a process warning. */
  onError?: ((error: Error) => void) | undefined;
}

/** Sees a stanza before it is sent. Return another to send in its place, `null` to drop it, or nothing. */
// biome-ignore lint/suspicious/noConfusingVoidType: an interceptor with no return statement must fit
export type Interceptor = (stanza: Element) => Element | null | undefined | void;

/**
 * An authenticated stream. Each stanza that arrives goes to every collector and listener, in the order in which
 * they were added, and then to the request that awaits it or else to the mux.
 */
export class Session implements AsyncDisposable {
  /** The address that the server bound. */
  readonly jid: JID;
  /** Routes what arrives, and answers requests. */
  readonly mux: Mux;
  /** The default for each wait, in milliseconds. */
  readonly timeout: number;
  /** Resolves when the session is over: with the cause, or with nothing after `close()`. It never rejects. */
  readonly closed: Promise<Error | undefined>;

  readonly #receivers = new Set<Receiver>();
  readonly #interceptors = new Set<{ intercept: Interceptor }>();
  readonly #waits = new Set<(error: Error | undefined) => void>();
  readonly #requests: Requests;
  readonly #onError: (error: Error) => void;
  readonly #receiver: Receiver;
  #link: Link;
  #ended: { error: Error | undefined } | undefined;

  /** Takes over a link from `negotiate()`. Nothing is delivered before the event loop's next turn. */
  constructor(link: Link, { timeout = DEFAULT_TIMEOUT, onError }: SessionOptions = {}) {
    if (!link.jid) throw new TypeError("A session needs a stream with a bound address. Call bind() first.");
    const closed = deferred<Error | undefined>();
    this.jid = link.jid;
    this.timeout = timeout;
    this.closed = closed.promise;
    this.#onError = onError ?? ((error): void => process.emitWarning(error));
    this.#requests = new Requests(this.jid);
    this.mux = new Mux({ send: (reply) => this.#reply(reply), report: (error) => this.report(error) });
    this.#link = link;
    this.#receiver = {
      element: (element): void => this.#receive(element),
      end: (error): void => {
        this.#end(error);
        closed.resolve(error);
      },
    };
    link.deliverTo(this.#receiver);
  }

  /** The id in the server's latest stream header. */
  get streamId(): string | undefined {
    return this.#link.id;
  }

  /** The `<stream:features/>` that the server offered after authentication. */
  get features(): Element {
    return this.#link.features;
  }

  /** Whether the session is over. */
  get isClosed(): boolean {
    return this.#ended !== undefined;
  }

  /** Sends an element. Resolves when there is room for more, so that awaiting it gives back-pressure. */
  async send(element: Element): Promise<void> {
    let outgoing = element;
    if (this.#interceptors.size > 0 && isStanza(element)) {
      for (const { intercept } of this.#interceptors) {
        const replacement = intercept(outgoing);
        if (replacement === null) return;
        outgoing = replacement ?? outgoing;
      }
    }
    await this.#link.send(outgoing);
  }

  /** Sends an IQ get or set, with a fresh id if it has none. Resolves with the result; rejects with a `StanzaError`. */
  async request(iq: Element, { signal, timeout = this.timeout }: WaitOptions = {}): Promise<Element> {
    const request = asRequest(iq);
    const reply = await this.#requests.track(request, { signal, timeout }, () => this.send(request));
    if (reply.attrs.type === "error") throw StanzaError.from(reply);
    return reply;
  }

  /** For filters and listeners: whether the stanza at hand is the reply that a `request()` is about to get. */
  awaits(stanza: Element): boolean {
    return this.#requests.awaits(stanza);
  }

  /** Queues the stanzas that arrive from now on, or those that pass a filter. */
  collect(filter?: Filter, { limit, timeout = this.timeout }: CollectorOptions = {}): Collector {
    return new Collector((receiver) => this.#subscribe(receiver, filter), { limit, timeout });
  }

  /** Calls a listener for each stanza that arrives, or each that passes a filter. Returns how to stop. */
  listen(listener: (stanza: Element) => unknown, filter?: Filter): () => void {
    const element = (stanza: Element): void => {
      const outcome = listener(stanza);
      if (outcome instanceof Promise) outcome.catch((error: unknown) => this.report(error));
    };
    return this.#subscribe({ element, end: () => {} }, filter);
  }

  /** Passes each outgoing stanza through an interceptor. Returns how to stop. */
  intercept(intercept: Interceptor): () => void {
    const entry = { intercept };
    this.#interceptors.add(entry);
    return () => void this.#interceptors.delete(entry);
  }

  /**
   * For extensions: waits under a signal and the default timeout, and rejects if the session ends. `begin` hands the
   * waiter to whatever will settle it, and may return a clean-up, which runs once however the wait ends.
   */
  async wait<T>(
    what: string,
    options: WaitOptions,
    begin: (waiter: Waiter<T>) => (() => void) | undefined,
  ): Promise<T> {
    if (this.#ended) throw this.#ended.error ?? new ConnectionError(`The session was closed before ${what} came`);
    let cleanUp: (() => void) | undefined;
    let abandon: ((error: Error | undefined) => void) | undefined;
    const release = (): void => {
      if (abandon && this.#waits.delete(abandon)) cleanUp?.();
    };
    const { signal, timeout = this.timeout } = options;
    const describe = (): string => what;
    try {
      return await waitFor<T>(describe, { signal, timeout }, (waiter) => {
        abandon = (error): void =>
          waiter.reject(error ?? new ConnectionError(`The session was closed before ${what} came`));
        this.#waits.add(abandon);
        cleanUp = begin(waiter);
        return release;
      });
    } finally {
      release();
    }
  }

  /** For extensions: puts a link between the session and its stream, to see all traffic or to outlive a connection. */
  layer<T extends Link>(wrap: (below: Link) => T): T {
    const link = wrap(this.#link);
    this.#link = link;
    link.deliverTo(this.#receiver);
    return link;
  }

  /** For extensions: hands `onError` an error that no caller is waiting for. */
  report(error: unknown): void {
    try {
      this.#onError(asError(error));
    } catch (thrown) {
      process.emitWarning(asError(thrown));
    }
  }

  /** Closes the stream, and takes what the server still sends until it closes its own. Harmless to repeat. */
  async close(): Promise<void> {
    await this.#link.close();
    await this.closed;
  }

  /** Drops the connection at once, without closing the stream. */
  destroy(): void {
    this.#link.destroy();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #subscribe({ element, end }: Receiver, filter: Filter | undefined): () => void {
    const receiver: Receiver = { element: filter ? (stanza) => filter(stanza) && element(stanza) : element, end };
    if (this.#ended) end(this.#ended.error);
    else this.#receivers.add(receiver);
    return () => void this.#receivers.delete(receiver);
  }

  #receive(element: Element): void {
    const fault = faultOf(element);
    if (fault) {
      this.#refuse(element, fault);
      return;
    }
    if (isStanza(element)) {
      // A copy, so that a listener added by another starts with the next stanza.
      for (const receiver of [...this.#receivers]) {
        try {
          if (this.#receivers.has(receiver)) receiver.element(element);
        } catch (error) {
          this.report(error);
        }
      }
      if (this.#requests.settle(element)) return;
    }
    this.mux.dispatch(element);
  }

  /** Deals with the stand-in for a stanza that could not be read. Whoever waits on it hears why. */
  #refuse(stanza: Element, cause: XMLError): void {
    const { from = "the server" } = stanza.attrs;
    const error = new Error(`A <${stanza.name}/> from ${from} was dropped: ${cause.message}`, { cause });
    if (this.#requests.settle(stanza, error)) return;
    if (stanza.name === "iq" && !isReply(stanza)) {
      const condition = cause.condition === "policy-violation" ? cause.condition : "not-acceptable";
      this.#reply(replyTo(stanza, new StanzaError(condition, { type: "modify" })));
    }
    this.report(error);
  }

  #reply(reply: Element): void {
    this.send(reply).catch((error: unknown) => {
      if (!this.#ended && !(error instanceof ConnectionError)) this.report(error);
    });
  }

  #end(error: Error | undefined): void {
    this.#ended = { error };
    this.#requests.fail(() => error ?? new ConnectionError("The session was closed before the reply came"));
    for (const receiver of this.#receivers) receiver.end(error);
    this.#receivers.clear();
    for (const abandon of this.#waits) abandon(error);
  }
}
