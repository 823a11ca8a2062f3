import { expect } from "vitest";
import { type ArchivedMessage, type Child, type Element, type Room, readStanzaId, xml } from "xmpp-integration/client";
import { type Actor, integration, type SubtestOptions, setUp } from "xmpp-integration/vitest";
import { archivedRoom } from "../kit/archives/keeping.ts";
import { custom, NS_MAM, NS_SID } from "../kit/archives/payloads.ts";
import { body } from "../kit/stanzas.ts";

export const NS_RETRACT = "urn:xmpp:message-retract:1";
export const NS_MODERATE = "urn:xmpp:message-moderate:1";

/** The text of the message that is to be taken back. */
export const REGRETTED = "Regretted";

/** The options of a test for servers whose rooms can have an archive, and these features. */
export function inRooms(spec: string, level: SubtestOptions["level"], ...features: string[]): SubtestOptions {
  return { spec, level, requires: { archivingRoom: [NS_MAM, NS_SID, ...features] } };
}

/** The suite's runner. */
export const test = integration()
  .on("modern")
  .extend(archivedRoom)
  .extend({ bobInRoom: ({ room, bob }) => bob.muc.join(room.address, { nick: "bob" }) })
  .extend({
    /** What bob has said in alice's room, as it was echoed, with the id that the room gave it. */
    async said({ bobInRoom }): Promise<{ message: Element; id: string }> {
      const message = await bobInRoom.send([body(REGRETTED), custom()]);
      const id = readStanzaId(message, bobInRoom.address) ?? "";
      expect(id, "the message's id").not.toBe("");
      return { message, id };
    },
  });

/** A `<retract/>`, to send or to match. */
export function retract(id?: string, ...children: Child[]): Element {
  return xml("retract", { xmlns: NS_RETRACT, id }, children);
}

/** Matches the mark of a moderator's action. */
export function moderated(...children: Child[]): Element {
  return xml("moderated", { xmlns: NS_MODERATE }, children);
}

/** Has a moderator retract a message, where that is not the subject of the test. */
export async function moderate(moderator: Actor, message: Element): Promise<void> {
  await setUp("the message is moderated", () => moderator.retractions.moderate(message, { reason: "Spam" }));
}

/** What is in a room's archive, or in the reader's own. */
export async function archiveOf(reader: Actor, room?: Pick<Room, "address">): Promise<readonly ArchivedMessage[]> {
  return (await reader.mam.page({ archive: room?.address })).items;
}

/** Fails unless an archive still gives the text that was to be taken back, or no longer does. */
export async function expectText(wanted: "kept" | "gone", reader: Actor, room?: Pick<Room, "address">): Promise<void> {
  const texts = (await archiveOf(reader, room)).map((item) => item.body).filter((text) => text === REGRETTED);
  expect(texts, "the text in the archive").toEqual(wanted === "kept" ? [REGRETTED] : []);
}

/** Fails unless an archive holds one retraction of the message with this id. */
export async function expectRetractionStored(id: string, reader: Actor, room?: Pick<Room, "address">): Promise<void> {
  const stored = (await archiveOf(reader, room)).filter(
    ({ message }) => message.getChild("retract", NS_RETRACT)?.attrs.id === id,
  );
  expect(String(stored.length), "the retractions in the archive").toBe("1");
}

/** Fails if the history that a newcomer gets has the text that was taken back. */
export async function expectNotReplayed(newcomer: Actor, room: Pick<Room, "address">): Promise<void> {
  const { history } = await newcomer.muc.join(room.address, { history: { maxStanzas: 20 } });
  expect(
    history.map((one) => one.getChildText("body")).filter((text) => text === REGRETTED),
    "the text in the history",
  ).toEqual([]);
}
