import { expect } from "vitest";
import type { Account } from "xmpp-integration";
import { type Element, type RawStream, StanzaError, xml } from "xmpp-integration/client";
import { iq, NS, ping } from "./stanzas.ts";

/** Takes a new connection as far as the features of an encrypted stream. */
export async function secure(stream: RawStream, header: Record<string, string> = {}): Promise<RawStream> {
  if (stream.canStartTls) {
    await stream.open();
    await stream.startTls();
  }
  await stream.open(header);
  return stream;
}

/** Takes an encrypted stream as far as the features that follow SASL. */
export async function authenticate(
  stream: RawStream,
  { username, password }: Account,
  header: Record<string, string> = {},
): Promise<RawStream> {
  await stream.authenticate({ username, password });
  await stream.open(header);
  return stream;
}

/** A stream header as text, with these attributes laid over the usual ones. */
export function headerText(stream: RawStream, attributes: Record<string, string> = {}, name = "stream:stream"): string {
  const all = { xmlns: "jabber:client", "xmlns:stream": NS.stream, to: stream.domain, version: "1.0", ...attributes };
  const pairs = Object.entries(all).map(([key, value]) => `${key}='${value}'`);
  return `<${name} ${pairs.join(" ")}>`;
}

/** An element of SASL, with its data encoded. */
export function sasl(name: string, attributes: Record<string, string> = {}, data?: string): Element {
  return xml(name, { xmlns: NS.sasl, ...attributes }, data && Buffer.from(data).toString("base64"));
}

/** The start of a PLAIN exchange, with the credentials in it. */
export function plain(username: string, password: string, authzid = ""): Element {
  return sasl("auth", { mechanism: "PLAIN" }, `${authzid}\0${username}\0${password}`);
}

/**
 * Sends data, and says what the server made of it: `stream error X`, `stanza error X`, `a reply`, `no answer` or
 * `closed without an error`. A ping (before binding, the closing tag) follows in the same write, so nothing is waited
 * for in vain.
 */
export async function reactionTo(stream: RawStream, data: Element | string | Uint8Array): Promise<string> {
  const last = stream.jid ? iq({ type: "get", id: "last", to: stream.domain }, ping()) : "</stream:stream>";
  const bytes = data instanceof Uint8Array ? data : Buffer.from(String(data));
  await stream.send(Buffer.concat([bytes, Buffer.from(String(last))]));

  const answers: Element[] = [];
  for (let next = await nextOrEnd(stream); next?.attrs.id !== "last"; next = await nextOrEnd(stream)) {
    if (next?.is("error", NS.stream)) return `stream error ${(await stream.ended()).error?.condition}`;
    if (next) answers.push(next);
    else if (stream.jid) return "closed without an error";
    else break;
  }
  const refusal = answers.find((answer) => answer.attrs.type === "error");
  if (refusal) return `stanza error ${StanzaError.from(refusal).condition}`;
  return answers.length > 0 ? "a reply" : "no answer";
}

/** The next element, or nothing once the stream is over. */
export async function nextOrEnd(stream: RawStream): Promise<Element | undefined> {
  const next = await stream
    .next()
    .catch((error: Error) => (error.name === "TimeoutError" ? Promise.reject(error) : undefined));
  // A server may ask something of its own accord, as for a component's features.
  const isQuery = next?.is("iq") && next.attrs.type === "get" && !next.attrs.from?.includes("@");
  return isQuery ? nextOrEnd(stream) : next;
}

/** Sends data, and fails unless `reactionTo` says one of these. `a stream error` stands for any condition. */
export async function expectReaction(
  stream: RawStream,
  data: Element | string | Uint8Array,
  allowed: string | readonly string[],
): Promise<void> {
  const reaction = await reactionTo(stream, data);
  const general = [allowed].flat().includes("a stream error") && reaction.startsWith("stream error");
  expect(general ? "a stream error" : reaction, `the server's reaction to ${shorten(data)}`).toBeOneOf(
    [allowed].flat(),
  );
}

function shorten(data: Element | string | Uint8Array): string {
  const text = String(data).replace(/(.)\1{19,}/g, "$1$1$1…");
  return text.trim() ? text : "whitespace";
}
