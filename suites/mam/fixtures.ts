import { type Fixtures, integration, type SubtestOptions, setUp } from "xmpp-integration/vitest";
import { type Archive, type FilledArchive, fill, roomArchive, userArchive } from "../kit/archives/archive.ts";
import { archivedRoom, archivedUsers } from "../kit/archives/keeping.ts";
import { NS_EXTENDED, NS_MAM } from "../kit/archives/payloads.ts";

/** What a story about either kind of archive can ask for. Both are one archive, so it asks for one of them. */
export interface ArchiveFixtures extends Fixtures {
  /** alice's archive, or that of her room, with nothing in it. */
  readonly empty: Archive;
  /** The same with five messages in it, "one" to "five". */
  readonly archive: FilledArchive;
}

/** The options of a test, with the features that it needs of the archive besides `urn:xmpp:mam:2`. */
export interface ArchiveTestOptions extends SubtestOptions {
  readonly extended?: boolean;
}

type Story = (fixtures: ArchiveFixtures) => unknown;

/** The runners for each kind of archive, which require no feature. */
export const runners = {
  account: integration()
    .extend(archivedUsers)
    .extend({ empty: ({ alice, bob }) => userArchive(alice, bob) })
    .extend({ archive: ({ empty }) => fill(empty) }),
  room: integration()
    .extend(archivedRoom)
    .extend({ empty: ({ room, alice }) => roomArchive(room, alice) })
    .extend({ archive: ({ empty }) => fill(empty) }),
};

function declare(kind: keyof typeof runners, title: string, options: ArchiveTestOptions, story: Story): void {
  const place = kind === "room" ? "archivingRoom" : kind;
  const { extended, requires, ...rest } = options;
  const features = [NS_MAM, extended ? NS_EXTENDED : [], requires?.[place] ?? []].flat();
  runners[kind](title, { ...rest, requires: { ...requires, [place]: features } }, story);
}

/** Declares a test of a user's archive, for servers that keep one. */
export function userTest(title: string, options: ArchiveTestOptions, story: Story): void {
  declare("account", title, options, story);
}

/** Declares a test of a room's archive, for servers whose rooms can keep one. */
export function roomTest(title: string, options: ArchiveTestOptions, story: Story): void {
  declare("room", title, options, story);
}

/** Declares one story twice: for a user's archive, and for a room's. */
export function test(title: string, options: ArchiveTestOptions, story: Story): void {
  userTest(`${title} (user)`, options, story);
  roomTest(`${title} (room)`, options, story);
}

// No feature announces preferences (XEP-0441), so the only way to find out is to ask for them.
const withPreferences = integration().extend({
  alice: async ({ alice }) => {
    await setUp("the server has archiving preferences", () => alice.mam.getPreferences(), { optional: true });
    return alice;
  },
  bob: archivedUsers.bob,
});

/** Declares a test of alice's archiving preferences, for servers that have them. */
export function preferencesTest(title: string, options: SubtestOptions, story: (fixtures: Fixtures) => unknown): void {
  withPreferences(title, { ...options, requires: { account: NS_MAM } }, story);
}
