import { type Attributes, type Child, type Element, type Room, xml } from "xmpp-integration/client";
import { type Actor, type ActorOptions, type Fixtures, type SubtestOptions, setUp } from "xmpp-integration/vitest";
import { NS_MAM } from "../kit/archives/payloads.ts";
import { features, NS_PUBSUB } from "../kit/pubsub/requests.ts";
import { answerTo } from "../kit/replies.ts";
import { NS_MUC } from "../kit/rooms/namespaces.ts";
import { comeBack, forget, settle } from "../kit/settle.ts";
import { body, error, presence } from "../kit/stanzas.ts";
import { subscribe } from "../kit/subscriptions.ts";

/** What a sender puts into a stanza: attributes of the stanza itself, and a payload. */
export interface Parcel {
  readonly attrs?: Attributes;
  readonly payload: Element;
}

/** Those who take part. Alice sends, and bob receives. */
export interface Cast extends Pick<Fixtures, "server" | "unique" | "inTurn"> {
  readonly alice: Actor;
  readonly bob: Actor;
  /** The options of one more session, with which it notes what it could not read. */
  readonly watchful: ActorOptions;
}

/** One way by which what alice sends can reach another session. */
export interface Path extends Pick<SubtestOptions, "requires"> {
  /** `routed`: RFC 6120 has it arrive unchanged. `kept`: it is the data that was stored. `filtered`: it may be dropped. */
  readonly kind: "routed" | "kept" | "filtered";
  /** Only the first of several parcels gets through, or the payload is no child of the stanza. */
  readonly isSingle?: true;
  /** Sends the parcels, and gives what came at the other end. */
  readonly carry: (cast: Cast, parcels: readonly Parcel[]) => Promise<Element[]>;
}

const CARBONS = { server: "urn:xmpp:carbons:2" };

async function sendAll(from: Actor, parcels: readonly Parcel[], name: string, own: Attributes, ...more: Child[]) {
  for (const { attrs, payload } of parcels) {
    const text = name === "message" && body("Hello");
    await from.send(xml(name, { ...own, ...attrs }, text, payload.clone(), more));
  }
}

const direct =
  (name: string, attrs: Attributes = {}, ...more: Child[]): Path["carry"] =>
  async ({ alice, bob }, parcels) => {
    await sendAll(alice, parcels, name, { to: bob.jid, ...attrs }, more);
    return bob.all(undefined, { after: alice });
  };
const chat = direct("message", { type: "chat" });

/** Sends while bob is unavailable, and gives what he gets when he is back. */
const whileAway =
  (name: string, type: string): Path["carry"] =>
  async ({ alice, bob }, parcels) => {
    await bob.send(presence({ type: "unavailable" }));
    await bob.all();
    await sendAll(alice, parcels, name, { to: bob.jid.bare, type });
    await forget(alice, bob);
    await comeBack(bob);
    return bob.all();
  };

const copied =
  (whose: "alice" | "bob"): Path["carry"] =>
  async (cast, parcels) => {
    const phone = await cast[whose].login({ ...cast.watchful, resource: "phone" });
    await setUp("copies are enabled", () => phone.carbons.enable());
    await chat(cast, parcels);
    return phone.all(undefined, { after: cast[whose] });
  };

async function archived(reader: Actor, room?: Room): Promise<Element[]> {
  await reader.all(undefined, { via: room });
  await reader.request(xml("iq", { type: "set", to: room?.address }, xml("query", { xmlns: NS_MAM })));
  return reader.all(undefined, { via: room });
}

/** Alice sends to her room, which bob enters before or after that. */
const inRoom =
  (name: string, type: string | undefined, nick: string, when: "before" | "after" | "to read"): Path["carry"] =>
  async ({ alice, bob, server, unique }, parcels) => {
    const address = `${unique("room")}@${server.services.muc}`;
    const room = await setUp("the room is made", () => alice.muc.join(address, { nick: "alice" }));
    const enter = async (): Promise<Element[]> => {
      await bob.send(presence({ to: `${address}/bob` }, xml("x", { xmlns: NS_MUC })));
      return bob.all(undefined, { via: room });
    };
    if (when !== "after") await enter();
    await sendAll(alice, parcels, name, { to: nick ? `${address}/${nick}` : address, type });
    const live = await bob.all(undefined, { after: alice, via: room });
    return when === "before" ? live : when === "after" ? enter() : archived(bob, room);
  };

/** Alice publishes to an open node, whose items bob is sent or asks for. */
const published =
  (host: "service" | "account", how: "sent" | "fetched"): Path["carry"] =>
  async ({ alice, bob, server, unique, inTurn }, [parcel]) => {
    const to = host === "service" ? server.services.pubsub : alice.jid.bare;
    const name = `urn:xmpp-integration:${unique("node")}`;
    const pubsub = (child: Element): Element => xml("pubsub", { xmlns: NS_PUBSUB }, child);
    if (host === "account") await subscribe(bob, alice);
    await setUp("bob may read alice's node", async () => {
      await inTurn(() => alice.pubsub.create(to, { name }));
      if (how === "sent") await inTurn(() => bob.pubsub.node(to, name).subscribe());
    });
    const publish = xml("publish", { node: name }, xml("item", {}, parcel?.payload.clone()));
    await inTurn(() => answerTo(alice.request(xml("iq", { type: "set", to, ...parcel?.attrs }, pubsub(publish)))));
    // With `send`, so that an answer that cannot be read is noted like any other stanza.
    if (how === "fetched")
      await bob.send(xml("iq", { type: "get", to, id: "items" }, pubsub(xml("items", { node: name }))));
    await settle(alice, bob);
    return bob.all(undefined, { after: alice, via: to });
  };

/** The paths, each by the words that end a test's title. */
export const PATHS: Readonly<Record<string, Path>> = {
  "in a chat": { kind: "routed", carry: chat },
  "in an error": { kind: "routed", carry: direct("message", { type: "error" }, error()) },
  "in directed presence": { kind: "routed", carry: direct("presence") },
  "in an IQ result": { kind: "routed", isSingle: true, carry: direct("iq", { type: "result", id: "sent" }) },
  "in broadcast presence": {
    kind: "routed",
    async carry({ alice, bob }, parcels) {
      await subscribe(bob, alice);
      await sendAll(alice, parcels, "presence", {});
      return bob.all(undefined, { after: alice });
    },
  },
  "in the presence that a contact gets at login": {
    kind: "routed",
    async carry({ alice, bob }, parcels) {
      await subscribe(bob, alice);
      await sendAll(alice, parcels, "presence", {});
      await forget(alice, bob);
      await comeBack(bob);
      await settle(bob, alice);
      return bob.all();
    },
  },
  "in a subscription request": {
    kind: "routed",
    isSingle: true,
    async carry({ alice, bob }, parcels) {
      await sendAll(alice, parcels, "presence", { to: bob.jid.bare, type: "subscribe" });
      await settle(alice, bob);
      return bob.all();
    },
  },
  "from offline storage": { kind: "routed", requires: { server: "msgoffline" }, carry: whileAway("message", "chat") },
  "in a copy of what is received": { kind: "kept", requires: CARBONS, carry: copied("bob") },
  "in a copy of what is sent": { kind: "kept", requires: CARBONS, carry: copied("alice") },
  "from an archive": {
    kind: "filtered",
    requires: { account: NS_MAM },
    carry: (cast, parcels) => chat(cast, parcels).then(() => archived(cast.bob)),
  },
  "through a room": { kind: "filtered", carry: inRoom("message", "groupchat", "", "before") },
  "from a room's history": { kind: "filtered", carry: inRoom("message", "groupchat", "", "after") },
  "from a room's archive": {
    kind: "filtered",
    requires: { room: NS_MAM },
    carry: inRoom("message", "groupchat", "", "to read"),
  },
  "in a private message": { kind: "filtered", carry: inRoom("message", "chat", "bob", "before") },
  "in an occupant's presence": { kind: "filtered", carry: inRoom("presence", undefined, "alice", "before") },
  "in the presence that a newcomer gets": { kind: "filtered", carry: inRoom("presence", undefined, "alice", "after") },
  "in a notification": {
    kind: "kept",
    isSingle: true,
    requires: { pubsub: features("subscribe", "create-nodes") },
    carry: published("service", "sent"),
  },
  "from a node": {
    kind: "kept",
    isSingle: true,
    requires: { pubsub: features("retrieve-items", "create-nodes") },
    carry: published("service", "fetched"),
  },
  "in a personal event": {
    kind: "kept",
    isSingle: true,
    requires: { account: features("subscribe", "create-nodes") },
    carry: published("account", "sent"),
  },
  "from a personal node": {
    kind: "kept",
    isSingle: true,
    requires: { account: features("retrieve-items", "create-nodes") },
    carry: published("account", "fetched"),
  },
};
