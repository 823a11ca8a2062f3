import { expect } from "vitest";
import { StanzaError, xml } from "xmpp-integration/client";
import { setUp } from "xmpp-integration/vitest";
import { logOut } from "../kit/settle.ts";
import { iq } from "../kit/stanzas.ts";
import { chats, numbered, race, test } from "./fixtures.ts";

const NS_PUSH = "urn:xmpp:push:0";
// With a quarter as many notifications, ejabberd usually gets through them.
const DEVICES = 24;

// On a server of its own, since push that is stuck is stuck for all.
test(
  "a user can enable push after a service has refused many notifications at once",
  race("XEP-0357 §5", { requires: { account: NS_PUSH }, ownServer: true }),
  async ({ ledger, crowd, actor, alice, bob }) => {
    const [service, users] = await Promise.all([actor("push"), crowd(8)]);
    let refuse = (): void => {};
    const refusal = new Promise<void>((resolve) => (refuse = resolve));
    service.mux.set({ ns: "http://jabber.org/protocol/pubsub" }, async () => {
      await refusal;
      throw new StanzaError("item-not-found");
    });
    const enableAll = async (): Promise<void> => {
      const publishOptions = { secret: "x".repeat(1000) };
      for (const user of users) {
        for (const node of numbered(user.name, DEVICES)) await user.push.enable(service.jid, node, { publishOptions });
        await logOut(user);
      }
    };
    // Whether one session can enable several is for the suite `mobile` to judge.
    await setUp("each user has many devices", enableAll, { optional: true });
    await setUp("notifications for many devices of each user wait at the service", async () => {
      for (const user of users) {
        await ledger.send(
          bob,
          chats(user.jid.bare, `to-${user.name}`, 6, () => xml("store", { xmlns: "urn:xmpp:hints" })),
        );
        // A server may keep only some of a user's devices.
        await service.next(
          (stanza) => stanza.getChild("pubsub")?.getChild("publish")?.attrs.node?.startsWith(`${user.name}-`) === true,
        );
      }
      await service.all(undefined, { after: bob });
    });

    refuse();
    // The refusals go out in a later turn of the event loop than the first marker, and ahead of the second.
    await service.all();
    await service.all();
    await ledger.ask(
      alice,
      iq({ type: "set", id: "enable" }, xml("enable", { xmlns: NS_PUSH, jid: service.jid, node: "new" })),
    );

    expect(ledger, "the requests").toHaveNoAnomalies();
  },
);
