import { Element } from "../xml/index.ts";
import { StanzaError } from "./errors.ts";
import { type Name, Routes } from "./routes.ts";
import { isStanza, replyTo, stanzaType } from "./stanzas.ts";

/** Returned by a request's handler that answers by itself, or on purpose never does. */
export const NO_REPLY: unique symbol = Symbol("NO_REPLY");

/** Handles a stanza. `payload` is the child that chose the route; a stanza with no children has none. */
export type Handler = (stanza: Element, payload: Element | undefined) => unknown;

/**
 * Answers an IQ get or set: return the result's payload, nothing for an empty result, or `NO_REPLY`; throw a
 * `StanzaError` to answer with it.
 */
export type RequestHandler = (iq: Element, payload: Element) => Answer | Promise<Answer>;
// biome-ignore lint/suspicious/noConfusingVoidType: a handler with no return statement must fit
type Answer = Element | typeof NO_REPLY | undefined | void;

/** What a mux needs from its session. */
export interface MuxHost {
  send(stanza: Element): void;
  report(error: unknown): void;
}

/**
 * Routes received elements to handlers. A full name beats `{ ns }`, which beats `{ name }`, which beats `{}`.
 * Each registration returns a function that undoes it; registering a route twice throws.
 */
export class Mux {
  readonly #routes = new Routes<Handler>();
  readonly #host: MuxHost;

  constructor(host: MuxHost) {
    this.#host = host;
  }

  /** Routes top-level elements by their own name: stream-level ones, and stanzas that no payload route takes. */
  element(name: Name, handler: (element: Element) => unknown): () => void {
    return this.#routes.add("element", name, handler);
  }

  /** Takes whatever has no other route. If it is an IQ request, a `StanzaError` or a payload it gives is the answer. */
  fallback(handler: (element: Element) => unknown): () => void {
    return this.element({}, handler);
  }

  /** Answers IQs of type `get`. */
  get(payload: Name, handler: RequestHandler): () => void {
    return this.#routes.add("iq get", payload, handler as Handler);
  }

  /** Answers IQs of type `set`. */
  set(payload: Name, handler: RequestHandler): () => void {
    return this.#routes.add("iq set", payload, handler as Handler);
  }

  /** Handles results that no request awaits, late ones for instance. `{}` also takes those with no child. */
  result(payload: Name, handler: Handler): () => void {
    return this.#routes.add("iq result", payload, handler);
  }

  /** Handles IQ errors that no request awaits, by any of their children. */
  error(payload: Name, handler: Handler): () => void {
    return this.#routes.add("iq error", payload, handler);
  }

  /** Handles messages of a type (`normal` if they have none; `*` for all) by any of their children. */
  message(type: string, payload: Name, handler: Handler): () => void {
    return this.#routes.add(`message ${type}`, payload, handler);
  }

  /** Handles presence of a type (`available` if it has none; `*` for all) by any of its children. */
  presence(type: string, payload: Name, handler: Handler): () => void {
    return this.#routes.add(`presence ${type}`, payload, handler);
  }

  /** Runs the handlers for one element. It never throws. */
  dispatch(element: Element): void {
    const stanza = isStanza(element);
    const { type } = element.attrs;
    if (stanza && element.is("iq") && (type === "get" || type === "set")) {
      void this.#answer(element, type);
      return;
    }
    const routed = stanza ? this.#byPayload(element) : undefined;
    if (routed?.size) {
      for (const [handler, payload] of routed) this.#run(handler, element, payload);
      return;
    }
    const handler = this.#routes.best("element", element) ?? this.#routes.any("element");
    if (handler) this.#run(handler, element, undefined);
  }

  /** The best handler for each child, once each; `{}` routes only if no child has a named one. */
  #byPayload(stanza: Element): Map<Handler, Element | undefined> {
    const kind = stanza.localName;
    const [typed, untyped] = [`${kind} ${stanzaType(stanza)}`, `${kind} *`];
    const children = stanza.getChildElements();
    const found = new Map<Handler, Element | undefined>();
    for (const child of children) {
      const handler = this.#routes.best(typed, child) ?? this.#routes.best(untyped, child);
      if (handler && !found.has(handler)) found.set(handler, child);
    }
    const any = found.size === 0 && (this.#routes.any(typed) ?? this.#routes.any(untyped));
    return any ? found.set(any, children[0]) : found;
  }

  #run(handler: Handler, element: Element, payload: Element | undefined): void {
    try {
      const outcome = handler(element, payload);
      if (outcome instanceof Promise) outcome.catch((error: unknown) => this.#host.report(error));
    } catch (error) {
      this.#host.report(error);
    }
  }

  async #answer(iq: Element, type: string): Promise<void> {
    try {
      const outcome = this.#handle(iq, type);
      // A handler that answers at once keeps its place among the stanzas sent.
      const answer = outcome instanceof Promise ? await outcome : outcome;
      if (answer !== NO_REPLY) this.#host.send(replyTo(iq, answer instanceof Element ? answer : undefined));
    } catch (error) {
      if (!(error instanceof StanzaError)) this.#host.report(error);
      this.#host.send(replyTo(iq, error instanceof StanzaError ? error : new StanzaError("internal-server-error")));
    }
  }

  #handle(iq: Element, type: string): unknown {
    const [payload, ...extra] = iq.getChildElements();
    if (!payload || extra.length > 0) throw new StanzaError("bad-request", { type: "modify" });
    const handler = this.#routes.best(`iq ${type}`, payload) ?? this.#routes.any(`iq ${type}`);
    if (handler) return handler(iq, payload);
    // A catch-all that only looks on must not make us claim success for a request that nobody understood.
    const general = this.#routes.best("element", iq) ?? this.#routes.any("element");
    const outcome = general?.(iq, payload);
    return outcome instanceof Promise ? outcome.then(explicit) : explicit(outcome);
  }
}

function explicit(answer: unknown): unknown {
  if (answer === NO_REPLY || answer instanceof Element) return answer;
  throw new StanzaError("service-unavailable");
}
