import { expect } from "vitest";
import { type Element, parse, type Room, xml } from "xmpp-integration/client";
import { type Actor, type Fixtures, needs, type SubtestOptions, setUp } from "xmpp-integration/vitest";
import { entry, features } from "../kit/pubsub/requests.ts";
import { creators } from "../kit/pubsub/turns.ts";
import { answerTo } from "../kit/replies.ts";
import { NS_MUC } from "../kit/rooms/namespaces.ts";
import { body, extension, iq, message, NS, presence } from "../kit/stanzas.ts";
import { expectEachAnswered, expectGranted, filledIn, harmOf, type Target, untilItAnswers } from "./odd-requests.ts";
import { carried, expectPassedOn, test as passing } from "./passing-on.ts";
import { PATHS } from "./paths.ts";
import { spoilings } from "./spoiling.ts";
import * as whole from "./whole-requests.ts";

// Any of these may wedge a service, or leave in storage what a client cannot read. So they share a server of their own.
const APART = { ownServer: "odd input", timeout: 180_000 } as const;
const ANSWERED = { spec: "RFC 6120 §8.2.3", level: "MUST", ...APART } as const;
const NS_COMMANDS = "http://jabber.org/protocol/commands";

const test = passing.extend(creators).extend({
  ofAccount: ({ alice }) => accountOf(alice),
  ofRoom: ({ room, alice, bob }) => roomOf(room, alice, bob),
  ofService: ({ alice, server }) => nodesAt(server.services.pubsub, alice),
  ofPep: ({ alice }) => nodesAt(String(alice.jid.bare), alice),
  async ofDomain({ server, login, unique }): Promise<Target> {
    const asker = await login(server.administrator, { resource: unique("admin"), presence: false });
    return { asker, to: server.domain, probe: () => asker.disco.info(server.domain) };
  },
});

async function accountOf(asker: Actor): Promise<Target> {
  const kept = `kept@${asker.jid.domain}`;
  await setUp("alice has a contact and a message", async () => {
    await asker.roster.set(kept);
    await asker.send(message({ to: asker.jid, type: "chat" }, body("Hello")));
  });
  const probe = async (): Promise<void> =>
    expect(
      (await asker.roster.get()).map(({ jid }) => String(jid)),
      "the contacts",
    ).toContain(kept);
  return { asker, to: asker.jid.bare, probe };
}

async function roomOf(room: Room, asker: Actor, bob: Actor): Promise<Target> {
  const { echo, form } = await setUp("bob is in the room, which has a message", async () => {
    await bob.muc.join(room.address, { nick: "bob" });
    return { echo: await room.send("Hello"), form: await room.getConfig() };
  });
  const names = {
    ID: echo.getChild("stanza-id")?.attrs.id ?? "unknown",
    LIMIT: form.fields.find(({ name }) => /_(historylength|maxusers)$/.test(name ?? ""))?.name ?? "none",
  };
  async function probe(): Promise<void> {
    const { attrs } = await room.send("Still here");
    await bob.next(message({ id: attrs.id }), { via: room });
  }
  return { asker, to: room.address, names, probe };
}

async function nodesAt(to: string, asker: Actor): Promise<Target> {
  const made = (name: string) =>
    setUp("alice has nodes with an item each", async () => {
      const node = await asker.pubsub.create(to, { name: `${name}-${asker.jid.local}` });
      await node.publish(entry(), { id: "one" });
      return node;
    });
  const [node, kept] = [await made("node"), await made("kept")];
  const probe = async (): Promise<void> => expect(await kept.items(), "the other node's items").toHaveLength(1);
  return { asker, to, names: { NODE: node.name }, probe };
}

function serviceAt(to: string, asker: Actor): Target {
  return { asker, to, probe: () => asker.disco.info(to) };
}

type Story = (target: Target, together: Fixtures["together"]) => Promise<void>;

/** Gives each request of a table its title, its options and its story. */
function rows(place: string, table: Record<string, whole.WholeRequest>, requires?: SubtestOptions["requires"]) {
  return Object.entries(table).map(([words, request]): [string, SubtestOptions, Story] => [
    `${words} to ${place} is answered and harms nothing, whichever part is missing or out of range`,
    { ...ANSWERED, requires },
    async (target, together) => {
      await expectGranted(request, target);
      // A fault that one test provokes must not fail the set-up of another.
      await together(() => {});
      await expectEachAnswered(request, target, () => together(() => {}));
    },
  ]);
}

for (const [title, options, story] of rows("an account", whole.TO_ACCOUNT))
  test(title, options, ({ ofAccount, together }) => story(ofAccount, together));
for (const [title, options, story] of rows("the domain", whole.TO_DOMAIN))
  test(title, options, ({ ofDomain, together }) => story(ofDomain, together));
for (const [title, options, story] of rows("a room", whole.TO_ROOM))
  test(title, options, ({ ofRoom, together }) => story(ofRoom, together));
for (const [title, options, story] of rows("the room service", whole.TO_ROOMS))
  test(title, options, ({ alice, server, together }) => story(serviceAt(server.services.muc, alice), together));
for (const [title, options, story] of rows("the upload service", whole.TO_UPLOAD))
  test(title, options, ({ alice, server, together }) => story(serviceAt(server.services.upload, alice), together));
for (const [title, options, story] of rows("the pubsub service", whole.TO_NODES, { pubsub: features("create-nodes") }))
  test(title, options, ({ ofService, together }) => story(ofService, together));
for (const [title, options, story] of rows("a personal service", whole.TO_NODES, { account: features("create-nodes") }))
  test(title, options, ({ ofPep, together }) => story(ofPep, together));

test(
  "a change of a room's limits is answered and harms nothing, whichever part is missing or out of range",
  ANSWERED,
  async ({ ofRoom, together, server }) => {
    await expectGranted(whole.LIMITS, ofRoom);
    // This one has frozen a whole server. The others meet twice, so the third call returns when they have ended.
    for (let count = 0; count < 3; count++) await together(() => {});
    async function probe(): Promise<void> {
      await ofRoom.asker.send(message({ to: ofRoom.to, type: "groupchat" }, body("Hello")));
      // A server that is caught in a loop would not stop when it is asked to.
      await answerTo(ofRoom.asker.ping(server.domain, { timeout: 5000 })).catch(async (error: unknown) => {
        await server.kill();
        throw error;
      });
      await ofRoom.probe();
    }
    await expectEachAnswered(whole.LIMITS, { ...ofRoom, probe });
  },
);

test(
  "each command of a room is answered and harms nothing, whichever part is missing",
  ANSWERED,
  async ({ ofRoom }) => {
    const { asker, to } = ofRoom;
    const list = iq({ type: "get", to }, xml("query", { xmlns: NS.discoItems, node: NS_COMMANDS }));
    const offered = await setUp("the room lists commands", () => asker.request(list), { optional: true });
    const nodes =
      offered
        .getChild("query")
        ?.getChildren("item")
        .flatMap(({ attrs }) => attrs.node ?? []) ?? [];
    needs(nodes.length > 0, "Its rooms have no commands.");

    for (const node of nodes.sort()) {
      const first = await answerTo(
        asker.request(iq({ type: "set", to }, xml("command", { xmlns: NS_COMMANDS, node }))),
      );
      const command = first instanceof Error ? undefined : first.getChild("command");
      const fields = (command?.getChild("x")?.getChildren("field") ?? []).map((field) => {
        const value = field.getChildText("value") ?? (/^jid/.test(field.attrs.type ?? "") ? "SELF" : "text");
        return xml("field", { var: field.attrs.var }, xml("value", {}, value));
      });
      const attrs = { xmlns: NS_COMMANDS, node, sessionid: command?.attrs.sessionid, action: "complete" };
      const completion = xml("command", attrs, xml("x", { xmlns: "jabber:x:data", type: "submit" }, fields));
      if (command?.attrs.status === "executing") await expectEachAnswered(["set", String(completion)], ofRoom);
    }
  },
);

/** Takes a step with each spoilt form of a payload, and fails at the first that does harm. */
async function expectNoHarm(payload: Element, step: (spoilt: Element) => Promise<unknown>): Promise<void> {
  for (const [words, spoilt] of spoilings(payload))
    expect((await harmOf(words, () => step(spoilt))) ?? "none", "the harm done").toBe("none");
}

const RECOVERABLE = { spec: "RFC 6120 §8.3", level: "MAY", ...APART } as const;

test("an entry to a room succeeds or is refused, whichever part is missing or out of range", {
  spec: "RFC 6120 §8.3.1",
  level: "SHOULD",
  ...APART,
}, async ({ ofRoom, carol }) => {
  const [via, to] = [ofRoom.to, `${ofRoom.to}/carol`];
  const unanswered: Element[] = [];
  await expectNoHarm(parse(whole.ENTRY), async (spoilt) => {
    await carol.send(presence({ to }, spoilt));
    const came = await carol.all(undefined, { via });
    const ends = (one: Element): boolean => one.attrs.type === "error" || one.getChild("subject") !== undefined;
    if (!came.some(ends)) unanswered.push(spoilt);
    await carol.send(presence({ to, type: "unavailable" }));
    await carol.all(undefined, { via });
  });

  await ofRoom.probe();
  expect(unanswered.map(String), "the entries that get neither an error nor the subject").toEqual([]);
});

for (const [words, payload] of Object.entries(whole.MESSAGES_TO_ROOM)) {
  test(`${words} harms neither the room nor the session, whichever part is missing`, RECOVERABLE, ({ ofRoom }) =>
    expectNoHarm(filledIn(payload, ofRoom), async (spoilt) => {
      await ofRoom.asker.send(message({ to: ofRoom.to }, spoilt));
      await untilItAnswers(ofRoom);
      await ofRoom.probe();
    }),
  );
}

test(
  "a priority that is out of range or no number leaves the session able to get messages",
  RECOVERABLE,
  ({ alice, bob }) =>
    expectNoHarm(xml("priority", {}, "1"), async (spoilt) => {
      await alice.send(presence({}, spoilt));
      await alice.ping();
      await bob.send(message({ to: alice.jid.bare, type: "headline" }, body("Hello")));
      await alice.all(undefined, { after: bob });
    }),
);

for (const who of ["a stranger", "an occupant"]) {
  test(
    `${who}'s request for voice does not harm a room, whichever part is missing`,
    RECOVERABLE,
    async ({ ofRoom, carol }) => {
      if (who === "an occupant")
        await setUp("carol is in the room", () => carol.muc.join(ofRoom.to, { nick: "carol" }));

      await expectNoHarm(parse(whole.VOICE_REQUEST), async (spoilt) => {
        await carol.send(message({ to: ofRoom.to }, spoilt));
        await untilItAnswers({ ...ofRoom, asker: carol });
        await ofRoom.probe();
      });
    },
  );
}

// What a server knows, and so may try to read as it passes, each without the parts that it must have.
const MISSHAPEN = [
  `<delay xmlns="urn:xmpp:delay" stamp="never"/>`,
  `<stanza-id xmlns="urn:xmpp:sid:0"/>`,
  `<origin-id xmlns="urn:xmpp:sid:0"/>`,
  `<occupant-id xmlns="urn:xmpp:occupant-id:0"/>`,
  `<x xmlns="${NS_MUC}#user"><status code="many"/><item role="king"/><invite/></x>`,
  `<x xmlns="vcard-temp:x:update"><photo><photo/></photo></x>`,
  `<c xmlns="http://jabber.org/protocol/caps"/>`,
  `<retract xmlns="urn:xmpp:message-retract:1"/>`,
  `<apply-to xmlns="urn:xmpp:fasten:0"/>`,
  `<received xmlns="urn:xmpp:carbons:2"><forwarded xmlns="urn:xmpp:forward:0"/></received>`,
  `<event xmlns="http://jabber.org/protocol/pubsub#event"><items><item/></items></event>`,
  `<x xmlns="jabber:x:expire" seconds="many"/>`,
].map((text) => ({ payload: parse(text) }));

for (const [words, path] of Object.entries(PATHS)) {
  const { requires } = path;

  passing(
    `a prefix that the stanza declares is still declared ${words}`,
    {
      spec: "RFC 6120 §11.3",
      level: "MUST",
      requires,
      ...APART,
    },
    ({ cast }) => {
      const attrs = { "xmlns:s": "urn:example:s" };
      const parcel = xml("parcel", { xmlns: NS.unknown, "s:size": "small" }, xml("s:content"));
      return expectPassedOn(
        path,
        cast,
        { attrs, payload: parcel },
        xml("message", attrs, parcel.clone()).children[0] as Element,
      );
    },
  );

  if (path.isSingle) continue;
  passing(
    `misshapen elements do not hold back a later stanza ${words}`,
    {
      spec: "RFC 6120 §8.4",
      level: path.kind === "routed" ? "MUST" : "MAY",
      requires,
      ...APART,
    },
    async ({ cast }) => {
      const came = await carried(path, cast, ...MISSHAPEN, { payload: extension() });
      expect(came ? "arrives" : "is lost", "the later stanza").toBe("arrives");
    },
  );
}
