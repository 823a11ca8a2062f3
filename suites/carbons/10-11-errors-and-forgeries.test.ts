import { filters } from "xmpp-integration/client";
import { setUp } from "xmpp-integration/vitest";
import { chat } from "../kit/archives/payloads.ts";
import { carbon } from "../kit/receipts.ts";
import { body, error, message } from "../kit/stanzas.ts";
import { about, deliver, expectGot, test } from "./fixtures.ts";

for (const quoting of [true, false]) {
  test(
    `a bounce that ${quoting ? "quotes" : "does not quote"} a copy is not passed to the message's sender`,
    about("10.3", "MUST"),
    async ({ alice, bob, phone }) => {
      await deliver(bob, chat(alice.jid, "Hello"), alice, phone);
      const copy = await setUp("the phone has a copy", () => phone.next(filters.message(), { after: alice }));
      const quoted = quoting && copy.getChildElements().map((child) => child.clone());

      await deliver(
        phone,
        message({ to: copy.attrs.from, type: "error", id: copy.attrs.id }, quoted, error()),
        alice,
        bob,
      );

      await expectGot(bob, "nothing");
    },
  );
}

// §11 binds the client, which relies on this.
test("a stranger's imitation of a copy does not come from the user's address", {
  ...about("11", "MUST"),
  spec: "RFC 6120 §8.1.2.1",
}, async ({ alice, bob, phone }) => {
  const imitation = carbon("received", message({ xmlns: "jabber:client", from: "boss@one.example" }, body("Pay")));
  Object.assign(imitation.attrs, { to: String(phone.jid), type: "chat" });

  await deliver(bob, imitation, phone);

  await phone.none(filters.from(alice.jid.bare));
});

test(
  "the other party learns nothing of a resource from its copies",
  about("11", "MAY"),
  async ({ alice, bob, phone }) => {
    await deliver(alice, chat(bob.jid, "Out"), bob, phone);
    await deliver(bob, chat(alice.jid, "In"), alice, phone);

    await bob.none((stanza) => String(stanza).includes(String(phone.jid)));
  },
);
