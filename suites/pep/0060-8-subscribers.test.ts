import { expect } from "vitest";
import { setUp } from "xmpp-integration/vitest";
import { rule, test } from "../kit/pep/fixtures.ts";
import { refusalOf } from "../kit/rooms/outcomes.ts";

test(
  "a subscriber who is no contact is told of a deletion",
  rule("XEP-0060 §8.4.2", "MUST", "delete-nodes"),
  async ({ created, bob }) => {
    await created.arrange({ accessModel: "open", "pubsub#notify_delete": true });
    await setUp("bob is subscribed", () => created.as(bob).subscribe({ jid: bob.jid }));

    await created.delete();

    await created.expectTold(bob, ["delete"]);
  },
);

test(
  "the answer to a subscriber's ban says whether it was made",
  rule("XEP-0060 §8.9.2", "MUST"),
  async ({ created, bob }) => {
    await created.arrange({ accessModel: "open" });
    await setUp("the service manages affiliations", () => created.listAffiliations(), { optional: true });
    await created.enrol(bob);

    const refusal = await refusalOf(created.setAffiliation(bob.jid.bare, "outcast"));

    const isMade = (await created.listAffiliations()).some(({ affiliation }) => affiliation === "outcast");
    expect(isMade ? "made" : "not made", "the ban").toBe(refusal ? "not made" : "made");
  },
);
