import { expect } from "vitest";
import { setUp } from "xmpp-integration/vitest";
import { configure } from "../kit/archives/states.ts";
import { expectNotReplayed, inRooms, moderate, NS_MODERATE, test } from "./fixtures.ts";

test(
  "paging goes on past a page that held only moderated messages",
  inRooms("XEP-0059 §2.2", "MUST", NS_MODERATE),
  async ({ alice, room, bobInRoom }) => {
    for (const text of ["first", "spam", "spam", "spam", "last"]) {
      const message = await bobInRoom.send(text);
      if (text === "spam") await moderate(alice, message);
    }

    const items = await alice.mam.query({ archive: room.address, pageSize: 2 }).toArray();

    const texts = items.flatMap(({ body }) => (body === "first" || body === "last" ? [body] : []));
    expect(texts, "the other messages on the pages").toEqual(["first", "last"]);
  },
);

test(
  "a room does not replay a message that was moderated after archiving was switched off",
  inRooms("XEP-0425 §5", "SHOULD", NS_MODERATE),
  async ({ alice, carol, room, said }) => {
    await configure(room, { archive: false });
    const order = () => alice.retractions.moderate(said.message, { reason: "Spam" });
    await setUp("the room still moderates", order, { optional: true });

    await expectNotReplayed(carol, room);
  },
);
