import { setMaxListeners } from "node:events";
import { UnsupportedError } from "../harness/definition/errors.ts";
import { ONE_NODE } from "../harness/server/cluster.ts";
import type { Observation, ServerProblem, SubtestRecord } from "../verdict/results.ts";
import type { Layer } from "./fixture-resolver.ts";
import { serverRecord } from "./health.ts";
import { recordsPath } from "./known.ts";
import { Lease } from "./lease.ts";
import { addLogTail } from "./log-errors.ts";
import { Rendezvous } from "./rendezvous.ts";
import { brokerOfThisRun } from "./sharing/broker-client.ts";
import { Turns } from "./sharing/turns.ts";
import { type Host, runSubtest, type Subtest } from "./subtest.ts";
import type { Target } from "./targets.ts";
import { planUpgrade, type Upgrade } from "./upgrade.ts";

/** A subtest's record, and what it threw. */
export interface Played {
  readonly record: SubtestRecord;
  readonly error?: Error | undefined;
}

/** A subtest's server could not be had. The cause says why. */
export class NoServerError extends Error {
  override readonly name = "NoServerError";
}

/** A server that this many tests in a row have each killed is given up: each of them costs two starts. */
const MOST_KILLS_IN_A_ROW = 10;
const killsInARow = new WeakMap<Target, number>();

/**
 * Keeps a target's server up for the subtests of one file. If it goes down, later subtests get a new one, and those
 * that were running are played again, one at a time on a spare server, which shows the one that kills it.
 */
export class Keeper {
  readonly #target: Target;
  readonly #turns = new Turns();
  readonly #leases: { shared?: Promise<Lease>; spare?: Promise<Lease> } = {};
  /** Of subtests that were played with an earlier one of their company. */
  readonly #ahead = new Map<Subtest, Promise<Played>>();
  readonly #played = new WeakSet<Subtest>();
  #death: ServerProblem | undefined;
  #hasFailedForIt = false;
  #last: SubtestRecord | undefined;

  constructor(target: Target) {
    this.#target = target;
  }

  /** That the server went down, if no subtest has failed for it. */
  get unexplained(): ServerProblem | undefined {
    return this.#hasFailedForIt ? undefined : this.#death;
  }

  /** Runs a subtest. Throws `NoServerError` if its server does not start. `pending` gives those yet to finish. */
  async play(subtest: Subtest, host: Host, pending: () => readonly Subtest[] = () => []): Promise<Played> {
    const target = this.#target;
    if (subtest.ownServer) return this.#playOnOwn(subtest, host, pending);
    const shared = await this.#lease("shared").catch(noServer);
    const first = await playOn(shared, target, subtest, host);
    const { problem, others = [], server, logged, records } = first.record;
    if (problem?.kind !== "down") {
      killsInARow.delete(target);
      this.#last = first.record;
      return first;
    }
    const again = isOurs(shared) && (await this.#turns.take("spare", () => this.#playAlone(subtest, host)));
    this.#death ??= problem;
    this.#hasFailedForIt ||= !again || Boolean(again.record.problem);
    if (!again) return first;
    const earlier = { server, logged, records, problem: { ...problem, killers: [] } };
    return { ...again, record: { ...again.record, others: [earlier, ...others, ...(again.record.others ?? [])] } };
  }

  /** Releases the servers. A later subtest starts them again. */
  async release(): Promise<void> {
    const leases = [this.#leases.shared, this.#leases.spare];
    this.#leases.shared = this.#leases.spare = undefined;
    // The plugin's servers live on, and it reads their logs to the end itself.
    const last = this.#last;
    this.#last = undefined;
    if (last && !brokerOfThisRun()) await addLogTail(last);
    await Promise.all(leases.map(async (lease) => (await lease?.catch(() => undefined))?.release()));
  }

  /** The first of a company plays all of it, so that it does not matter how many tests the framework runs at once. */
  #playOnOwn(subtest: Subtest, host: Host, pending: () => readonly Subtest[]): Promise<Played> {
    if (!this.#ahead.has(subtest)) {
      const { company } = subtest;
      // One that the framework tries again finds the rest of its company played, and so is alone.
      const others = pending().filter((one) => company && one.company === company && !this.#played.has(one));
      const members = [...new Set([subtest, ...others])];
      const all = this.#playTogether(members, host);
      for (const [index, member] of members.entries()) {
        const played = all.then((each) => each[index] as Played);
        played.catch(() => {});
        this.#played.add(member);
        this.#ahead.set(member, played);
      }
    }
    const played = this.#ahead.get(subtest) as Promise<Played>;
    this.#ahead.delete(subtest);
    return played;
  }

  async #playTogether(members: readonly Subtest[], host: Host): Promise<Played[]> {
    const target = this.#target;
    const { company, upgrades, cluster } = members[0] as Subtest;
    const from = process.env.XMPP_UPGRADE_FROM;
    // Each member listens to the signal of the first.
    setMaxListeners(0, host.signal);
    if ((company || upgrades) && !target.definition && !target.peer)
      return this.#decline(members, host, "A server that was already up is not ours to restart.");
    const isSingle = cluster && ((await target.definition?.().catch(noServer))?.nodes ?? 1) === 1;
    if (isSingle && !target.peer) return this.#decline(members, host, ONE_NODE);
    if (upgrades && !from)
      return this.#decline(members, host, "It needs an older version to start from. Name one with --upgrade-from.");

    const plan =
      upgrades && from
        ? await target
            .definition?.()
            .then((one) => planUpgrade(one, from))
            .catch(noServer)
        : undefined;
    const own = await (plan ? Lease.take(plan.old, true) : target.lease(true)).catch(noServer);
    const rendezvous = new Rendezvous(members.length);
    const upgrading: Layer = plan
      ? { upgrade: () => (): Promise<void> => own.server.restart({ version: plan.version }) }
      : {};
    const playOne = ({ record, layers, ...rest }: Subtest): Promise<Played> =>
      rendezvous.play((together) => {
        const title = plan ? `${record.title} (from ${from})` : record.title;
        const layer = { ...upgrading, together: () => together };
        return playOn(
          own,
          target,
          { ...rest, record: { ...record, title }, layers: [layer, ...layers] },
          host,
          plan?.becomes,
        );
      });
    try {
      const all = await Promise.all(members.map(playOne));
      await addLogTail((all.at(-1) as Played).record);
      return all;
    } finally {
      await own.release();
    }
  }

  /** Ends subtests as unsupported, with no server of their own. The shared one says whose results they are. */
  #decline(members: readonly Subtest[], host: Host, reason: string): Promise<Played[]> {
    const body = (): never => {
      throw new UnsupportedError(reason);
    };
    return Promise.all(members.map((one) => this.play({ ...one, body, requires: {}, ownServer: false }, host)));
  }

  /** Nothing if there is no spare server to be had. */
  async #playAlone(subtest: Subtest, host: Host): Promise<Played | undefined> {
    const target = this.#target;
    const spare = this.#mayStartAgain() && (await this.#lease("spare").catch(() => undefined));
    if (!spare) return undefined;
    const played = await playOn(spare, target, subtest, host);
    const { problem, result } = played.record;
    killsInARow.set(target, problem ? (killsInARow.get(target) ?? 0) + 1 : 0);
    if (problem?.kind !== "down") return played;
    const message = `This test takes ${problem.server} down, also when it runs alone on a fresh server.\n${problem.message}`;
    const killing = { ...result, serverDown: undefined, message };
    return { record: { ...played.record, result: killing, problem: { ...problem, killers: [result.test] } } };
  }

  #lease(kind: "shared" | "spare"): Promise<Lease> {
    const take = (): Promise<Lease> => this.#target.lease(kind === "spare");
    const ifUp = (lease: Lease): Lease | Promise<Lease> =>
      withPeer(lease).some(({ isDown }) => isDown) && isOurs(lease) && this.#mayStartAgain()
        ? lease.release().then(take)
        : lease;
    const lease = this.#leases[kind]?.then(ifUp) ?? take();
    this.#leases[kind] = lease;
    return lease;
  }

  #mayStartAgain(): boolean {
    return (killsInARow.get(this.#target) ?? 0) < MOST_KILLS_IN_A_ROW;
  }
}

/** A server that was already up is not ours to start, nor to ask more of than the tests do. */
function isOurs({ info }: Lease): boolean {
  return info.runtime !== "external";
}

function noServer(cause: unknown): never {
  throw new NoServerError("The server did not start.", { cause });
}

function withPeer(lease: Lease): Lease[] {
  return lease.across && !(lease.across instanceof Error) ? [lease, lease.across.peer] : [lease];
}

/** `becomes` is the version that the server is to be upgraded to, under which the result goes. */
async function playOn(
  lease: Lease,
  target: Target,
  subtest: Subtest,
  host: Host,
  becomes?: Upgrade["becomes"],
): Promise<Played> {
  const { record: test } = subtest;
  const sides = withPeer(lease).map((one, index) => {
    const { label, ordinal } = (index > 0 && target.peer) || target;
    const server = {
      ...serverRecord({ ...one.info, ...becomes }, (index === 0 && target.spec) || label, ordinal),
      modulesBySpec: one.definition.modulesBySpec,
    };
    return { lease: one, server, mark: one.health.errors.mark() };
  });
  const { server } = sides[0] as (typeof sides)[number];
  const hasRun = sides.every((side) => !side.lease.problem);
  const ending = await runSubtest(subtest, lease, server, host);
  // A test may pass and leave its server dead. The round trip also lets the log catch up with what the test did.
  if (!ending.error && !ending.problem && !subtest.ownServer && isOurs(lease))
    await Promise.all(sides.map((side) => side.lease.checkHealth()));

  const [own, ...peers] = sides.map(
    (side): Observation => ({
      server: side.server,
      records: recordsPath(side.server, side.lease.definition),
      offers: side.lease.offers,
      logged: side.lease.health.errors.since(side.mark, test.id),
    }),
  );
  const seen = {
    ...own,
    server,
    test,
    log: lease.health.errors.progress,
    others: [...peers.filter(({ logged }) => logged?.length), ...(ending.audited ?? [])],
  };
  const found = ending.problem ?? sides.find((side) => side.lease.isDown)?.lease.problem;
  if (!found) return { record: { ...seen, result: ending.result, finding: ending.finding }, error: ending.error };
  if (found.kind !== "down") return { record: { ...seen, result: ending.result, problem: found } };

  const dead = sides.find((side) => side.lease.problem && side.lease.server.id === found.server)?.server.id;
  const problem = { ...found, server: dead ?? found.server, tests: hasRun ? [test.id] : [] };
  const { peer, ms } = ending.result;
  const message = `${problem.server} is down.`;
  const result = { test: test.id, server: server.id, peer, outcome: "failed", serverDown: true, message, ms } as const;
  return { record: { ...seen, result, problem } };
}
