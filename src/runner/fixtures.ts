import { setImmediate as nextTurn } from "node:timers/promises";
import type { ExpectStatic } from "vitest";
import type { RawStream } from "../client/index.ts";
import type { Room } from "../extensions/index.ts";
import type { Account } from "../harness/server/accounts.ts";
import type { Link, RunningServer } from "../harness/server/running-server.ts";
import type { Actor, ActorOptions } from "../harness/stage/actor.ts";
import type { RawOptions, Stage, Tap } from "../harness/stage/stage.ts";
import { watched } from "../harness/stage/watched.ts";
import type { Across } from "./lease.ts";
import { setUp } from "./set-up.ts";

/** The starting states that the built-in fixtures lead to, and without which no test can run. */
export const STATES = { account: "the accounts are made and logged in", room: "the room is made" } as const;

const PLAIN_LOGIN = ["presence", "roster", "link"];

/** What a subtest can ask for. Only those that it names are made. */
export interface Fixtures {
  /** The server that this subtest runs on. Other subtests share it. */
  readonly server: RunningServer;
  /** In a `federated` subtest, the other server: that of bob and dave. */
  readonly peer: RunningServer;
  /** In a `federated` subtest, a domain whose server is down. Subtests take turns among several. */
  readonly downDomain: string;
  /** A way to `server` that this subtest can cut or stall. Give it to an actor: `actor("bob", { link })`. */
  readonly link: Link;
  /** A fresh account, online. */
  readonly alice: Actor;
  /** A fresh account, online. */
  readonly bob: Actor;
  /** A fresh account, online. */
  readonly carol: Actor;
  /** A fresh account, online. */
  readonly dave: Actor;
  /** A new, unlocked room with the server's default settings, as alice has it: she owns it and is in it. */
  readonly room: Room;
  /** Makes one more actor, or one that logs in differently. */
  readonly actor: (name: string, options?: ActorOptions) => Promise<Actor>;
  /** Makes an account and leaves it offline. */
  readonly account: (name: string) => Promise<Account>;
  /** Logs in to an account as an actor. */
  readonly login: (account: Account, options?: ActorOptions) => Promise<Actor>;
  /** Opens a connection on which nothing has been sent. */
  readonly raw: (options?: RawOptions) => Promise<RawStream>;
  /** Puts a connection of the test's own making into its transcript, under this name. */
  readonly tap: (name: string) => Tap;
  /** Makes a name that nothing else on the server has. */
  readonly unique: (prefix: string) => string;
  /**
   * Runs a step while no other subtest on this server runs one.
   * @deprecated It hides a server's races. Give a test that must be alone the option `ownServer`.
   */
  readonly inTurn: <T>(step: () => Promise<T>) => Promise<T>;
  /**
   * Waits until every subtest with the same `ownServer` name has called it or ended, and then runs one of their steps,
   * once for all. A subtest that shares no server by name just runs its own.
   */
  readonly together: <T>(step: () => T | Promise<T>) => Promise<T>;
  /** With the option `upgrades`: restarts the server as the version that is under test. */
  readonly upgrade: () => Promise<void>;
  /** Aborted when the subtest ends. */
  readonly signal: AbortSignal;
  /** Vitest's `expect`, tied to this subtest, as `expect.soft` and snapshots need. */
  readonly expect: ExpectStatic;
}

/** With those that only other fixtures ask for: the room service, which needs no account and so is missed early. */
type BuiltIn = Fixtures & { readonly $rooms: string };

/** Makes a fixture from the fixtures that it destructures. */
export type Factory<Given = never, Value = unknown> = (fixtures: Given) => Value | Promise<Value>;

/** The factories of the fixtures that every subtest has. */
export function builtInFactories(
  stage: Stage,
  given: Pick<Fixtures, "server" | "signal" | "expect" | "inTurn"> & { readonly across: Across | undefined },
): { [Name in keyof BuiltIn]: Factory<BuiltIn, BuiltIn[Name]> } {
  const actor = (name: string, options?: ActorOptions): Promise<Actor> =>
    setUp(STATES.account, () => stage.actor(name, options));
  // A fixture that asks for a service which the server lacks ends the subtest in this turn, and then nobody logs in.
  async function unlessEnded(name: string): Promise<Actor> {
    await nextTurn();
    given.signal.throwIfAborted();
    return actor(name);
  }
  return {
    server: () => watched(given.server, stage),
    peer: () => watched(stage.peer ?? notFederated("peer"), stage),
    downDomain: () => given.across?.takeDownDomain() ?? notFederated("downDomain"),
    async link() {
      const link = await given.server.link();
      given.signal.addEventListener("abort", () => void link.close());
      return link;
    },
    alice: () => unlessEnded("alice"),
    bob: () => unlessEnded("bob"),
    carol: () => unlessEnded("carol"),
    dave: () => unlessEnded("dave"),
    $rooms: () => given.server.services.muc,
    room: ({ alice, $rooms }) =>
      setUp(STATES.room, () => alice.muc.join(`${stage.unique("room")}@${$rooms}`, { nick: "alice" })),
    // With any other option, how the actor logs in may be what the test is about.
    actor: () => (name, options) =>
      Object.keys(options ?? {}).every((option) => PLAIN_LOGIN.includes(option))
        ? actor(name, options)
        : stage.actor(name, options),
    account: () => (name) => setUp(STATES.account, () => stage.account(name)),
    login: () => (account, options) => stage.login(account.username.replace(`-${stage.suffix}`, ""), account, options),
    raw: () => (options) => stage.raw(options),
    tap: () => (name) => stage.tap(name),
    unique: () => (prefix) => stage.unique(prefix),
    inTurn: () => given.inTurn,
    together: () => async (step) => step(),
    upgrade() {
      throw new TypeError('Only a subtest with the option `upgrades: true` has the fixture "upgrade".');
    },
    signal: () => given.signal,
    expect: () => given.expect,
  };
}

function notFederated(fixture: string): never {
  throw new TypeError(`Only a subtest with the option \`federated: true\` has the fixture "${fixture}".`);
}
