import { asError } from "../client/errors.ts";
import { TimeoutError } from "../client/index.ts";
import type { Transport } from "../harness/definition/endpoints.ts";
import { UnsupportedError } from "../harness/definition/errors.ts";
import { type Features, listFeatures, PLACES } from "../harness/definition/features.ts";
import { ONE_NODE } from "../harness/server/cluster.ts";
import { logPosition, readLog } from "../harness/server/server-log.ts";
import { Stage } from "../harness/stage/stage.ts";
import { notedAt, notedOn } from "../verdict/failure.ts";
import { pack } from "../verdict/recording.ts";
import type {
  FindingRecord,
  Observation,
  ResultRecord,
  ServerProblem,
  ServerRecord,
  TestRecord,
  TranscriptEntry,
} from "../verdict/results.ts";
import { auditOf } from "./every-stanza/observe.ts";
import { evidenceOf } from "./evidence.ts";
import { withFixedDomains } from "./federation/deviations.ts";
import { FixtureResolver, type Layer } from "./fixture-resolver.ts";
import { builtInFactories, type Factory, type Fixtures, STATES } from "./fixtures.ts";
import { needsFullPath } from "./full-path.ts";
import { judge } from "./judge.ts";
import type { Lease } from "./lease.ts";
import { ownLogLines } from "./own-log.ts";
import { pinOf } from "./pin.ts";
import { inSetUp, missedState, setUp } from "./set-up.ts";

/** One test, ready to run on any server. */
export interface Subtest {
  readonly record: TestRecord;
  /** For a federated subtest, its record without the peer: what a server's own deviations name. */
  readonly story?: TestRecord;
  readonly body: Factory;
  readonly layers: readonly Layer[];
  readonly requires: Features;
  readonly transport: Transport;
  /** Whether it chose its transports, which are then part of its subject. */
  readonly namesTransports?: boolean;
  readonly timeout: number;
  /** Whether it needs a server with several nodes. */
  readonly cluster?: boolean;
  readonly ownServer: boolean;
  /** The name under which it shares its own server with others of its file. */
  readonly company?: string;
  /** Whether its own server starts as an older version. */
  readonly upgrades?: boolean;
}

/** What the test framework lends to a subtest. */
export interface Host extends Pick<Fixtures, "signal" | "expect"> {
  /** Whether the subtest is in one of the package's own suites. */
  readonly isShipped: boolean;
  /** Runs the subtest's work, and throws what the framework noted of it without throwing. */
  watch(work: () => Promise<void>): Promise<void>;
  /** A failure's message for people. */
  explain(error: Error, transcript: readonly TranscriptEntry[]): string;
}

/** How a subtest ended, and what it threw. */
export interface Ending {
  readonly result: ResultRecord;
  readonly error?: Error;
  /** The finding that the result names. */
  readonly finding?: FindingRecord;
  /** Set if a server was down. */
  readonly problem?: ServerProblem;
  /** What its stanzas showed of the rules that hold for all. It has no bearing on the subtest's own result. */
  readonly audited?: readonly Observation[] | undefined;
}

/** Runs a subtest on a server, and judges it against the deviations on record. */
export async function runSubtest(subtest: Subtest, lease: Lease, server: ServerRecord, host: Host): Promise<Ending> {
  const began = performance.now();
  const across = lease.across instanceof Error ? undefined : lease.across;
  const leases = across ? [lease, across.peer] : [lease];
  const logSince = watchLogs(leases);
  const visit = lease.visit();
  const stage = new Stage(visit.server, subtest.transport, across?.peer.server);
  const settle = isRecording() && stage.track();
  // A test of the user's may be about a module that greets.
  stage.ignoresUnprompted = host.isShipped;
  stage.takesShortcuts = host.isShipped && !needsFullPath(subtest);
  // A user's run must not fail for a rule that their tests do not state.
  const place = { test: subtest.record, server, lease, peer: across?.peer };
  const endAudit = host.isShipped ? auditOf(stage.transcript, place) : undefined;
  let recording: string | undefined;
  async function record(): Promise<void> {
    if (!settle) return;
    const settled = await settle();
    recording = pack({ suffix: stage.suffix, settled, entries: stage.transcript.entries({ inFull: true }) });
  }
  const error = leases.some(({ problem }) => problem)
    ? undefined
    : await attempt(subtest, lease, stage, host, record).then(() => undefined, asError);
  const base = {
    test: subtest.record.id,
    server: server.id,
    ...(across && { peer: across.peer.server.id }),
    ms: Math.round(performance.now() - began),
  };
  const audited = endAudit?.();
  if (error) stage.transcript.narrowTo(notedOn(error)?.proof);
  const transcript = error && stage.transcript.entries();
  const log = error && stage.transcript.mask(logSince(stage.suffix));
  stage.clear();
  const state = error instanceof UnsupportedError ? undefined : error && missedState(error);
  const isUnmade = state === STATES.account || state === STATES.room;
  const unsupported = (await visit.leave({ isFailing: isUnmade })) ?? (error instanceof UnsupportedError && error);

  // A dead server fails every test, and would look like one that lacks a feature or has a known fault.
  if (error && !subtest.ownServer) await Promise.all(leases.map((one) => one.checkHealth()));
  // Between two servers, it cannot be told whose account it was.
  if (!subtest.ownServer && !across && !unsupported)
    await (error && isUnmade ? lease.setUpFailed(error, { room: state === STATES.room }) : lease.setUpWorked());
  const problem = lease.problem ?? across?.peer.problem;
  if (problem) {
    const { setUp } = problem;
    const message = `${lease.problem ? server.id : problem.server} ${setUp ? "could not be tested" : "is down"}.`;
    return { result: { ...base, outcome: "failed", serverDown: true, setUp, message }, problem };
  }
  if (unsupported) return { result: { ...base, outcome: "unsupported", message: unsupported.message }, audited };

  if (!error) {
    const { verdict, finding } = judge(subtest, lease, server, undefined);
    return { result: { ...base, ...verdict, recording }, finding, audited };
  }
  const clean = (text: string): string => stage.transcript.mask(across ? withFixedDomains(text, lease, across) : text);
  const pin = pinOf(error, { transcript: transcript ?? [], suffix: stage.suffix, isShipped: host.isShipped, clean });
  const { verdict, finding } = judge(subtest, lease, server, pin.failure, pin.formerly);
  const heading = state === undefined ? "" : `Set-up failed (${state}): `;
  const message = stage.transcript.mask(heading + host.explain(error, transcript ?? []));
  const { record: test, transport, ownServer } = subtest;
  const failed = { test, transport, ownServer, error, finding, failure: pin.failure, isInSetUp: state !== undefined };
  const evidence = evidenceOf({ ...failed, isShipped: host.isShipped, transcript: transcript ?? [] }, stage, lease);
  const result = { ...base, ...(heading && { setUp: true }), ...verdict, message, ...pin, ...evidence, log, recording };
  return { result, finding, error, audited };
}

/** Gives a function for one subtest's lines of what the servers have logged since now. */
function watchLogs(leases: readonly Lease[]): (suffix: string) => string {
  const starts = leases.map(({ info }) => logPosition(info.logFile));
  return (suffix: string): string =>
    leases
      .map(({ info }, index) => ownLogLines(readLog(info.logFile, starts[index]), suffix))
      .map((lines, index) => (index > 0 && lines ? `The peer's log:\n${lines}` : lines))
      .filter(Boolean)
      .join("\n");
}

function isRecording(): boolean {
  return process.env.XMPP_RECORD === "1";
}

/** `atEnd` is called while the fixtures are still there, so that it sees nothing of their clearing up. */
async function attempt(
  subtest: Subtest,
  lease: Lease,
  stage: Stage,
  host: Host,
  atEnd: () => Promise<void>,
): Promise<void> {
  if (lease.across instanceof UnsupportedError) throw lease.across;
  if (subtest.cluster && stage.server.nodes.length === 1) throw new UnsupportedError(ONE_NODE);
  const { across } = lease;
  const ended = new AbortController();
  const { signal } = ended;
  // Not AbortSignal.any: Node 20 keeps such a signal for as long as it has a listener, and with it the whole subtest.
  const cancel = (): void => ended.abort(host.signal.reason);
  host.signal.addEventListener("abort", cancel);
  const inTurn = lease.inTurn.bind(lease);
  const given = { server: stage.server, signal, inTurn, expect: host.expect, across };
  const fixtures = new FixtureResolver([builtInFactories(stage, given), ...subtest.layers], { inOrder: isRecording() });
  const overdue = new TimeoutError(
    "The subtest did not finish in time. If it needs longer, raise its `timeout` option.",
  );
  const timer = subtest.timeout > 0 ? setTimeout(() => ended.abort(overdue), subtest.timeout) : undefined;
  const cutShort = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  cutShort.catch(() => {});

  let begun = false;
  async function work(): Promise<void> {
    await setUp("the server has what the test requires", async () => {
      stage.server.service(subtest.transport);
      await checkRequirements(subtest.requires, lease);
      if (across) await checkRequirements(subtest.requires, across.peer, "peer");
    });
    const made = await fixtures.makeFor(subtest.body);
    begun = true;
    await subtest.body(made as never);
  }
  try {
    await host.watch(() => Promise.race([work(), cutShort]));
    clearTimeout(timer);
    await atEnd();
  } catch (error) {
    stage.transcript.end(notedAt(asError(error)));
    if (!(error instanceof UnsupportedError)) await atEnd();
    await fixtures.dispose().catch(() => {});
    throw begun ? error : inSetUp(asError(error), "the fixtures are made");
  } finally {
    clearTimeout(timer);
    host.signal.removeEventListener("abort", cancel);
    ended.abort();
  }
  await fixtures.dispose();
}

async function checkRequirements(requires: Features, lease: Lease, role = "server"): Promise<void> {
  for (const { place, name } of listFeatures(requires)) {
    const has = (features: Features | undefined): boolean => [features?.[place] ?? []].flat().includes(name);
    if (has(await lease.features())) continue;
    const lack = `does not advertise ${name} ${PLACES[place]}`;
    if (!has(lease.definition.advertises?.(lease.info.version))) throw new UnsupportedError(`The ${role} ${lack}.`);
    throw new Error(`The ${role} ${lack}, though its definition says that it must. Check its config.`);
  }
}
