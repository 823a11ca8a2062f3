import { expect } from "vitest";
import { type Element, type JID, StanzaError, xml } from "xmpp-integration/client";
import type { Actor } from "xmpp-integration/vitest";

/** Whether a stanza is an IQ and no request. A server may send requests of its own at any time: pings, pushes, questions. */
export function isReply({ name, attrs }: Element): boolean {
  return name === "iq" && attrs.type !== "get" && attrs.type !== "set";
}

/** Sends each request under its key as id, and fails unless each gets one reply: a result or a sound error. */
export async function expectOneReplyEach(
  actor: Actor,
  to: JID,
  requests: Record<string, [type: string, payload: Element]>,
): Promise<void> {
  for (const [id, [type, payload]] of Object.entries(requests)) await actor.send(xml("iq", { type, to, id }, payload));

  const replies = await actor.all(isReply, { via: to });
  // A server may answer a request after a later one, and so after the marker.
  const open = Object.keys(requests).filter((id) => !replies.some(({ attrs }) => attrs.id === id));
  const late = await Promise.allSettled(open.map((id) => actor.next(xml("iq", { id }))));
  replies.push(...late.flatMap((one) => (one.status === "fulfilled" ? [one.value] : [])));
  const [asked, answered] = [Object.keys(requests).sort(), replies.map(({ attrs }) => attrs.id).sort()];
  expect(answered, "the ids of the replies").toEqual(asked);
  for (const reply of replies) if (reply.attrs.type !== "result") expect(reply).toBeStanzaError();
}

/** What a request gave, or the stanza error that refused it. A timeout or a lost connection is no refusal. */
export function answerTo<T>(request: Promise<T>): Promise<T | StanzaError> {
  return request.catch((error: unknown) => (error instanceof StanzaError ? error : Promise.reject(error)));
}
