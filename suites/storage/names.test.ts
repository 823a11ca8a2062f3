// Two names that the protocol tells apart, and that a database may take for one: by its collation, by the width of a
// column or an index, or as a pattern.

import { expect } from "vitest";
import { type Element, type Room, xml } from "xmpp-integration/client";
import { type Fixtures, type SubtestOptions, setUp } from "xmpp-integration/vitest";
import { OTHER_PASSWORD } from "../kit/accounts/passwords.ts";
import { keepingAll, keepingTalk } from "../kit/archives/keeping.ts";
import { chat, NS_MAM } from "../kit/archives/payloads.ts";
import { NS_BLOCKING } from "../kit/blocking.ts";
import { test } from "../kit/pep/fixtures.ts";
import { askPrivate } from "../kit/private-storage.ts";
import { entry, features } from "../kit/pubsub/requests.ts";
import { ifTaken } from "./taken.ts";

const LONG = "x".repeat(200);

/** By what they differ in. The awkward one is the first, and as a pattern it matches the second. */
type Twins = Record<string, readonly [string, string]>;

const IN_ADDRESSES: Twins = {
  "an accent": ["café", "cafe"],
  "a four-byte character": ["𠀀", "𠀁"],
  wildcards: ["a%20_", "ab20c"],
  "a backslash": ["a\\z", "az"],
  "the end of a long name": [`${LONG}a`, `${LONG}b`],
};
const { "a backslash": _, ...IN_URIS }: Twins = { ...IN_ADDRESSES, case: ["CAFE", "cafe"] };
const OPAQUE: Twins = { ...IN_ADDRESSES, ...IN_URIS, "a trailing space": ["cafe ", "cafe"], quotes: [`'a"`, "a"] };

type Mark = "first" | "second";

/** A place where a name picks what is stored. */
interface Store {
  put(name: string, mark: Mark): Promise<unknown>;
  /** The marks that are found under a name. */
  get(name: string): Promise<unknown[]>;
  remove?(name: string): Promise<unknown>;
}

function keptApart(
  what: string,
  options: SubtestOptions,
  twins: Twins,
  open: (fixtures: Pick<Fixtures, "alice" | "server" | "unique" | "login">) => Store | Promise<Store>,
): void {
  for (const [difference, [first, second]] of Object.entries(twins)) {
    test(
      `${what} that differ only in ${difference} are kept apart`,
      options,
      async ({ alice, server, unique, login }) => {
        const store = await setUp("there is a place to store in", () => open({ alice, server, unique, login }));

        await ifTaken(store.put(first, "first"), first.startsWith(LONG));
        await store.put(second, "second");

        expect(await store.get(first), "what the first name has").toEqual(["first"]);
        expect(await store.get(second), "what the second name has").toEqual(["second"]);
        await store.remove?.(first);
        expect(await store.get(second), "what the second name has once the first is removed").toEqual(["second"]);
      },
    );
  }
}

const texts = (items: readonly { payload: Element | undefined }[]): unknown[] =>
  items.map(({ payload }) => payload?.text());
const UNIQUE = { spec: "XEP-0060 §12.9", level: "MUST" } as const;
const NODES = { pubsub: features("create-nodes", "retrieve-items", "delete-nodes", "retract-items") };
const LOCALPART = { spec: "RFC 7622 §3.3", level: "MUST" } as const;
const WITH = { spec: "XEP-0313 §4.1.1", level: "MUST", requires: { account: NS_MAM } } as const;

keptApart("item ids", { ...UNIQUE, requires: NODES }, OPAQUE, async ({ alice, server, unique }) => {
  const node = await alice.pubsub.create(server.services.pubsub, {
    name: unique("node"),
    config: { maxItems: 5, persistItems: true },
  });
  return {
    put: (id, mark) => node.publish(entry(mark), { id }),
    get: (id) => node.items({ ids: [id] }).then(texts),
    remove: (id) => node.retract(id),
  };
});

keptApart("node names", { ...UNIQUE, requires: NODES }, OPAQUE, ({ alice, server, unique }) => {
  const [service, prefix] = [server.services.pubsub, unique("node")];
  return {
    put: async (name, mark) => (await alice.pubsub.create(service, { name: prefix + name })).publish(entry(mark)),
    get: async (name) => texts(await alice.pubsub.node(service, prefix + name).items()),
    remove: (name) => alice.pubsub.node(service, prefix + name).delete(),
  };
});

keptApart("PEP nodes", { ...UNIQUE, requires: { account: features("publish") } }, OPAQUE, ({ alice }) => ({
  put: (name, mark) => alice.pep.publish(name, entry(mark), { id: "current" }),
  get: (name) => alice.pep.items(name).then(texts),
  remove: (name) => alice.pep.node(name).delete(),
}));

keptApart("namespaces in private storage", { spec: "XEP-0049 §2.1", level: "MAY" }, IN_URIS, async ({ alice }) => {
  const note = (name: string, text?: string): Element => xml("note", { xmlns: `urn:example:${name}` }, text);
  await setUp("the server has private storage", () => askPrivate(alice, "set", note("other", "Hi")), {
    optional: true,
  });
  return {
    put: (name, mark) => askPrivate(alice, "set", note(name, mark)),
    get: async (name) => (await askPrivate(alice, "get", note(name))).map((element) => element.text()),
  };
});

keptApart("accounts", LOCALPART, IN_ADDRESSES, ({ server, unique, login }) => {
  const prefix = unique("user");
  const enter = (name: string) =>
    login({ username: prefix + name, jid: `${prefix}${name}@${server.domain}`, password: OTHER_PASSWORD });
  return {
    async put(name, mark) {
      await server.createAccount({ username: prefix + name, password: OTHER_PASSWORD });
      await (await enter(name)).roster.set(server.domain, { name: mark });
    },
    get: async (name) => (await (await enter(name)).roster.get()).map((item) => item.name),
    remove: async (name) => (await enter(name)).registration.remove(),
  };
});

keptApart("contacts", LOCALPART, IN_ADDRESSES, ({ alice, server }) => {
  const address = (name: string): string => `${name}@${server.domain}`;
  return {
    put: (name, mark) => alice.roster.set(address(name), { name: mark }),
    get: async (name) =>
      (await alice.roster.get()).filter(({ jid }) => jid.equals(address(name))).map((item) => item.name),
    remove: (name) => alice.roster.remove(address(name)),
  };
});

keptApart(
  "blocked addresses",
  { ...LOCALPART, requires: { server: NS_BLOCKING } },
  IN_ADDRESSES,
  ({ alice, server }) => {
    const marks = new Map<string, Mark>();
    return {
      put(name, mark) {
        marks.set(name, mark);
        return alice.blocking.block(`${name}@${server.domain}`);
      },
      get: async (name) =>
        (await alice.blocking.list()).filter(({ local }) => local === name).map(() => marks.get(name)),
      remove: (name) => alice.blocking.unblock(`${name}@${server.domain}`),
    };
  },
);

keptApart(
  "a node's affiliates",
  {
    ...LOCALPART,
    requires: { pubsub: features("modify-affiliations", "publisher-affiliation", "outcast-affiliation") },
  },
  IN_ADDRESSES,
  async ({ alice, server, unique }) => {
    const node = await alice.pubsub.create(server.services.pubsub, { name: unique("node") });
    return {
      put: (name, mark) => node.setAffiliation(`${name}@${server.domain}`, mark === "first" ? "publisher" : "outcast"),
      get: async (name) =>
        (await node.listAffiliations())
          .filter(({ jid }) => jid.local === name)
          .map(({ affiliation }) => (affiliation === "publisher" ? "first" : "second")),
      remove: (name) => node.setAffiliation(`${name}@${server.domain}`, "none"),
    };
  },
);

keptApart(
  "the archives of rooms",
  { ...LOCALPART, requires: { archivingRoom: NS_MAM } },
  IN_ADDRESSES,
  ({ alice, server, unique }) => {
    const prefix = unique("room");
    const room = (name: string): Room => alice.muc.room(`${prefix}${name}@${server.services.muc}`);
    return {
      async put(name, mark) {
        const made = await alice.muc.join(room(name).address, { nick: "alice" });
        await (await keepingTalk(made, alice)).send(mark);
      },
      get: async (name) =>
        (await alice.mam.query({ archive: room(name).address }).toArray()).flatMap(({ body }) => body ?? []),
      remove: (name) => room(name).destroy(),
    };
  },
);

for (const [what, twins, address] of [
  ["users in an archive's filter", IN_ADDRESSES, (name: string, domain: string) => `${name}@${domain}`],
  ["resources in an archive's filter", OPAQUE, (name: string, domain: string) => `nobody@${domain}/${name}`],
] as const) {
  keptApart(what, WITH, twins, async ({ alice, server }) => {
    const found = async (name: string): Promise<unknown[]> =>
      (await alice.mam.query({ with: address(name, server.domain) }).toArray()).map(({ body }) => body);
    await keepingAll(alice);
    await alice.send(chat(address("other", server.domain), "other"));
    const control = async (): Promise<void> =>
      expect([await found("other"), await found("unlike")], "what two filters find").toEqual([["other"], []]);
    await setUp("the filter tells plain names apart", control, { optional: true });
    return { put: (name, mark) => alice.send(chat(address(name, server.domain), mark)), get: found };
  });
}
