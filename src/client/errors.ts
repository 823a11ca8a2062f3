import { type Element, xml } from "../xml/index.ts";
import { NS } from "./namespaces.ts";

/** For an error in parsing a TCP stream, the bytes that came last. They may hold secrets, so its message has none. */
export const UNPARSED: WeakMap<object, Buffer> = new WeakMap();

/** For an error whose message has a `quote` of an element, that element. */
export const QUOTED: WeakMap<object, Element> = new WeakMap();

/** As much of an element as an error's message shows. Stored known files have lines that end at this cut. */
export function quote(element: Element): string {
  return element.toString().slice(0, 300);
}

/** The connection could not be made, broke, or is closed. */
export class ConnectionError extends Error {
  override readonly name: string = "ConnectionError";
}

/** The server ended the connection over what we sent, and would do so again. */
export class RefusalError extends ConnectionError {}

/** What was awaited did not come in time. */
export class TimeoutError extends Error {
  override readonly name: string = "TimeoutError";
}

/** A queue reached its limit. */
export class OverflowError extends Error {
  override readonly name: string = "OverflowError";
}

/** What a stanza error may say besides its condition. */
export interface StanzaErrorDetails {
  /** `auth`, `cancel`, `continue`, `modify` or `wait`. The default is `cancel`. */
  type?: string | undefined;
  text?: string | undefined;
  /** A condition from the application's own namespace. */
  application?: Element | undefined;
  /** The stanza that carried the error. */
  stanza?: Element | undefined;
}

/** A stanza of type `error` (RFC 6120 §8.3). An IQ handler throws one to answer with it. */
export class StanzaError extends Error {
  override readonly name: string = "StanzaError";
  readonly condition: string;
  readonly type: string;
  readonly text: string | undefined;
  readonly application: Element | undefined;
  readonly stanza: Element | undefined;

  constructor(condition: string, { type = "cancel", text, application, stanza }: StanzaErrorDetails = {}) {
    const sender = stanza?.attrs.from;
    super(withText(`${condition} (${type})${sender ? ` from ${sender}` : ""}`, text));
    this.condition = condition;
    this.type = type;
    this.text = text;
    this.application = application;
    this.stanza = stanza;
  }

  /** Reads an error stanza. One that names no condition gives `undefined-condition`. */
  static from(stanza: Element): StanzaError {
    // The echoed payload may hold an <error/> of its own, in another namespace.
    const error = stanza.getChildren("error").findLast((child) => child.ns === stanza.ns);
    const { condition, text, application } = readError(error, NS.stanzaErrors);
    return new StanzaError(condition, { type: error?.attrs.type, text, application, stanza });
  }

  /** The `<error/>` child of a stanza that reports this error. */
  toElement(): Element {
    return xml(
      "error",
      { type: this.type },
      xml(this.condition, { xmlns: NS.stanzaErrors }),
      this.text === undefined ? undefined : xml("text", { xmlns: NS.stanzaErrors }, this.text),
      this.application?.clone(),
    );
  }
}

/** The server ended the stream with an error (RFC 6120 §4.9). */
export class StreamError extends Error {
  override readonly name: string = "StreamError";
  readonly condition: string;
  readonly text: string | undefined;
  /** The `<stream:error/>` as it came. */
  readonly element: Element;

  constructor(element: Element) {
    const { condition, text } = readError(element, NS.streamErrors);
    super(withText(`The server ended the stream with ${condition}`, text));
    this.condition = condition;
    this.text = text;
    this.element = element;
  }
}

/** Authentication failed (RFC 6120 §6.5): the server refused us, or we refused the server. */
export class SaslError extends Error {
  override readonly name: string = "SaslError";
  /** The server's condition; `aborted` or `invalid-mechanism` where it was the client that gave up. */
  readonly condition: string;
  readonly text: string | undefined;

  constructor(condition: string, text?: string) {
    super(withText(`Authentication failed with ${condition}`, text));
    this.condition = condition;
    this.text = text;
  }

  /** Reads a `<failure/>` of SASL or SASL2. */
  static from(failure: Element): SaslError {
    const { condition, text } = readError(failure, NS.sasl);
    return new SaslError(condition, text ?? failure.getChildText("text", NS.sasl2));
  }
}

/** Whether a failure to connect lies with that one endpoint. A refusal of the account would be the same at any. */
export function isUnreachable(error: unknown): boolean {
  return error instanceof ConnectionError || error instanceof TimeoutError || error instanceof StreamError;
}

/** Whatever was thrown, as an `Error`. */
export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });
}

/** The error for an element that has no place at this step of a negotiation. */
export function unexpected(element: Element, expected: string): Error {
  if (element.is("error", NS.stream)) return new StreamError(element);
  const error = new ConnectionError(`Expected ${expected}, but the server sent ${quote(element)}`);
  QUOTED.set(error, element);
  return error;
}

function readError(error: Element | undefined, ns: string): StanzaErrorDetails & { condition: string } {
  const children = error?.getChildElements() ?? [];
  const defined = children.find((child) => child.ns === ns && !child.is("text"));
  return {
    condition: defined?.localName ?? "undefined-condition",
    text: error?.getChildText("text", ns),
    application: children.find((child) => child.ns !== ns),
  };
}

function withText(message: string, text: string | undefined): string {
  return text ? `${message}: ${text}` : message;
}
