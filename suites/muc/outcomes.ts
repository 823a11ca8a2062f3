import { type Element, JID, type Room, StanzaError, xml } from "../../src/extensions/index.ts";
import type { Actor } from "../../src/vitest/index.ts";

/**
 * Sends a stanza to a room, and gives the error that comes back. It does not wait for one in vain.
 * Name the room if the stanza's address may be malformed.
 */
export async function bounceOf(sender: Actor, stanza: Element, room?: Room): Promise<Element | "no error"> {
  await sender.send(stanza);
  const [error] = await sender.all(xml(stanza.name, { type: "error" }), {
    via: room ?? JID.parse(stanza.attrs.to ?? "").bare,
  });
  return error ?? "no error";
}

/** Whether a request was granted, where the condition of a refusal is another test's business. */
export async function outcomeOf(request: Promise<unknown>): Promise<"granted" | "refused"> {
  try {
    await request;
    return "granted";
  } catch (error) {
    if (error instanceof StanzaError) return "refused";
    throw error;
  }
}
