import { type HistoryLimits, xml } from "xmpp-integration/client";
import { type Actor, type Fixtures, needs, setUp } from "xmpp-integration/vitest";
import { archivedFor } from "../kit/archives/archive.ts";
import { answerTo } from "../kit/replies.ts";
import { NS_CUSTOM, NS_MUC } from "../kit/rooms/namespaces.ts";
import { bounceOf, refusalOf } from "../kit/rooms/outcomes.ts";
import { messageWith, privateMessage } from "../kit/rooms/stanzas.ts";
import { type Setting, type Settings, shownAsSet, toggled } from "../kit/settings.ts";
import { body, iq, presence, status } from "../kit/stanzas.ts";
import type { HostedRoom } from "./hosted-room.ts";

/** Who tries a setting out. Only alice is in the room at first. */
export interface Cast extends Pick<Fixtures, "alice" | "bob" | "actor"> {
  readonly room: HostedRoom;
}

const outcomeOf = async (request: Promise<unknown>): Promise<string> =>
  (await refusalOf(request)) ? "refused" : "granted";
const bobVisits = ({ room, bob }: Cast): Promise<unknown> => room.admit(bob, "visitor");

/** A text that the room repeats in its information. */
function told(decides: string, name: string, ...texts: string[]): Setting<Cast> {
  async function observe({ room, bob }: Cast): Promise<string> {
    const form = (await bob.disco.info(room.address)).forms.find(({ formType }) => formType === `${NS_MUC}#roominfo`);
    needs(form?.field(name), `The room's information has no field ${name}.`);
    return form?.value(name) ?? "none";
  }
  return { decides, section: "6.4", values: shownAsSet(...texts), observe };
}

async function whisper(room: HostedRoom, sender: Actor, recipient: Actor, text: string): Promise<string> {
  const bounce = await bounceOf(sender, privateMessage(room.at(recipient), body(text)));
  const arrived = await recipient.all(messageWith(body(text)), { after: sender, via: room });
  return arrived.length > 0 ? "delivered" : bounce === "no error" ? "lost" : "refused";
}

/** Has bob ask for voice, and says whether the moderator heard of it. */
async function askForVoice({ room, alice, bob }: Cast): Promise<string> {
  await room.as(bob).requestVoice();
  const forms = await alice.all(messageWith(xml("x", { xmlns: "jabber:x:data" })), { after: bob, via: room });
  return forms.length > 0 ? "passed on" : "not passed on";
}

/** The length of the history, once four more messages have been sent. */
function history(decides: string, limits?: HistoryLimits): Setting<Cast> {
  async function observe({ room, bob }: Cast, round: string): Promise<string> {
    for (const count of [1, 2, 3, 4]) await room.send(`${round} ${count}`);
    await using visit = await room.as(bob).join({ nick: "bob", history: limits });
    return String(visit.history.length);
  }
  return { decides, section: false, values: shownAsSet("2", "0", "3"), observe };
}

const archiving: Setting<Cast> = {
  decides: "whether the archive keeps a message",
  section: false,
  values: toggled("kept", "not kept"),
  async observe({ room, alice }, round) {
    await room.send(round);
    // A room with no archive may answer a query from its history.
    await room.arrange({ archive: true });
    return (await archivedFor(alice, { archive: room.address })).includes(round) ? "kept" : "not kept";
  },
};

/** The fields of a room's form that no other file tries out. coverage.yaml accounts for the rest. */
export const ROOM_SETTINGS: Settings<Cast> = {
  "muc#roomconfig_roomname": {
    decides: "the name in the room's identity",
    section: "6.4",
    values: shownAsSet("Den", "Lair"),
    observe: async ({ room, bob }) => (await bob.disco.info(room.address)).identities[0]?.name ?? "none",
  },
  "muc#roomconfig_roomdesc": told("the description that the room gives", "muc#roominfo_description", "Quiet", "Loud"),
  "muc#roomconfig_lang": told("the language that the room gives", "muc#roominfo_lang", "de", "fr"),
  "muc#roomconfig_pubsub": told(
    "the node that the room names",
    "muc#roominfo_pubsub",
    "xmpp:pubsub.example.org?;node=one",
    "xmpp:pubsub.example.org?;node=two",
  ),
  "muc#roomconfig_passwordprotectedroom": {
    decides: "the answer to a join without the password",
    given: ({ room }) => room.arrange({ password: "sesame" }),
    values: toggled("refused", "granted").slice(0, 2),
    observe: ({ room, bob }) => outcomeOf(bob.muc.join(room.address)),
  },
  "muc#roomconfig_allowpm": {
    decides: "the fate of private messages from a stranger and from an owner",
    given: ({ room, bob }) => room.admit(bob),
    values: [
      ["none", "refused, refused"],
      ["affiliated", "refused, delivered"],
      ["anyone", "delivered, delivered"],
      ["visitor", "delivered, delivered"],
    ],
    observe: async ({ room, alice, bob }, round) =>
      `${await whisper(room, bob, alice, `${round} up`)}, ${await whisper(room, alice, bob, `${round} down`)}`,
  },
  "muc#allow_modpm": {
    decides: "the fate of a private message to a moderator where nobody may send one",
    section: false,
    given: ({ room, bob }) => room.admit(bob).then(() => room.arrange({ "muc#roomconfig_allowpm": "none" })),
    values: toggled("delivered", "refused"),
    observe: ({ room, alice, bob }, round) => whisper(room, bob, alice, round),
  },
  allow_private_messages: {
    decides: "the fate of a private message",
    section: false,
    given: ({ room, bob }) => room.admit(bob),
    values: toggled("delivered", "refused"),
    observe: ({ room, alice, bob }, round) => whisper(room, bob, alice, round),
  },
  allow_private_messages_from_visitors: {
    decides: "the fate of a visitor's private messages to a moderator and to a visitor",
    section: false,
    given: bobVisits,
    values: [
      ["nobody", "refused, refused"],
      ["moderators", "delivered, refused"],
      ["anyone", "delivered, delivered"],
    ],
    async observe({ room, alice, bob, actor }, round) {
      const other = await actor(round);
      await room.admit(other, "visitor");
      return `${await whisper(room, bob, alice, round)}, ${await whisper(room, bob, other, round)}`;
    },
  },
  allow_query_users: {
    decides: "the answer to a request to another occupant",
    section: false,
    async given({ room, alice, bob }) {
      await room.admit(bob);
      alice.mux.get({ ns: NS_CUSTOM }, () => xml("answer", { xmlns: NS_CUSTOM }));
    },
    values: toggled("granted", "refused"),
    observe: ({ room, alice, bob }) =>
      outcomeOf(bob.request(iq({ type: "get", to: room.at(alice) }, xml("question", { xmlns: NS_CUSTOM })))),
  },
  allow_subscription: {
    decides: "the answer to a subscription to the room",
    section: false,
    values: toggled("granted", "refused"),
    observe({ room, bob }) {
      const events = xml("event", { node: "urn:xmpp:mucsub:nodes:messages" });
      const subscribe = xml("subscribe", { xmlns: "urn:xmpp:mucsub:0", nick: "bob" }, events);
      return outcomeOf(bob.request(iq({ type: "set", to: room.address }, subscribe)));
    },
  },
  allow_visitor_nickchange: {
    decides: "the answer to a visitor's change of nick",
    section: false,
    given: bobVisits,
    values: toggled("granted", "refused"),
    observe: ({ room, bob }, round) => outcomeOf(room.as(bob).changeNick(round)),
  },
  allow_visitor_status: {
    decides: "whether a visitor's status is shown",
    section: false,
    given: bobVisits,
    values: toggled("shown", "not shown"),
    async observe({ room, alice, bob }, round) {
      await bob.send(presence({ to: room.at(bob) }, status(round)));
      return (await alice.all(presence({}, status(round)), { after: bob, via: room })).length > 0
        ? "shown"
        : "not shown";
    },
  },
  allow_voice_requests: {
    decides: "the fate of a request for voice",
    section: false,
    given: bobVisits,
    // A room may hold back a second request that it would have passed on.
    values: toggled("passed on", "not passed on").slice(1),
    observe: askForVoice,
  },
  voice_request_min_interval: {
    decides: "the fate of a second request for voice",
    section: false,
    given: bobVisits,
    values: [
      ["0", "passed on"],
      ["3600", "not passed on"],
    ],
    observe: (cast) => askForVoice(cast).then(() => askForVoice(cast)),
  },
  enable_hats: {
    decides: "whether the owner is offered commands for hats",
    section: false,
    values: toggled("offered", "not offered"),
    async observe({ room, alice }) {
      const commands = await answerTo(alice.disco.items(room.address, { node: "http://jabber.org/protocol/commands" }));
      return Array.isArray(commands) && commands.some(({ node }) => node?.includes("hats")) ? "offered" : "not offered";
    },
  },
  members_by_default: {
    decides: "a newcomer's role in a moderated room",
    section: false,
    given: ({ room }) => room.arrange({ moderated: true }),
    values: toggled("participant", "visitor"),
    async observe({ room, actor }, round) {
      const newcomer = await actor(round);
      return (await setUp("a newcomer has entered", () => room.as(newcomer).join())).self?.role ?? "none";
    },
  },
  public_list: {
    decides: "whether a stranger can list the occupants",
    section: false,
    values: toggled("listed", "not listed"),
    observe: async ({ room, bob }) => ((await bob.disco.items(room.address)).length > 0 ? "listed" : "not listed"),
  },
  "muc#roomconfig_historylength": history("the most history that a newcomer can get", { maxStanzas: 10 }),
  "muc#roomconfig_defaulthistorymessages": history("the history that a newcomer gets unasked"),
  "muc#roomconfig_enablearchiving": archiving,
  mam: archiving,
};
