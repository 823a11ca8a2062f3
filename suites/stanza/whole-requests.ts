import { NS_PUBSUB } from "../kit/pubsub/requests.ts";
import { NS_MUC } from "../kit/rooms/namespaces.ts";
import { NS } from "../kit/stanzas.ts";

// Requests with every optional part in them, for `spoilings` to take apart. SELF stands for the sender's account, OTHER
// for one that does not exist, NODE for a node with an item, and NEW for a name that differs from request to request.

/** A request's type and payload, and the payload of a set that must come before it each time. */
export type WholeRequest = readonly [type: "get" | "set", payload: string, before?: string];

type Table = Readonly<Record<string, WholeRequest>>;

const MAM = "urn:xmpp:mam:2";
const ADMIN = "http://jabber.org/protocol/admin";

function form(kind: string, values: Record<string, string | number>): string {
  const fields = Object.entries({ FORM_TYPE: kind, ...values }).map(
    ([name, value]) => `<field var="${name}"><value>${value}</value></field>`,
  );
  return `<x xmlns="jabber:x:data" type="submit">${fields.join("")}</x>`;
}
const page = (place: string): string => `<set xmlns="http://jabber.org/protocol/rsm"><max>2</max>${place}</set>`;
const pubsub = (content: string): string => `<pubsub xmlns="${NS_PUBSUB}">${content}</pubsub>`;
const owner = (content: string): string => `<pubsub xmlns="${NS_PUBSUB}#owner">${content}</pubsub>`;
const archive = (content: string): string => `<query xmlns="${MAM}" queryid="q">${content}</query>`;
const step = (name: string, session: string, action: string, content = ""): string =>
  `<command xmlns="http://jabber.org/protocol/commands" node="${ADMIN}#${name}" sessionid="${session}" action="${action}">${content}</command>`;
// A server may keep all sessions in one table, so two tests that run side by side must not name the same one.
const command = (name: string, values: Record<string, string | number>, session = "NEW"): string =>
  step(name, session, "complete", form(ADMIN, values));

const BY_TIME = archive(form(MAM, { with: "OTHER", start: "2020-01-01T00:00:00Z", end: "2099-01-01T00:00:00Z" }));
const ARCHIVE: Table = {
  "a query by address and time": ["set", BY_TIME],
  "a query of the last page": ["set", archive(page("<before/>"))],
  "a query of a page by its index": ["set", archive(page("<index>0</index>"))],
};
const LIST: WholeRequest = ["get", `<query xmlns="${NS.discoItems}">${page("<index>0</index>")}</query>`];
const PUBLISH = `<publish node="NODE"><item id="one"><entry xmlns="${NS.unknown}"/></item></publish>`;
const SUBSCRIBE = `<subscribe node="NODE" jid="SELF"/>`;
const UNSUBSCRIBE = pubsub(`<unsubscribe node="NODE" jid="SELF"/>`);
const SETTINGS = form(`${NS_PUBSUB}#node_config`, { "pubsub#max_items": 5, "pubsub#access_model": "open" });
const OPTIONS = form(`${NS_PUBSUB}#subscribe_options`, { "pubsub#include_body": "true" });
const PRECONDITIONS = form(`${NS_PUBSUB}#publish-options`, { "pubsub#max_items": 5 });
const ENABLE_PUSH = `<enable xmlns="urn:xmpp:push:0" jid="OTHER" node="n">${form(`${NS_PUBSUB}#publish-options`, { secret: "s" })}</enable>`;
const AVATAR = `<PHOTO><TYPE>image/png</TYPE><BINVAL>AAAA</BINVAL></PHOTO>`;

/** To the sender's own account. */
export const TO_ACCOUNT: Table = {
  ...ARCHIVE,
  "a roster item": [
    "set",
    `<query xmlns="${NS.roster}"><item jid="OTHER" name="n" subscription="none"><group>g</group></item></query>`,
  ],
  "a roster get": ["get", `<query xmlns="${NS.roster}" ver="1"/>`],
  "a block": ["set", `<block xmlns="urn:xmpp:blocking"><item jid="OTHER"/></block>`],
  "an unblock": ["set", `<unblock xmlns="urn:xmpp:blocking"><item jid="OTHER"/></unblock>`],
  "a change of archiving preferences": [
    "set",
    `<prefs xmlns="${MAM}" default="always"><always><jid>SELF</jid></always><never><jid>OTHER</jid></never></prefs>`,
  ],
  "a vCard": ["set", `<vCard xmlns="vcard-temp"><N><GIVEN>A</GIVEN></N>${AVATAR}</vCard>`],
  "a bookmark in private storage": [
    "set",
    `<query xmlns="jabber:iq:private"><storage xmlns="storage:bookmarks"><conference jid="OTHER" name="n" autojoin="true"><nick>a</nick></conference></storage></query>`,
  ],
  "a bookmark in a node": [
    "set",
    pubsub(
      `<publish node="urn:xmpp:bookmarks:1"><item id="OTHER"><conference xmlns="urn:xmpp:bookmarks:1" name="n"><nick>a</nick></conference></item></publish>`,
    ),
  ],
  "an avatar's announcement": [
    "set",
    pubsub(
      `<publish node="urn:xmpp:avatar:metadata"><item id="a"><metadata xmlns="urn:xmpp:avatar:metadata"><info id="a" bytes="3" type="image/png"/></metadata></item></publish>`,
    ),
  ],
  "an order to enable push": ["set", ENABLE_PUSH],
  "an order to disable push": ["set", `<disable xmlns="urn:xmpp:push:0" jid="OTHER" node="n"/>`, ENABLE_PUSH],
};

/** To the domain, from its administrator. */
export const TO_DOMAIN: Table = {
  "a request for a page of items": LIST,
  "a request for credentials": [
    "get",
    `<credentials xmlns="urn:xmpp:extdisco:2"><service host="turn.example" type="turn" port="3478"/></credentials>`,
  ],
  "a command to list who is online": ["set", command("get-online-users-list", { max_items: 25 })],
  "a command to add a user": [
    "set",
    command("add-user", { accountjid: "NEW@DOMAIN", password: "p", "password-verify": "p" }),
  ],
  "the second step of a command": [
    "set",
    command("user-stats", { accountjid: "SELF" }, "begun"),
    step("user-stats", "begun", "execute"),
  ],
};

/** To the upload service. */
export const TO_UPLOAD: Table = {
  "a request for a slot": [
    "get",
    `<request xmlns="urn:xmpp:http:upload:0" filename="a.txt" size="5" content-type="text/plain"/>`,
  ],
};

/** To the room service. */
export const TO_ROOMS: Table = { "a request for a page of rooms": LIST };

/** To a room, from its owner. Bob is in it, and ID is that of a message. */
export const TO_ROOM: Table = {
  ...ARCHIVE,
  "a change of role": [
    "set",
    `<query xmlns="${NS_MUC}#admin"><item nick="bob" role="moderator"><reason>r</reason></item></query>`,
  ],
  "a change of affiliation": [
    "set",
    `<query xmlns="${NS_MUC}#admin"><item jid="OTHER" nick="n" affiliation="member"><reason>r</reason></item></query>`,
  ],
  "a registration": [
    "set",
    `<query xmlns="jabber:iq:register">${form(`${NS_MUC}#register`, { "muc#register_roomnick": "alice" })}</query>`,
  ],
  "a vCard": ["set", `<vCard xmlns="vcard-temp">${AVATAR}</vCard>`],
  "a moderation": [
    "set",
    `<moderate xmlns="urn:xmpp:message-moderate:1" id="ID"><retract xmlns="urn:xmpp:message-retract:1"/><reason>r</reason></moderate>`,
  ],
};

/** To a room, from its owner. LIMIT is a field of its form that takes a number. */
export const LIMITS: WholeRequest = [
  "set",
  `<query xmlns="${NS_MUC}#owner">${form(`${NS_MUC}#roomconfig`, { LIMIT: 20, "muc#roomconfig_whois": "anyone" })}</query>`,
];

/** To the pubsub service, or to the sender's account, from the node's owner. */
export const TO_NODES: Table = {
  "a creation": ["set", pubsub(`<create node="NEW"/><configure>${SETTINGS}</configure>`)],
  "a change of settings": ["set", owner(`<configure node="NODE">${SETTINGS}</configure>`)],
  "a publication": ["set", pubsub(PUBLISH)],
  "a publication with preconditions": [
    "set",
    pubsub(`${PUBLISH.replace("NODE", "NEW")}<publish-options>${PRECONDITIONS}</publish-options>`),
  ],
  "a retraction": ["set", pubsub(`<retract node="NODE" notify="true"><item id="one"/></retract>`), pubsub(PUBLISH)],
  "a request for the newest items": ["get", pubsub(`<items node="NODE" max_items="2"/>`)],
  "a request for one item": ["get", pubsub(`<items node="NODE"><item id="one"/></items>`)],
  "a request for a page of items": ["get", pubsub(`<items node="NODE"/>${page("<index>0</index>")}`)],
  "a subscription": ["set", pubsub(`${SUBSCRIBE}<options>${OPTIONS}</options>`), UNSUBSCRIBE],
  "an unsubscription": ["set", UNSUBSCRIBE, pubsub(SUBSCRIBE)],
  "a change of options": ["set", pubsub(`<options node="NODE" jid="SELF">${OPTIONS}</options>`), pubsub(SUBSCRIBE)],
  "a change of subscribers": [
    "set",
    owner(`<subscriptions node="NODE"><subscription jid="SELF" subscription="subscribed"/></subscriptions>`),
  ],
  "a change of affiliates": [
    "set",
    owner(`<affiliations node="NODE"><affiliation jid="OTHER" affiliation="member"/></affiliations>`),
  ],
  "a deletion": [
    "set",
    owner(`<delete node="NODE"><redirect uri="xmpp:example.test"/></delete>`),
    pubsub(`<create node="NODE"/>`),
  ],
};

/** The children of a presence that enters a room. */
export const ENTRY = `<x xmlns="${NS_MUC}"><password>p</password><history maxchars="500" maxstanzas="2" seconds="60" since="2020-01-01T00:00:00Z"/></x>`;

/** The children of messages to a room. */
export const MESSAGES_TO_ROOM: Readonly<Record<string, string>> = {
  "an invitation": `<x xmlns="${NS_MUC}#user"><invite to="OTHER"><reason>r</reason><continue thread="t"/></invite></x>`,
  "a declined invitation": `<x xmlns="${NS_MUC}#user"><decline to="OTHER"><reason>r</reason></decline></x>`,
  "a grant of voice": form(`${NS_MUC}#request`, {
    "muc#role": "participant",
    "muc#roomnick": "bob",
    "muc#request_allow": "true",
  }),
};

/** The child of a message that asks a room for voice. */
export const VOICE_REQUEST = form(`${NS_MUC}#request`, { "muc#role": "participant" });
