import { expect } from "vitest";
import { type Element, type JID, xml } from "../../src/extensions/index.ts";
import type { Actor } from "../../src/vitest/index.ts";

/** Sends each request under its key as id, and fails unless each gets one reply: a result or a sound error. */
export async function expectOneReplyEach(
  actor: Actor,
  to: JID,
  requests: Record<string, [type: string, payload: Element]>,
): Promise<void> {
  for (const [id, [type, payload]] of Object.entries(requests)) await actor.send(xml("iq", { type, to, id }, payload));

  const replies = await actor.all(({ name, attrs }) => name === "iq" && `${attrs.id}` in requests, { via: to });
  const count = (id: string): number => replies.filter(({ attrs }) => attrs.id === id).length;
  expect(Object.keys(requests).flatMap((id) => (count(id) === 1 ? [] : `${id}: ${count(id)} replies`))).toEqual([]);
  for (const reply of replies) if (reply.attrs.type !== "result") expect(reply).toBeStanzaError();
}
