import { expect } from "vitest";
import { type Element, xml } from "xmpp-integration/client";
import { type Actor, needs, setUp } from "xmpp-integration/vitest";
import { keepingAll } from "../kit/archives/keeping.ts";
import { idsBy, NS_MAM } from "../kit/archives/payloads.ts";
import { chatWithId } from "../kit/stream-management.ts";
import { atOnce, chats, heardBy, numbered, race, test } from "./fixtures.ts";

const MESSAGES = 16;
const MOST_QUERIES = 40;
const ROUNDS = 64;

/** Gives a few messages the bulk of many, so that a query takes long enough to be overtaken. */
function ballast(): Element {
  return xml("subject", {}, "x".repeat(3000));
}

test(
  "an archive that is read while many write has each message once, in order",
  race("XEP-0313 §3", { requires: { account: NS_MAM } }),
  async ({ ledger, crowd, bob }) => {
    const users = await Promise.all((await crowd(4)).map(keepingAll));

    await atOnce(users, async (writer) => {
      // Another device, since a server may do one session's work in turn.
      const reader = await setUp("each user has a second device", () => writer.login({ presence: false }));
      const written: string[] = [];
      async function read(device: Actor, max: number): Promise<void> {
        const before = [...written];
        const { items, stanza } = await device.mam.page({ max, timeout: 60_000 });
        const seen = items.map(({ body = "", stanza }) => ({ id: body, stanza }));
        // A message that comes twice pushes another off a full page, which does not make that one lost.
        const due = seen.length < max ? before : before.slice(0, new Set(seen.map(({ id }) => id)).size);
        ledger.views.push({ by: device.name, due, seen, proof: [stanza] });
      }
      async function write(): Promise<void> {
        for (const chat of chats(bob.jid, writer.name, MESSAGES, ballast)) {
          await ledger.send(writer, [chat]);
          written.push(chat.attrs.id ?? "");
          await read(writer, 2);
        }
      }
      async function keepReading(): Promise<void> {
        // Short pages, so that a query is under way most of the time.
        for (let count = 0; written.length < MESSAGES && count < MOST_QUERIES; count++) await read(reader, 2);
      }
      await Promise.all([write(), keepReading()]);
      await read(reader, 2 * MESSAGES);
    });

    expect(ledger, "the archived messages").toHaveNoAnomalies();
  },
);

test(
  "messages that many send at the same moment each get an archive id of their own",
  // A server that has other work seldom takes two of them up at once.
  race("XEP-0313 §3", { requires: { account: NS_MAM }, concurrent: false }),
  async ({ ledger, crowd, bob }) => {
    const [senders] = await Promise.all([crowd(4), keepingAll(bob)]);

    for (const round of numbered("round", ROUNDS))
      await atOnce(senders, (sender) => ledger.send(sender, [chatWithId(bob.jid, `${sender.name}-${round}`)]));

    const ids = (await heardBy(bob, senders)).flatMap((message) => idsBy(bob.jid.bare, message));
    needs(ids.length > 1, "It delivers messages without their archive ids.");
    expect(new Set(ids).size < ids.length ? "some" : "none", "the ids that two messages share").toBe("none");
  },
);
