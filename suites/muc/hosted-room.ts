import { expect } from "vitest";
import { type Affiliation, type Element, type JID, type Role, type Room, xml } from "../../src/extensions/index.ts";
import type { Actor, Match } from "../../src/vitest/index.ts";
import { AFFILIATIONS, ROLES, type Standing } from "./standings.ts";
import { presenceFrom, status, userX } from "./stanzas.ts";

/** An actor, whose nick is its name, or any nick. */
type Who = Actor | string;

/** What a presence from the room must say of an occupant. The role `none` means unavailable. */
export interface News {
  readonly role?: Role;
  readonly affiliation?: Affiliation;
  readonly code?: number;
}

/** Who should have got something, and whose stanza caused it if the room has not answered that stanza yet. */
export interface Audience {
  /** Default: the host and all who were admitted. */
  readonly to?: readonly Actor[];
  readonly after?: Actor;
}

/** A room as its owner has it, with the means to fill it and to see what it tells whom. */
export interface HostedRoom extends Room {
  /** An occupant's address. */
  at(who: Who): string;
  /** The same room, as another actor has it. */
  as(actor: Actor): Room;
  /** Brings an actor in, by default as a participant, and then settles. A visitor makes the room moderated. */
  admit(actor: Actor, ...standings: Standing[]): Promise<Room>;
  /** Empties the queues of the host and of all who were admitted, so that what they find next is news. */
  settle(): Promise<void>;
  /** The latest presence that a viewer has queued from an occupant. Fails if there is none. */
  presenceOf(who: Who, viewer: Actor, after?: Actor): Promise<Element>;
  /** Fails unless everyone's latest presence from an occupant says this. */
  announces(who: Who, news: News, audience?: Audience): Promise<void>;
  /** Fails unless everyone gets exactly one match. */
  everyoneGets(match: Match, audience?: Audience): Promise<void>;
  /** Fails if anyone gets a match. */
  nobodyGets(match: Match, audience?: Audience): Promise<void>;
  /** An occupant's role, as the host was last told it. */
  roleOf(who: Who): Promise<Role>;
  /** The lists that a user is on, which should be one at most. */
  affiliationOf(user: { readonly jid: JID | string }): Promise<string>;
}

const nickOf = (who: Who): string => (typeof who === "string" ? who : who.name.replace(/\/.*/, ""));

/** Adds the methods of a {@link HostedRoom} to a room that `host` owns and is in. */
export function hosted(room: Room, host: Actor): HostedRoom {
  const cast = new Set([host]);
  const at = (who: Who): string => `${room.address}/${nickOf(who)}`;
  const as = (actor: Actor): Room => actor.muc.room(room.address);

  async function settle(): Promise<void> {
    await Promise.all([...cast].map((actor) => actor.all(undefined, { via: room })));
  }

  async function admit(actor: Actor, ...standings: Standing[]): Promise<Room> {
    const affiliation = AFFILIATIONS.find((name) => name !== "none" && standings.includes(name));
    const role = ROLES.find((name) => name !== "none" && standings.includes(name));
    if (role === "visitor") await room.configure({ moderated: true });
    if (affiliation) await room.setAffiliation(actor.jid, affiliation);
    const own = await as(actor).join({ nick: nickOf(actor) });
    const wanted = role ?? (affiliation || cast.has(actor) || actor.name.includes("/") ? undefined : "participant");
    if (wanted && own.self?.role !== wanted) await room.setRole(own.nick, wanted);
    cast.add(actor);
    await settle();
    return own;
  }

  async function presenceOf(who: Who, viewer: Actor, after?: Actor): Promise<Element> {
    const path = { via: room, after };
    const queued = await viewer.all(presenceFrom(at(who)), path);
    return queued.at(-1) ?? viewer.next(presenceFrom(at(who)), path);
  }

  async function announces(who: Who, { code, ...item }: News, { to = [...cast], after }: Audience = {}): Promise<void> {
    const type = item.role === "none" ? "unavailable" : "available";
    const pattern = xml("presence", { type }, userX(xml("item", item), code && status(code)));
    for (const viewer of to) expect(await presenceOf(who, viewer, after), viewer.name).toMatchXml(pattern);
  }

  async function everyoneGets(match: Match, { to = [...cast], after }: Audience = {}): Promise<void> {
    for (const actor of to) {
      await actor.next(match, { via: room, after });
      await actor.none(match, { via: room });
    }
  }

  async function nobodyGets(match: Match, { to = [...cast], after }: Audience = {}): Promise<void> {
    for (const actor of to) await actor.none(match, { via: room, after });
  }

  async function roleOf(who: Who): Promise<Role> {
    await host.all(() => false, { via: room });
    return room.occupants.get(nickOf(who))?.role ?? "none";
  }

  async function affiliationOf({ jid }: { readonly jid: JID | string }): Promise<string> {
    const bare = String(jid).replace(/\/.*/, "");
    const names = AFFILIATIONS.filter((name) => name !== "none");
    const lists = await Promise.all(names.map((name) => room.listAffiliation(name)));
    return names.filter((_, index) => lists[index]?.some((item) => item.jid?.equals(bare))).join(" and ") || "none";
  }

  const checks = { presenceOf, announces, everyoneGets, nobodyGets, roleOf, affiliationOf };
  return Object.assign(room, { at, as, admit, settle }, checks);
}
