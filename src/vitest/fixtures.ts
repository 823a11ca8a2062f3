import type { ExpectStatic } from "vitest";
import type { RawStream } from "../client/index.ts";
import type { Room } from "../extensions/index.ts";
import type { Account } from "../harness/accounts.ts";
import type { Actor, ActorOptions } from "../harness/actor.ts";
import type { RunningServer } from "../harness/running-server.ts";
import type { RawOptions, Stage } from "../harness/stage.ts";

/** What a subtest can ask for. Only those that it names are made. */
export interface Fixtures {
  /** The server that this subtest runs on. Other subtests share it. */
  readonly server: RunningServer;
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
  /** Makes a name that nothing else on the server has. */
  readonly unique: (prefix: string) => string;
  /** Aborted when the subtest ends. */
  readonly signal: AbortSignal;
  /** Vitest's `expect`, tied to this subtest, as `expect.soft` and snapshots need. */
  readonly expect: ExpectStatic;
}

/** Makes a fixture from the fixtures that it destructures. */
export type Factory<Given = never, Value = unknown> = (fixtures: Given) => Value | Promise<Value>;

/** The factories of the fixtures that every subtest has. */
export function builtInFactories(
  stage: Stage,
  given: Pick<Fixtures, "server" | "signal" | "expect">,
): { [Name in keyof Fixtures]: Factory<Fixtures, Fixtures[Name]> } {
  return {
    server: () => given.server,
    alice: () => stage.actor("alice"),
    bob: () => stage.actor("bob"),
    carol: () => stage.actor("carol"),
    dave: () => stage.actor("dave"),
    room: ({ alice }) => alice.muc.join(`${stage.unique("room")}@${given.server.services.muc}`, { nick: "alice" }),
    actor: () => (name, options) => stage.actor(name, options),
    account: () => (name) => stage.account(name),
    login: () => (account, options) => stage.login(account.username.replace(`-${stage.suffix}`, ""), account, options),
    raw: () => (options) => stage.raw(options),
    unique: () => (prefix) => stage.unique(prefix),
    signal: () => given.signal,
    expect: () => given.expect,
  };
}
