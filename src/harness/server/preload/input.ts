import { didYouMean } from "../../../verdict/nearest.ts";
import { Element } from "../../../xml/index.ts";
import {
  atMost,
  choice,
  element,
  fields,
  isAbsent,
  list,
  type Mention,
  mention,
  named,
  type Path,
  PreloadError,
  passwordFault,
  text,
  time,
  wrong,
} from "./values.ts";

/** What to put on a server. A name is a username or a room's name on the main domain, or a bare JID. */
export interface Preload<Name extends string = string> {
  /** Passwords, by name. */
  readonly accounts?: Readonly<Record<Name, string>>;
  /** Pairs of users, each subscribed to the other. */
  readonly contacts?: readonly (readonly string[])[];
  /** Persistent rooms, by name. */
  readonly rooms?: Readonly<Record<string, PreloadedRoom>>;
  /** Messages for the archives, in any order. */
  readonly messages?: readonly (PreloadedMessage | PreloadedStanza)[];
  /** Items of personal eventing, published in this order. The server needs the option `modern`. */
  readonly pep?: readonly PreloadedItem[];
}

/** A room to make. A setting that is left out has the server's default. */
export interface PreloadedRoom {
  readonly owner: string;
  readonly members?: readonly string[];
  readonly subject?: string;
  readonly name?: string;
  readonly description?: string;
  readonly password?: string;
  /** Whether the service lists the room. */
  readonly public?: boolean;
  readonly membersOnly?: boolean;
  /** Whether those who are not members enter with no voice. */
  readonly moderated?: boolean;
  /** Who sees real addresses. */
  readonly whois?: "moderators" | "anyone";
  /** Whether participants may change the subject. */
  readonly changeSubject?: boolean;
}

/** A message to archive. It is not delivered. */
export interface PreloadedMessage {
  readonly from: string;
  /** A user or a room. */
  readonly to: string;
  readonly body: string;
  /** When it was sent, such as `2020-01-01T12:00:00Z`. Default: now. */
  readonly at?: string | Date;
}

/** A message to archive that is given as XML. `from` and `to` default to the addresses there. */
export interface PreloadedStanza extends Partial<Omit<PreloadedMessage, "body">> {
  /** A whole `<message/>`, which keeps its id, its type and its children. */
  readonly xml: string | Element;
  readonly body?: undefined;
}

/** An item to publish to a node of an account (XEP-0163). */
export interface PreloadedItem {
  /** One of the same preload's accounts. */
  readonly owner: string;
  readonly node: string;
  /** Default: `current`. */
  readonly id?: string;
  /** The item's payload. */
  readonly xml: string | Element;
  /** Who may read the node. Default: `presence`, which is the owner's contacts. */
  readonly accessModel?: "open" | "presence" | "whitelist";
}

/** The most that one preload takes. */
export const LIMITS = {
  accounts: 50_000,
  contacts: 100_000,
  contactsOfOne: 10_000,
  rooms: 1000,
  members: 100_000,
  messages: 500_000,
  pep: 10_000,
  /** Of one text, which is the largest stanza that the servers take from a client. */
  characters: 256 * 1024,
  allCharacters: 64 * 1024 * 1024,
} as const;

const FLAG = ["true", "false"];
/** A room's settings, each with the words that it takes if it does not take any text. */
const SETTINGS: Record<Exclude<keyof PreloadedRoom, "owner" | "members" | "subject">, string[] | undefined> = {
  name: undefined,
  description: undefined,
  password: undefined,
  public: FLAG,
  membersOnly: FLAG,
  moderated: FLAG,
  whois: ["moderators", "anyone"],
  changeSubject: FLAG,
};

/** An input that has the right shape, with its names in their normal form and its dates in milliseconds. */
export interface Checked {
  readonly accounts: readonly (Mention & { readonly password: string })[];
  readonly contacts: readonly (readonly [Mention, Mention])[];
  readonly rooms: readonly (Mention & { owner: Mention; members: Mention[]; subject: string; settings: string[][] })[];
  readonly messages: readonly { from: Mention; to: Mention; content: string | Element; at: number }[];
  readonly pep: readonly { owner: Mention; node: string; id: string; payload: Element; accessModel?: string }[];
}

/** Checks all that can be checked without a server, except that the names exist. */
export function checkPreload(input: unknown): Checked {
  const now = Date.now();
  // Counted as they are read, since a small YAML file can repeat a large part many times.
  let [characters, affiliations] = [0, 0];
  function sized(given: unknown, path: Path): unknown {
    const value = given instanceof Element ? String(given) : given;
    const { length } = typeof value === "string" ? value : "";
    characters += length;
    atMost(LIMITS.characters, length, "characters", path);
    atMost(LIMITS.allCharacters, characters, "characters or more", []);
    return value;
  }
  const words = (value: unknown, path: Path): string => text(sized(value, path), path);

  function account([own, given]: [Mention, unknown]): Checked["accounts"][number] {
    const password = words(given, own.path);
    const fault = passwordFault(password);
    if (fault) throw new PreloadError(own.path, `has a password that ${fault}`);
    return { ...own, password };
  }

  function room([own, value]: [Mention, unknown]): Checked["rooms"][number] {
    const given = fields(value, own.path, ["owner", "members", "subject", ...Object.keys(SETTINGS)]);
    const at = (key: string): Path => [...own.path, key];
    const members = list(given.members, at("members"), LIMITS.members, mention);
    affiliations += members.length;
    atMost(LIMITS.members, affiliations, "members or more", ["rooms"]);
    const settings = Object.entries(SETTINGS)
      .filter(([key]) => !isAbsent(given[key]))
      .map(([key, among]) => [key, among ? choice(given[key], at(key), among) : words(given[key], at(key))]);
    const subject = (given.subject ?? "") === "" ? "" : words(given.subject, at("subject"));
    return { ...own, owner: mention(given.owner, at("owner")), members, subject, settings };
  }

  function message(value: unknown, path: Path): Checked["messages"][number] {
    const { from, to, body, xml, at } = fields(value, path, ["from", "to", "body", "xml", "at"]);
    if (!isAbsent(xml) && !isAbsent(body)) throw new PreloadError(path, "has both a body and xml. Keep one.");
    const stanza = isAbsent(xml) ? undefined : asMessage(sized(xml, [...path, "xml"]), [...path, "xml"]);
    return {
      from: mention(from ?? stanza?.attrs.from, path.concat("from")),
      to: mention(to ?? stanza?.attrs.to, path.concat("to")),
      content: stanza ?? words(body, path.concat("body")),
      at: isAbsent(at) ? now : time(at, [...path, "at"], now),
    };
  }

  function item(value: unknown, path: Path): Checked["pep"][number] {
    const { owner, node, id, xml, accessModel } = fields(value, path, ["owner", "node", "id", "xml", "accessModel"]);
    const payload = element(sized(xml, [...path, "xml"]), [...path, "xml"]);
    if (!payload.ns) throw new PreloadError([...path, "xml"], "has no namespace. Give it an xmlns.");
    return {
      owner: mention(owner, [...path, "owner"]),
      node: words(node, [...path, "node"]),
      id: words(id ?? "current", [...path, "id"]),
      payload,
      ...(!isAbsent(accessModel) && {
        accessModel: choice(accessModel, [...path, "accessModel"], ["open", "presence", "whitelist"]),
      }),
    };
  }

  const top = fields(input, [], ["accounts", "contacts", "rooms", "messages", "pep"]);
  const accounts = named(top.accounts, ["accounts"], LIMITS.accounts, "passwords by name, such as { alice: secret }");
  const rooms = named(top.rooms, ["rooms"], LIMITS.rooms, "rooms by name, such as { team: { owner: alice } }");
  return {
    accounts: accounts.map(account),
    contacts: contactsIn(top.contacts),
    rooms: rooms.map(room),
    messages: list(top.messages, ["messages"], LIMITS.messages, message),
    pep: list(top.pep, ["pep"], LIMITS.pep, item),
  };
}

function contactsIn(value: unknown): Checked["contacts"] {
  const pairs = list(value, ["contacts"], LIMITS.contacts, (pair, path) => {
    if (!Array.isArray(pair) || pair.length !== 2) throw wrong(pair, path, "a pair, such as [alice, bob]");
    const [one, other] = list(pair, path, 2, mention) as [Mention, Mention];
    if (one.name === other.name) throw new PreloadError(path, `names ${one.name} twice. Name two users.`);
    return [one, other] as const;
  });
  const counts = new Map<string, number>();
  for (const { name } of pairs.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const [name, count] of counts) atMost(LIMITS.contactsOfOne, count, `pairs with ${name}`, ["contacts"]);
  return pairs;
}

function asMessage(value: unknown, path: Path): Element {
  const stanza = element(value, path);
  if (stanza.name !== "message" || (stanza.ns ?? "jabber:client") !== "jabber:client")
    throw new PreloadError(path, `is <${stanza.name}>, and not a client's <message>. Give the whole stanza.`);
  if (!["chat", "normal", "groupchat"].includes(stanza.attrs.type ?? "chat"))
    throw new PreloadError(path, `has the type "${stanza.attrs.type}", which no archive keeps. Leave the type out.`);
  return stanza;
}

/** The names that must be users. A message's `to` is not among them, since it may be a room. */
export function usersIn({ contacts, rooms, messages, pep }: Checked): Mention[] {
  const inRooms = rooms.flatMap(({ owner, members }) => [owner, ...members]);
  return [...contacts.flat(), ...inRooms, ...messages.map(({ from }) => from), ...pep.map(({ owner }) => owner)];
}

/** The error for a name that stands for nobody. */
export function unknownName({ name, path }: Mention, { accounts, rooms }: Checked): PreloadError {
  const mayBeRoom = path.at(-1) === "to";
  const names = [...accounts, ...(mayBeRoom ? rooms : [])].map((known) => known.name);
  const remedy = `Add it to accounts${mayBeRoom ? " or rooms" : ""}`;
  return new PreloadError(path, `names "${name}", which does not exist.${didYouMean(name, names)} ${remedy}.`);
}

/** The error for a recipient that could be either of two. */
export function ambiguousName({ name, path }: Mention): PreloadError {
  return new PreloadError(path, `names "${name}", which is both a user and a room. Give its whole JID.`);
}
