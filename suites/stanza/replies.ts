import { expect } from "vitest";
import { type Element, type JID, xml } from "../../src/extensions/index.ts";
import type { Actor } from "../../src/vitest/index.ts";
import { NS } from "./stanzas.ts";

/** Sends each request under its key as id, and fails unless each gets one reply: a result or a sound error. */
export async function expectOneReplyEach(
  actor: Actor,
  to: JID,
  requests: Record<string, [type: string, payload: Element]>,
): Promise<void> {
  for (const [id, [type, payload]] of Object.entries(requests)) await actor.send(xml("iq", { type, to, id }, payload));

  // A roster request may bring pushes, which are no replies.
  const isPush = (iq: Element): boolean => iq.attrs.type === "set" && iq.getChild("query", NS.roster) !== undefined;
  const replies = await actor.all((stanza) => stanza.name === "iq" && !isPush(stanza), { via: to });
  expect(replies.map(({ attrs }) => attrs.id).sort()).toEqual(Object.keys(requests).sort());
  for (const reply of replies) if (reply.attrs.type !== "result") expect(reply).toBeStanzaError();
}
