import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { type Element, xml } from "xmpp-integration/client";
import { needs, setUp } from "xmpp-integration/vitest";
import { iq, item, rosterQuery } from "../kit/stanzas.ts";
import { secure } from "../kit/streams.ts";
import { atOnce, numbered, race, test } from "./fixtures.ts";

function registration(id: string, username: string, password: string): Element {
  const fields = [xml("username", {}, username), xml("password", {}, password)];
  return iq({ type: "set", id }, xml("query", { xmlns: "jabber:iq:register" }, fields));
}

/** For work that is no part of the race, and that a busy machine could not do all at once in time. */
async function inBatches<One, Value>(all: readonly One[], work: (one: One) => Promise<Value>): Promise<Value[]> {
  const values: Value[] = [];
  while (values.length < all.length) values.push(...(await atOnce(all.slice(values.length, values.length + 8), work)));
  return values;
}

// On a server of its own, since registrations that starve would starve those of other tests too.
test(
  "users who register at once all get their accounts",
  race("XEP-0077 §3.1", { ownServer: true }),
  async ({ ledger, raw, login, server, unique }) => {
    const password = `${randomUUID()}_Qx`;
    // Long passwords give a few accounts the bulk of many.
    const accounts = Object.fromEntries(numbered("earlier", 512).map((name) => [unique(name), password.repeat(25)]));
    await setUp("the server has users", () => server.preload({ accounts }));
    const newcomers = await inBatches(numbered("user", 128), async (name) => {
      const stream = await setUp("the streams are open", async () => secure(await raw({ name })));
      needs(stream.features.getChild("register"), "The server does not offer registration.");
      return { name, username: unique(name), request: stream.request.bind(stream) };
    });

    await atOnce(newcomers, (one) => ledger.ask(one, registration(one.name, one.username, password)));

    expect(ledger, "the registrations").toHaveNoAnomalies();
    await inBatches(newcomers, ({ username }) =>
      login({ username, password, jid: `${username}@${server.domain}` }, { presence: false, roster: false }),
    );
  },
);

test(
  "contacts that a user's devices add at once are all in the roster",
  race("RFC 6121 §2.3.2"),
  async ({ ledger, alice, server }) => {
    const devices = await setUp("the devices are logged in", () =>
      atOnce(numbered("device", 4), (resource) => alice.login({ resource })),
    );

    await atOnce(devices, async (device) => {
      for (const id of numbered(device.jid.resource ?? "", 8))
        await ledger.ask(device, iq({ type: "set", id }, rosterQuery(item({ jid: `${id}@${server.domain}` }))));
    });

    const seen = (await alice.roster.get()).map(({ jid }) => ({ id: jid.local ?? "" }));
    ledger.views.push({ by: "alice", due: ledger.ids(), seen, unordered: true });
    expect(ledger, "the contacts").toHaveNoAnomalies();
  },
);
