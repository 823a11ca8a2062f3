import { expect } from "vitest";
import type { Account } from "xmpp-integration";
import { type Element, filters } from "xmpp-integration/client";
import { type Actor, setUp } from "xmpp-integration/vitest";
import { expectResults } from "../kit/archives/expectations.ts";
import { keepingAll } from "../kit/archives/keeping.ts";
import { chat, NS_MAM } from "../kit/archives/payloads.ts";
import { NS_PUBSUB } from "../kit/pubsub/requests.ts";
import { logOut } from "../kit/settle.ts";
import { type Cast, nobody, type Row, row, TEXT } from "./row.ts";

const OFFLINE = { server: "msgoffline" };
const PUSH = { account: "urn:xmpp:push:0" };

async function archive(user: Actor, wanted: readonly string[]): Promise<string[]> {
  const items = await user.mam.query().toArray();
  expectResults(
    items.map(({ body }) => body),
    wanted,
  );
  return items.map(({ id }) => id);
}

/** Sends messages, and waits until the server has dealt with them. */
async function send(sender: Actor, to: Account, ...texts: string[]): Promise<void> {
  for (const text of texts) await sender.send(chat(to.jid, text));
  await sender.none(filters.message("error"));
}

async function waitingFor(user: Actor): Promise<unknown[]> {
  return (await user.all(filters.message())).map((message) => message.getChildText("body"));
}

/** Turns a user's notifications on or off, and logs out. A session of alice's plays the push service. */
async function setPush(
  { alice, login }: Cast,
  user: Account,
  action: "enable" | "disable",
  node: string,
): Promise<void> {
  const session = await login(user);
  await session.push[action](`${alice.jid.bare}/push`, node);
  await logOut(session);
}

/** The nodes that a message to a user notifies. Another user's notification shows that the wait is over. */
async function notified(cast: Cast, user: Account): Promise<unknown[]> {
  const [service, witness] = [await cast.login(cast.alice.account, { resource: "push" }), await cast.account("carol")];
  service.mux.set({ ns: NS_PUBSUB }, () => {});
  await setPush(cast, witness, "enable", "witness");
  for (const to of [user, witness]) await send(cast.alice, to, "Wake up");
  await setUp("a message is announced", () => service.next((stanza) => nodeOf(stanza) === "witness"));
  return (await service.all(filters.iq("set"), { after: cast.alice })).flatMap((one) => nodeOf(one) ?? []);
}

function nodeOf(request: Element): string | undefined {
  return request.getChild("pubsub", NS_PUBSUB)?.getChild("publish")?.attrs.node;
}

/** The rows about archives, offline messages and push notifications. */
export const MESSAGES: Row[] = [
  row({
    title: "a user's archive outlives EVENT, with its ids, and goes on in order",
    cites: { spec: "XEP-0313 §6.1.1", level: "SHOULD" },
    requires: { account: NS_MAM },
    before: ({ alice, account }) => keepingAll(alice).then(() => account("bob")),
    async store({ alice }, bob) {
      for (const text of ["one", "two"]) await alice.send(chat(bob.jid, text));
      return archive(alice, ["one", "two"]);
    },
    async check({ alice }, ids, bob) {
      await alice.send(chat(bob.jid, "three"));
      const now = await archive(alice, ["one", "two", "three"]);
      expect(now.slice(0, 2), "the ids of the messages from before").toEqual(ids);
      expect(new Set(now).size, "the number of different ids").toBe(3);
    },
  }),
  row({
    title: "archiving preferences outlive EVENT",
    requires: { account: NS_MAM },
    store: ({ alice }) => alice.mam.setPreferences({ default: "never", always: [nobody(alice)] }),
    async check({ alice }) {
      const preferences = await alice.mam.getPreferences();
      expect(preferences.default, "the default").toBe("never");
      expect(preferences.always.map(String), "who is always archived").toEqual([nobody(alice)]);
    },
  }),
  row({
    title: "offline messages outlive EVENT, in order",
    requires: OFFLINE,
    before: ({ account }) => account("bob"),
    store: ({ alice }, bob) => send(alice, bob, TEXT, "two"),
    async check({ login }, _, bob) {
      expect(await waitingFor(await login(bob)), "the messages that bob is given").toEqual([TEXT, "two"]);
    },
  }),
  row({
    title: "a delivered offline message stays delivered after EVENT",
    requires: OFFLINE,
    async before({ alice, account }) {
      const bob = await account("bob");
      await send(alice, bob, "one");
      return bob;
    },
    async store({ login }, bob) {
      expect(await waitingFor(await login(bob)), "the messages that bob is given").toEqual(["one"]);
    },
    async check({ login }, _, bob) {
      expect(await waitingFor(await login(bob)), "the messages that bob is given again").toEqual([]);
    },
  }),
  row({
    title: "a push registration outlives EVENT",
    requires: PUSH,
    before: ({ account }) => account("bob"),
    store: (cast, bob) => setPush(cast, bob, "enable", "phone"),
    async check(cast, _, bob) {
      expect(await notified(cast, bob), "the nodes that are notified").toEqual(["phone"]);
    },
  }),
  row({
    title: "an ended push registration stays ended after EVENT",
    requires: PUSH,
    async before(cast) {
      const bob = await cast.account("bob");
      await setPush(cast, bob, "enable", "phone");
      return bob;
    },
    store: (cast, bob) => setPush(cast, bob, "disable", "phone"),
    async check(cast, _, bob) {
      expect(await notified(cast, bob), "the nodes that are notified").toEqual([]);
    },
  }),
];
