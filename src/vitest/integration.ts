import {
  type RunnerTestFile,
  type TaskMeta,
  type TestContext,
  type TestOptions,
  TestRunner,
  test as vitestTest,
} from "vitest";
import type { ServerDefinition } from "../harness/definition/definition.ts";
import type { Transport } from "../harness/definition/endpoints.ts";
import { type Features, PLACES } from "../harness/definition/features.ts";
import { usesAccountList } from "../harness/server/external/account-list.ts";
import { type Pair, pairsOf } from "../runner/federation/pairs.ts";
import { type Layer, requestedNames } from "../runner/fixture-resolver.ts";
import type { Factory, Fixtures } from "../runner/fixtures.ts";
import { SET_UPS, type SetUp } from "../runner/set-ups.ts";
import type { Subtest } from "../runner/subtest.ts";
import { type Target, targetsOf } from "../runner/targets.ts";
import { cite } from "../verdict/citation.ts";
import { matchesGrep, recordWithPeer, slug, suiteOf } from "../verdict/identity.ts";
import type { Level, TestRecord } from "../verdict/results.ts";
import { isBorrowed } from "./borrow.ts";
import { FileServers } from "./file-servers.ts";
import { runTask } from "./task.ts";

/** What a subtest is about, and how it runs. */
export interface SubtestOptions {
  /** The section that it tests, such as `XEP-0045 §7.2.7` or `RFC 6121 §8.5.3.1`. */
  readonly spec?: string;
  /** How strongly the spec asks for it. */
  readonly level?: Level;
  /** The link to the section, where it cannot be made from `spec`. */
  readonly url?: string;
  /** The part of its id after `SUITE/`. Default: its title in lower case with hyphens. Set it when rewording a title. */
  readonly id?: string;
  /** Optional features without which it is `unsupported`. */
  readonly requires?: Features;
  /** Runs it once over each of these. Default: `starttls` alone. */
  readonly transports?: "all" | readonly Transport[];
  /**
   * Starts a server for this subtest alone, which it may restart, pause or stop. Subtests of one file that give the same
   * name share one, run side by side, and disturb it through the fixture `together`.
   */
  readonly ownServer?: boolean | string;
  /**
   * Its own server starts as the version of `--upgrade-from` or `XMPP_UPGRADE_FROM`, until it calls the fixture
   * `upgrade`. With neither, it is `unsupported`.
   */
  readonly upgrades?: boolean;
  /**
   * Runs it on federated pairs of the servers, in both directions: bob and dave are on `peer`, all else on `server`.
   * A server named with `@latest` is paired with every server of other software. One that this leaves without a pair is
   * paired with all the others, or if it is alone with a copy of itself.
   */
  readonly federated?: boolean;
  /** It needs a server with several nodes, and is `unsupported` on any other. */
  readonly cluster?: boolean;
  /** Whether it may run beside others. Default: yes, unless it has its own server. */
  readonly concurrent?: boolean;
  /** In milliseconds, not counting the server's start. Default: 60,000. */
  readonly timeout?: number;
}

/** Declares a subtest, to run once on each server. */
export interface DeclareSubtest<F> {
  (title: string, body: (fixtures: F) => unknown): void;
  (title: string, options: SubtestOptions, body: (fixtures: F) => unknown): void;
}

/** The subtest runner. */
export interface SubtestRunner<F = Fixtures> extends DeclareSubtest<F> {
  /** Runs only the subtests of this file that are so marked. */
  readonly only: DeclareSubtest<F>;
  /** Declares a subtest that does not run. */
  readonly skip: DeclareSubtest<F>;
  /**
   * A runner whose shipped servers have a fuller set-up: `modern`; `expiring`, which is that with one-second
   * expiries; or `stock`, which is that with none of our tuning. With `server-only` they have the usual set-up, and
   * certificates that do not allow client authentication. A definition of your own, or a server that is already up,
   * runs as it is.
   */
  on(setUp: SetUp): SubtestRunner<F>;
  /**
   * A runner with more fixtures, each made from those that its factory destructures, and disposed of afterwards if it
   * is disposable. A factory cannot see the types of its siblings: chain `extend` for that.
   */
  extend<Added extends object>(
    factories: { [Name in keyof Added]: Factory<F, Added[Name]> },
  ): SubtestRunner<Omit<F, keyof Added> & Added>;
}

const TRANSPORTS: Record<Transport, string> = {
  starttls: "",
  directTls: "direct TLS",
  websocket: "WebSocket",
  bosh: "BOSH",
};
const LEVELS: readonly unknown[] = [undefined, "MUST", "SHOULD", "MAY"];

interface FileState {
  readonly servers: FileServers;
  readonly names: Set<string>;
}
const files = new WeakMap<RunnerTestFile, FileState>();

const baseTest = vitestTest.extend<{ xmppFileEnd: undefined }>({
  xmppFileEnd: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's dependencies from this pattern
    async ({}, use): Promise<void> => {
      await use(undefined);
      await Promise.all([...open].map((servers) => open.delete(servers) && servers.releaseAll()));
    },
    { scope: "file", auto: true },
  ],
});
const open = new Set<FileServers>();

/** The subtest runner for these servers; by default those of `XMPP_SERVERS`, or else Prosody and ejabberd. */
export function integration(...definitions: ServerDefinition[]): SubtestRunner {
  return runner(serversOf(definitions), []);
}

interface Servers {
  readonly definitions: readonly ServerDefinition[];
  readonly targets: readonly Target[];
  readonly pairs: readonly Pair[];
}

function serversOf(definitions: readonly ServerDefinition[], setUp?: SetUp): Servers {
  const targets = targetsOf(definitions, setUp);
  return { definitions, targets, pairs: pairsOf(targets) };
}

function runner<F>(servers: Servers, layers: readonly Layer[]): SubtestRunner<F> {
  const { definitions, targets, pairs } = servers;
  const declarer =
    (mode: { only?: true; skip?: true }): DeclareSubtest<F> =>
    (title: string, ...rest: unknown[]): void => {
      const borrowed = isBorrowed(title);
      if (borrowed === false) return;
      const given = (rest.find((argument) => typeof argument === "object") ?? {}) as SubtestOptions;
      // How a client reaches its own server makes no difference to the other.
      const options = borrowed ? { ...given, federated: true, transports: undefined } : given;
      const timeout = rest.find((argument) => typeof argument === "number") ?? options.timeout;
      const body = rest.find((argument) => typeof argument === "function") as Factory | undefined;
      for (const subtest of subtestsOf(title, { ...options, timeout }, body, layers)) {
        const how = { ...mode, concurrent: !usesAccountList() && (options.concurrent ?? !subtest.ownServer) };
        // Vitest seeks a test's line in ten frames, so the call is made here, which leaves one for a suite's wrapper.
        if (options.federated) for (const pair of pairs) baseTest(...declaration(withPeer(subtest, pair), pair, how));
        else for (const target of targets) baseTest(...declaration(subtest, target, how));
      }
    };
  return Object.assign(declarer({}), {
    only: declarer({ only: true }),
    skip: declarer({ skip: true }),
    extend: (factories: object) => runner(servers, [...layers, factories as Layer]),
    on(setUp: SetUp): SubtestRunner<F> {
      if (Object.hasOwn(SET_UPS, setUp)) return runner(serversOf(definitions, setUp), layers);
      throw new TypeError(`There is no set-up "${setUp}". Use ${Object.keys(SET_UPS).join(" or ")}.`);
    },
  }) as SubtestRunner<F>;
}

function subtestsOf(
  title: string,
  options: SubtestOptions,
  body: Factory | undefined,
  layers: readonly Layer[],
): Subtest[] {
  const { spec, level, requires = {}, transports = ["starttls"], upgrades = false, timeout = 60_000 } = options;
  const ownServer = Boolean(options.ownServer) || upgrades;
  const company = typeof options.ownServer === "string" ? `${options.ownServer} ${upgrades}` : undefined;
  const chosen = transports === "all" ? (Object.keys(TRANSPORTS) as Transport[]) : transports;
  const refuse = (problem: string): never => {
    throw new TypeError(`The subtest "${title}" ${problem}.`);
  };
  if (!body) return refuse("has no function to run");
  if (!LEVELS.includes(level)) refuse(`has the level "${level}". Use MUST, SHOULD or MAY`);
  if (!Object.keys(requires).every((place) => place in PLACES))
    refuse(`must give \`requires\` as { ${Object.keys(PLACES).join(" | ")}: feature }`);
  if (![...chosen].every((name) => name in TRANSPORTS))
    refuse(`must give \`transports\` as "all", or a list of ${Object.keys(TRANSPORTS).join(", ")}`);
  if (upgrades && options.federated) refuse("cannot have both `upgrades` and `federated`");
  requestedNames(body);

  const { file, suite: group } = TestRunner.getCurrentSuite();
  const suite = suiteOf((file as RunnerTestFile).filepath);
  const groups: string[] = [];
  for (let outer = group; outer; outer = outer.suite) groups.unshift(outer.name);
  const citation = spec === undefined ? undefined : cite(spec);
  return chosen.map((transport) => {
    const over = TRANSPORTS[transport] && `, over ${TRANSPORTS[transport]}`;
    const id = `${suite}/${options.id ?? slug([...groups, title].join(" "))}${over && `-${slug(over)}`}`;
    const record: TestRecord = {
      id,
      suite,
      title: `${title}${over}`,
      ...citation,
      level,
      url: options.url ?? citation?.url,
    };
    return {
      cluster: options.cluster,
      record,
      body,
      layers,
      requires,
      transport,
      namesTransports: options.transports !== undefined,
      timeout,
      ownServer,
      company,
      upgrades,
    };
  });
}

function withPeer(subtest: Subtest, { peerLabel }: Pair): Subtest {
  const story = subtest.record;
  return { ...subtest, story, record: recordWithPeer(story, peerLabel) };
}

function declaration(
  subtest: Subtest,
  target: Target,
  mode: { only?: true; skip?: true; concurrent: boolean },
): [string, TestOptions, (context: TestContext) => Promise<void>] {
  const file = TestRunner.getCurrentSuite().file as RunnerTestFile;
  const state = files.get(file) ?? { servers: new FileServers(file), names: new Set() };
  files.set(file, state);
  const { servers, names } = state;

  let { record } = subtest;
  const nameOf = ({ title }: TestRecord): string => `${title} [${target.label}]`;
  for (let count = 2; names.has(`${record.id} ${target.label}`); count++) {
    record = { ...subtest.record, id: `${subtest.record.id}-${count}`, title: `${subtest.record.title} (${count})` };
  }
  names.add(`${record.id} ${target.label}`);
  const skip = mode.skip || !matchesGrep(record);
  const name = nameOf(record);
  const declared = { ...subtest, record };
  servers.expect(name, target, declared);

  // The subtest keeps its own time, so that a first download of the server does not count against it.
  return [
    name,
    { ...mode, skip, timeout: 0, meta: { xmppTest: subtest.story ?? record } as TaskMeta },
    async ({ task }) => {
      open.add(servers);
      await runTask(declared, target, servers, task.context).finally(() => servers.finish(name, target));
    },
  ];
}
