// Texts that a database may change: by its character set, by its quoting, or by the width of a column.

import { expect } from "vitest";
import { filters, StanzaError } from "xmpp-integration/client";
import { type Fixtures, type SubtestOptions, setUp } from "xmpp-integration/vitest";
import { keepingAll } from "../kit/archives/keeping.ts";
import { chat, NS_MAM } from "../kit/archives/payloads.ts";
import { test } from "../kit/pep/fixtures.ts";
import { askPrivate } from "../kit/private-storage.ts";
import { entry, features } from "../kit/pubsub/requests.ts";
import { ifTaken } from "./taken.ts";

const TEXTS = {
  "accents and four-byte characters": "Café 😀 𠀀",
  "quotes, backslashes and wildcards": `it's "a" \\n \\\\ \\' 100%_ ? $1; --`,
  "trailing spaces": "end  ",
};

/** Stores a text, and gives the way to read it back. */
type Store = (
  fixtures: Pick<Fixtures, "alice" | "server" | "unique" | "account" | "login">,
  text: string,
) => Promise<() => Promise<string | undefined>>;

// Past the 255 characters of a usual column for a name, and the 65,535 bytes of one for a text.
const [NAME, TEXT] = [1000, 70_000];

function keptWhole(what: string, options: SubtestOptions, length: number, store: Store): void {
  const long = [`${length.toLocaleString("en")} characters`, "0123456789".repeat(length / 10)] as const;
  for (const [kind, text] of [...Object.entries(TEXTS), long]) {
    test(`${what} with ${kind} comes back as it was`, options, async ({ alice, server, unique, account, login }) => {
      const storing = store({ alice, server, unique, account, login }, text);
      await ifTaken(storing, text === long[1]);

      const seen = await (await storing)();

      expect(seen?.length ?? "nothing", "the length of what comes back").toBe(text.length);
      expect(seen, "what comes back").toBe(text);
    });
  }
}

keptWhole("a contact's name", { spec: "RFC 6121 §2.4.1", level: "MUST" }, NAME, async ({ alice, server }, name) => {
  await alice.roster.set(server.domain, { name });
  return async () => (await alice.roster.item(server.domain))?.name;
});

keptWhole("a contact's group", { spec: "RFC 6121 §2.4.1", level: "MUST" }, NAME, async ({ alice, server }, group) => {
  await alice.roster.set(server.domain, { groups: [group] });
  return async () => (await alice.roster.item(server.domain))?.groups[0];
});

keptWhole("a vCard", { spec: "XEP-0054 §3.2", level: "MAY" }, TEXT, async ({ alice }, fullName) => {
  await setUp("the server keeps vCards", () => alice.vcard.set({ fullName: "Alice" }), { optional: true });
  await alice.vcard.set({ fullName });
  return async () => (await alice.vcard.get())?.fullName;
});

keptWhole("private XML", { spec: "XEP-0049 §2.1", level: "MAY" }, TEXT, async ({ alice }, text) => {
  await setUp("the server has private storage", () => askPrivate(alice, "set", entry()), { optional: true });
  await askPrivate(alice, "set", entry(text));
  return async () => (await askPrivate(alice, "get", entry("")))[0]?.text();
});

keptWhole(
  "an item",
  { spec: "XEP-0060 §6.5.3", level: "SHOULD", requires: { pubsub: features("create-nodes", "retrieve-items") } },
  TEXT,
  async ({ alice, server, unique }, text) => {
    const node = await alice.pubsub.create(server.services.pubsub, { name: unique("node") });
    await node.publish(entry(text));
    return async () => (await node.items())[0]?.payload?.text();
  },
);

keptWhole(
  "a node's title",
  { spec: "XEP-0060 §8.1.3", level: "MAY", requires: { pubsub: features("create-and-configure", "config-node") } },
  NAME,
  async ({ alice, server, unique }, title) => {
    const node = await alice.pubsub.create(server.services.pubsub, { name: unique("node"), config: { title } });
    return async () => (await node.getConfig()).value("pubsub#title");
  },
);

keptWhole(
  "an archived message",
  { spec: "XEP-0313 §3", level: "MUST", requires: { account: NS_MAM } },
  TEXT,
  async ({ alice, account }, text) => {
    await sendAway(await keepingAll(alice), (await account("bob")).jid, text);
    return async () => (await alice.mam.query().toArray())[0]?.body;
  },
);

keptWhole(
  "an offline message",
  { spec: "XEP-0160 §2", level: "SHOULD", requires: { server: "msgoffline" } },
  TEXT,
  async ({ alice, account, login }, text) => {
    const away = await account("bob");
    await sendAway(alice, away.jid, text);
    return async () => (await (await login(away)).all(filters.message()))[0]?.getChildText("body");
  },
);

/** Sends a message to someone who is offline, and rejects if it bounces. */
async function sendAway(sender: Fixtures["alice"], to: string, text: string): Promise<void> {
  await sender.send(chat(to, text));
  const [bounce] = await sender.all(filters.message("error"));
  if (bounce) throw StanzaError.from(bounce);
}
