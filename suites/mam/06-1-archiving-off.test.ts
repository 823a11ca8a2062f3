// A room whose archive has been switched off takes other paths through the same rules.
import { expect } from "vitest";
import { needs, setUp } from "xmpp-integration/vitest";
import { idsBy, NS_MAM, NS_SID, stanzaId } from "../kit/archives/payloads.ts";
import { configure, enter } from "../kit/archives/states.ts";
import { body } from "../kit/stanzas.ts";
import { runners } from "./fixtures.ts";

const rule = (spec: string, level: "MUST" | "SHOULD") => ({ spec, level, requires: { archivingRoom: NS_MAM } });

const test = runners.room
  .extend({ room: ({ room }) => configure(room, { archive: false }).then(() => room) })
  .extend({
    /** The id that the room gave alice's message. */
    async id({ room }) {
      const [id] = idsBy(room.address, await setUp("the message is delivered", () => room.send("Hello")));
      needs(id, "A room with archiving off gives messages no ids.");
      return id;
    },
  })
  .extend({
    /** That message, as a query gives it. */
    async result({ room, alice, id: _ }) {
      const query = () => alice.mam.page({ archive: room.address });
      const [result] = (await setUp("the room answers a query", query, { optional: true })).items;
      needs(result, "A room with archiving off gives no results.");
      return result;
    },
  });

test("a room with archiving off removes an id forged in its name", rule("XEP-0359 §3", "MUST"), async ({ room }) => {
  const echo = await room.send([body("Hello"), stanzaId(room.address, "forged")]);

  const forged = idsBy(room.address, echo).filter((id) => id === "forged");
  expect(forged, "the sender's ids in the room's name").toEqual([]);
});

test(
  "a room with archiving off that gives ids says that it guards them",
  rule("XEP-0359 §5", "SHOULD"),
  async ({ room, alice, id: _ }) => {
    expect(await alice.disco.supports(room.address, NS_SID), "whether the room advertises its ids").toBe(true);
  },
);

test(
  "a room with archiving off that gives results advertises an archive",
  rule("XEP-0313 §7", "MUST"),
  async ({ room, alice, result: _ }) => {
    expect(await alice.disco.supports(room.address, NS_MAM), "whether the room advertises an archive").toBe(true);
  },
);

test(
  "a result from a room with archiving off has the id that the message had",
  rule("XEP-0313 §3.5", "MUST"),
  ({ id, result }) => {
    expect(result.id === id ? "the same" : "another", "the result's id").toBe("the same");
  },
);

test(
  "a result from a room with archiving off has at most one id in the room's name",
  rule("XEP-0359 §3", "MUST"),
  ({ room, result }) => {
    expect(idsBy(room.address, result.message).length, "the number of ids").toBeLessThan(2);
  },
);

// No spec asks for it, but by that id a client knows a message that it already has, and a moderator names one.
test("the history of a room with archiving off has the id that a message had", {
  requires: { archivingRoom: NS_MAM },
}, async ({ room, bob, id }) => {
  const { history } = await enter(bob, room);
  needs(history.length > 0, "The room sends no history.");

  const ids = idsBy(room.address, history.at(-1)).map((one) => (one === id ? "the same" : "another"));
  expect(ids, "the message's ids in the history").toEqual(["the same"]);
});
