import type { Features } from "../src/harness/definition/features.ts";

type Lists = { readonly [Place in keyof Features]?: readonly string[] };

const ARCHIVE = ["urn:xmpp:mam:2", "urn:xmpp:sid:0"];
const COMMON: Lists = {
  stream: ["urn:xmpp:sm:3", "urn:xmpp:features:rosterver"],
  sasl: ["PLAIN", "SCRAM-SHA-1"],
  server: [
    ...["urn:xmpp:ping", "urn:xmpp:carbons:2", "urn:xmpp:blocking", "msgoffline", "jabber:iq:register"],
    ...["http://jabber.org/protocol/commands", "http://jabber.org/protocol/disco#items"],
    ...["jabber:iq:last", "jabber:iq:version", "urn:xmpp:time"],
  ],
  account: ARCHIVE,
  muc: ["http://jabber.org/protocol/muc"],
  room: ARCHIVE,
  roomConfig: roomFields(
    "roomname roomdesc lang persistentroom publicroom roomsecret membersonly changesubject moderatedroom whois presencebroadcast",
  ),
  pubsub: [],
};

const ANY_NODE = pubsubFeatures(
  "config-node create-nodes delete-items delete-nodes modify-affiliations multi-items outcast-affiliation persistent-items publish publish-options purge-nodes retrieve-items retrieve-subscriptions subscribe",
);

/** That bookmarks are the same in each of the older places where clients keep them. */
export const BOOKMARKS: readonly string[] = ["urn:xmpp:bookmarks:1#compat", "urn:xmpp:bookmarks:1#compat-pep"];

/** What every shipped server also advertises with the option `modern`. */
export const MODERN: Lists = {
  server: ["urn:xmpp:extdisco:2", "vcard-temp"],
  account: [...ANY_NODE, "urn:xmpp:pep-vcard-conversion:0"],
  pubsub: [
    ...ANY_NODE,
    ...pubsubFeatures("create-and-configure instant-nodes member-affiliation publisher-affiliation retrieve-default"),
  ],
};

/** What every shipped server advertises with our config, and these too. */
export function commonFeaturesAnd(...more: (Lists | false)[]): Features {
  const places = Object.keys(COMMON) as (keyof Features)[];
  const features: Features = Object.fromEntries(
    places.map((place) => [place, [COMMON, ...more].flatMap((lists) => (lists ? (lists[place] ?? []) : []))]),
  );
  return { ...features, archivingRoom: features.room };
}

/** The full names of fields of a room's configuration form. */
export function roomFields(names: string): string[] {
  return names.split(" ").map((name) => `muc#roomconfig_${name}`);
}

/** The full names of publish-subscribe features. */
export function pubsubFeatures(names: string): string[] {
  return names.split(" ").map((name) => `http://jabber.org/protocol/pubsub#${name}`);
}
