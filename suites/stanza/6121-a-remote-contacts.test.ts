import { expect } from "vitest";
import { UnsupportedError } from "xmpp-integration";
import type { Element } from "xmpp-integration/client";
import { needs, type SubtestOptions, setUp } from "xmpp-integration/vitest";
import { citing } from "../kit/citing.ts";
import { comeBack } from "../kit/settle.ts";
import { available, body, extension, message, presence, push } from "../kit/stanzas.ts";
import { test as base } from "../kit/stream-fixtures.ts";
import { expectShown, shownTo } from "../kit/subscriptions.ts";
import { RemoteContacts } from "./remote-contacts.ts";
import { afterReceiving, afterSending, inRoster, nameOf, STATES, type State, type SubscriptionType } from "./states.ts";

// The server has one component, so all tests that use it are in this file and run one at a time.
const test = base.extend({ remote: ({ server, alice, tap }) => RemoteContacts.open(server, alice, tap("component")) });
const must = citing("RFC 6121 §", { concurrent: false });
const should = (section: string) => ({ ...must(section), level: "SHOULD" }) as const;

const typesOf = (stanzas: Element[]) => stanzas.map(({ attrs }) => attrs.type ?? "available");
const changes = (before: State, after: State) => nameOf(before) !== nameOf(after);

/** Runs a check in each of these states. It returns what went wrong, if anything, and the failure lists it all. */
async function inEach(states: State[], check: (state: State) => Promise<string | false>) {
  const faults: string[] = [];
  for (const state of states) {
    const fault = await check(state);
    if (fault) faults.push(`${nameOf(state)}: ${fault}`);
  }
  expect(faults.join("; ") || "no fault", "the states in which the server does otherwise").toBe("no fault");
}

const OUTBOUND: [SubscriptionType, section: string, routed: (state: State) => boolean][] = [
  ["subscribe", "A.2.1", () => true],
  ["unsubscribe", "A.2.2", () => true],
  ["subscribed", "A.2.3", (state) => state.in === "pending"],
  ["unsubscribed", "A.2.4", (state) => state.in !== "none"],
];

for (const [type, section, routed] of OUTBOUND) {
  test(
    `an outbound ${type} is routed from the bare address in each state that calls for it`,
    must(section),
    async ({ alice, remote }) => {
      await inEach(STATES.filter(routed), async (state) => {
        const to = await remote.contactIn(state);
        await alice.send(presence({ type, to }));
        const sent = (await remote.received()).find(({ attrs }) => attrs.type === type && attrs.to === to);
        if (sent?.attrs.from !== String(alice.jid.bare)) return sent ? "from the full address" : "not routed";
        const roster = await shownTo(alice, to);
        return roster !== inRoster(afterSending(type, state)) && `the roster shows ${roster}`;
      });
    },
  );

  const held = STATES.filter((state) => !routed(state));
  if (held.length === 0) continue;
  const options = type === "subscribed" ? must(section) : should(section);
  test(`an outbound ${type} that changes nothing is not routed`, options, async ({ alice, remote }) => {
    await inEach(held, async (state) => {
      await alice.send(presence({ type, to: await remote.contactIn(state) }));
      return typesOf(await remote.received()).includes(type) && "routed";
    });
  });
}

// The appendix only recommends to ignore what changes nothing; but for a request, §3 demands it.
const INBOUND: [SubscriptionType, section: string, ignoring: SubtestOptions][] = [
  ["subscribe", "A.3.1", should("A.3.1")],
  ["unsubscribe", "A.3.2", must("3.3.3")],
  ["subscribed", "A.3.3", must("3.1.6")],
  ["unsubscribed", "A.3.4", must("3.2.3")],
];

for (const [type, section, ignoring] of INBOUND) {
  test(`an inbound ${type} leads from each state to the right one`, must(section), async ({ alice, remote }) => {
    await inEach(STATES, async (state) => {
      const from = await remote.contactIn(state);
      await remote.send(presence({ type, from, to: alice.jid.bare }));
      const roster = await shownTo(alice, from);
      return roster !== inRoster(afterReceiving(type, state)) && `the roster shows ${roster}`;
    });
  });

  const idle = STATES.filter((state) => !changes(state, afterReceiving(type, state)));
  test(
    `an inbound ${type} that changes nothing is neither delivered nor pushed`,
    ignoring,
    async ({ alice, remote }) => {
      await inEach(idle, async (state) => {
        await remote.send(presence({ type, from: await remote.contactIn(state), to: alice.jid.bare }));
        if ((await alice.all(presence({ type }))).length > 0) return "delivered";
        return (await alice.all(push())).length > 0 && "pushed";
      });
    },
  );
}

test(
  "a request from one who is already subscribed is approved by the server",
  must("3.1.3"),
  async ({ alice, remote }) => {
    await inEach(
      STATES.filter((state) => state.in === "granted"),
      async (state) => {
        const from = await remote.contactIn(state);
        await remote.send(presence({ type: "subscribe", from, to: alice.jid.bare }));
        const answer = (await remote.received()).find(({ attrs }) => attrs.type === "subscribed");
        return (answer?.attrs.to !== from || answer.attrs.from !== String(alice.jid.bare)) && "not approved";
      },
    );
  },
);

test(
  "a request from anyone else is not approved, and reveals no resource",
  must("3.1.3"),
  async ({ alice, remote }) => {
    await inEach(
      STATES.filter((state) => state.in !== "granted"),
      async (state) => {
        await remote.send(presence({ type: "subscribe", from: await remote.contactIn(state), to: alice.jid.bare }));
        const isReceipt = ({ attrs }: Element) => attrs.type === "unavailable" && attrs.from === String(alice.jid.bare);
        return typesOf((await remote.received()).filter((stanza) => !isReceipt(stanza))).join() || false;
      },
    );
  },
);

test("an unsubscribe is acknowledged with unsubscribed", should("A.3.2"), async ({ alice, remote }) => {
  const from = await remote.contactIn({ out: "none", in: "granted" });

  await remote.send(presence({ type: "unsubscribe", from, to: alice.jid.bare }));

  expect(
    typesOf(await remote.received()).includes("unsubscribed") ? "acknowledged" : "silence",
    "the answer to an unsubscribe",
  ).toBe("acknowledged");
});

test("only a request that is still pending is ever sent again", should("3.1.2"), async ({ alice, remote }) => {
  const pending = await remote.contactIn({ out: "pending", in: "none" });
  await remote.contactIn({ out: "none", in: "granted" });

  await comeBack(alice);

  // When to send again is the server's choice; asking a contact whom the user never asked is not.
  const asked = (await remote.received()).filter(({ attrs }) => attrs.type === "subscribe");
  expect(asked.map(({ attrs }) => attrs.to).join() || "nobody", "whom the server asks again").toBeOneOf([
    pending,
    "nobody",
  ]);
});

test("removing a contact sends what each state calls for", must("2.5.2"), async ({ alice, remote }) => {
  await inEach(
    STATES.filter((state) => state.out === "granted" || state.in === "granted"),
    async (state) => {
      await alice.roster.remove(await remote.contactIn(state));
      const sent = typesOf(await remote.received());
      if (state.out === "granted" && !sent.includes("unsubscribe")) return "no unsubscribe";
      return state.in === "granted" && !sent.includes("unsubscribed") && "no unsubscribed";
    },
  );
});

test("what a removal sends comes from the bare address", must("3"), async ({ alice, remote }) => {
  await alice.roster.remove(await remote.contactIn({ out: "granted", in: "granted" }));

  const sent = (await remote.received()).filter(({ attrs }) => attrs.type?.startsWith("unsubscribe"));
  await setUp("the removal sends both stanzas", () => expect(`${sent.length}`, "how many were sent").toBe("2"));
  expect(
    sent.map(({ attrs }) => attrs.from),
    "the senders of unsubscribe and unsubscribed",
  ).toEqual([String(alice.jid.bare), String(alice.jid.bare)]);
});

test("removing a contact whom the user only watches reveals no resource", must("11"), async ({ alice, remote }) => {
  await alice.roster.remove(await remote.contactIn({ out: "granted", in: "none" }));

  const received = await remote.received();
  const revealing = received.find(({ attrs }) => attrs.from?.includes("/") && !attrs.type?.startsWith("unsubscribe"));
  if (revealing)
    expect(typesOf(received).join(", "), `what the contact gets, ${revealing} among it`).toBe("unsubscribe");
});

test(
  "initial presence goes to the subscribers, and probes to the contacts whom the user watches",
  must("4.2.2"),
  async ({ alice, remote }) => {
    const contacts = new Map<State, string>();
    for (const state of STATES) contacts.set(state, await remote.contactIn(state));

    await comeBack(alice);

    const received = await remote.received();
    await inEach(STATES, async (state) => {
      const types = typesOf(received.filter(({ attrs }) => attrs.to === contacts.get(state)));
      if (types.includes("available") !== (state.in === "granted")) return `got ${types.join() || "nothing"}`;
      return types.includes("probe") !== (state.out === "granted") && `got ${types.join() || "nothing"}`;
    });
  },
);

test(
  "unavailable presence goes to each subscriber, though they are offline",
  must("4.5.2"),
  async ({ alice, remote }) => {
    const subscribed = STATES.filter((state) => state.in === "granted");
    const contacts = new Map<State, string>();
    for (const state of subscribed) contacts.set(state, await remote.contactIn(state));
    await comeBack(alice);
    for (const from of contacts.values())
      await remote.send(presence({ type: "unavailable", from, to: alice.jid.bare }));
    await remote.received();

    await alice.send(presence({ type: "unavailable" }));

    const told = (await remote.received()).filter(({ attrs }) => attrs.type === "unavailable");
    await inEach(
      subscribed,
      async (state) => !told.some(({ attrs }) => attrs.to === contacts.get(state)) && "not told",
    );
  },
);

test("a probe for a contact comes from the user's bare address", must("4.3"), async ({ alice, remote }) => {
  const to = await remote.contactIn({ out: "granted", in: "none" });

  await comeBack(alice);

  const probe = (await remote.received()).find(({ attrs }) => attrs.type === "probe");
  await setUp("initial presence sends a probe", () =>
    expect(probe ? "a probe" : "none", "the contact got").toBe("a probe"),
  );
  expect(probe).toMatchXml(presence({ to, from: alice.jid.bare }));
});

test(
  "a probe gets presence in just those states in which the prober is subscribed",
  must("4.3.2"),
  async ({ alice, remote }) => {
    // A server may tell a service of its own about everyone.
    await remote.send(presence({ type: "probe", from: remote.address("stranger"), to: alice.jid.bare }));
    if (typesOf(await remote.received()).includes("available"))
      throw new UnsupportedError("The server trusts its component with every user's presence.");

    await inEach(STATES, async (state) => {
      await remote.send(presence({ type: "probe", from: await remote.contactIn(state), to: alice.jid.bare }));
      const revealed = (await remote.received()).some(({ attrs }) => attrs.from === String(alice.jid));
      return revealed !== (state.in === "granted") && (revealed ? "revealed" : "not answered");
    });
  },
);

test("a probe from one who is not subscribed is answered unsubscribed", should("4.3.2"), async ({ alice, remote }) => {
  // The text speaks only of a prober who is in the roster.
  const from = await remote.contactIn({ out: "granted", in: "none" });

  await remote.send(presence({ type: "probe", from, to: alice.jid.bare }));

  const [answer] = await remote.received();
  expect(answer?.attrs.type ?? "silence", "the answer to the probe").toBe("unsubscribed");
  expect(answer).toMatchXml(presence({ from: alice.jid.bare, to: from }));
});

test("the answer unsubscribed has the probe's id", should("4.3.2.1"), async ({ alice, remote }) => {
  const from = await remote.contactIn({ out: "granted", in: "none" });

  await remote.send(presence({ type: "probe", from, to: alice.jid.bare, id: "probe" }));

  const answer = (await remote.received()).find(({ attrs }) => attrs.type === "unsubscribed");
  needs(answer, "The server does not answer such a probe with unsubscribed.");
  expect(answer.attrs.id === "probe" ? "the probe's" : "not the probe's", "the id of the answer").toBe("the probe's");
});

test(
  "an inbound request to a full address counts as one to the account",
  should("3.1.3"),
  async ({ alice, remote }) => {
    const [from, phone] = [remote.address("asker"), await alice.login()];

    await remote.send(presence({ type: "subscribe", from, to: alice.jid }));

    for (const resource of [alice, phone]) await resource.next(presence({ type: "subscribe", from }), { after: alice });
  },
);

test("an inbound cancellation for a missing resource is ignored", must("8.5.3.2.2"), async ({ alice, remote }) => {
  const from = await remote.contactIn({ out: "granted", in: "none" });

  await remote.send(presence({ type: "unsubscribed", from, to: `${alice.jid.bare}/missing` }));

  await expectShown(alice, from, "to");
});

test("a domain, such as a gateway's, is subscribed to as any contact is", must("3.1.2"), async ({ alice, remote }) => {
  await alice.send(presence({ type: "subscribe", to: remote.domain }));

  expect((await remote.received())[0] ?? "nothing").toMatchXml(presence({ type: "subscribe", from: alice.jid.bare }));
  await expectShown(alice, remote.domain, "none, asking");
});

test("stanzas for a service's domain are routed to that service, and back", {
  ...must(""),
  spec: "RFC 6120 §10.5",
}, async ({ alice, remote }) => {
  const bot = `${remote.address("bot")}/one`;

  await alice.send(message({ to: bot }, body("Hello"), extension()));
  await remote.send(presence({ from: bot, to: alice.jid }, extension()));

  expect((await remote.received())[0]).toMatchXml(message({ from: alice.jid, to: bot }, body("Hello"), extension()));
  await alice.next(available(bot, extension()), { after: alice });
});

test(
  "inbound presence of an unknown type is a bad request, or is left to the recipient",
  should("4.7.1"),
  async ({ alice, remote }) => {
    const odd = presence({ type: "sideways", id: "odd", from: remote.address("odd"), to: alice.jid.bare });

    await remote.send(odd);

    needs((await alice.all(presence({ id: "odd" }))).length === 0, "The server passes it on.");
    expect((await remote.received())[0] ?? "no error").toBeStanzaError("bad-request");
  },
);
