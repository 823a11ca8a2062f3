import { asError } from "../client/errors.ts";
import type { FieldsOfDefinition, ServerDefinition } from "../harness/definition/definition.ts";
import { ServerStartError, type UnsupportedError } from "../harness/definition/errors.ts";
import type { Features } from "../harness/definition/features.ts";
import { OWN_WAY } from "../harness/server/accounts.ts";
import { checkServer } from "../harness/server/check.ts";
import { discoverFeatures } from "../harness/server/discover-features.ts";
import { launch } from "../harness/server/launch.ts";
import { OfferSurvey, withServices } from "../harness/server/offers.ts";
import { handsOff, RunningServer, type ServerControl } from "../harness/server/running-server.ts";
import type { ServerInfo } from "../harness/server/server-info.ts";
import { relevantLines } from "../harness/server/server-log.ts";
import { maskSecrets } from "../harness/wire/masking.ts";
import type { Offer, ServerProblem } from "../verdict/results.ts";
import { Health } from "./health.ts";
import { acquireShared, brokerOfThisRun, duringTurn, reportDown } from "./sharing/broker-client.ts";
import { definitionKey } from "./sharing/definition-key.ts";
import type { BrokerAddress } from "./sharing/protocol.ts";
import { Turns } from "./sharing/turns.ts";

const refuse = async (): Promise<never> => {
  throw new Error("Other subtests share this server. Give this one the option `ownServer: true` to disturb it.");
};
const SHARED = handsOff(refuse);

// So that a worker that runs many files asks each server once.
const discovered = new Map<string, Promise<Features>>();
const offered = new Map<string, Offer[] | undefined>();
const checks = new Map<string, Promise<void>>();
const watches = new Map<string, Health>();
const failuresInARow = new Map<string, number>();
const turns = new Turns();

const BY_REGISTRATION =
  "The server's config must allow in-band registration with no rate limit, unless its definition has `createAccount`.";

/** More than run at once, so that one bad moment does not end a run. */
const MOST_FAILURES_IN_A_ROW = 20;

/** One subtest's use of a server. */
export interface Visit {
  readonly server: RunningServer;
  /** Cleans up, with less patience if the server `isFailing`. Gives an error if the subtest tried what cannot be done on this server. */
  leave(options?: { readonly isFailing: boolean }): Promise<UnsupportedError | undefined>;
}

/** What a federated subtest has besides its own server. */
export interface Across {
  readonly peer: Lease;
  readonly downDomains: readonly string[];
  /** The one of `downDomains` that this server has gone longest without. */
  takeDownDomain(): string;
}

/** What a definition says of its server's verdicts, and its way to make accounts. */
export type Expectations = FieldsOfDefinition<"advertises" | "deviations" | "modulesBySpec" | "createAccount">;

/** A server in use by the subtests of one file, or by one subtest. */
export class Lease {
  readonly definition: Expectations;
  readonly info: ServerInfo;
  readonly server: RunningServer;
  readonly health: Health;
  /** For a federated subtest: the rest of its federation, or why there can be none. */
  across: Across | UnsupportedError | undefined;
  /** What to try when no account can be made. */
  protected readonly remedy: string;
  readonly #key: string;
  readonly #control: ServerControl;
  #onDown: ((problem: ServerProblem) => Promise<ServerProblem>) | undefined;

  protected constructor(
    definition: Expectations,
    info: ServerInfo,
    control: ServerControl = SHARED,
    exclusive = false,
  ) {
    this.definition = definition;
    this.info = info;
    this.server = new RunningServer({ ...info, createAccount: definition.createAccount }, exclusive ? control : SHARED);
    this.remedy = definition.createAccount ? OWN_WAY : BY_REGISTRATION;
    this.#control = control;
    this.#key = `${info.configDir} ${this.server.service()} ${info.domain}`;
    this.health = watches.get(this.#key) ?? new Health(this.server, info.logFile);
    watches.set(this.#key, this.health);
  }

  /** Set once the server has been found dead or hung, or unable to set a test up. */
  get problem(): ServerProblem | undefined {
    return this.health.problem;
  }

  /** The parts that the server has, if its check found that out. */
  get offers(): Offer[] | undefined {
    return withServices(this.info.offers ?? offered.get(this.#key), this.info);
  }

  /** Whether the server has been found dead or hung. */
  get isDown(): boolean {
    return this.problem?.kind === "down";
  }

  /** Starts the server, or gets the run's one from the plugin unless the lease is `exclusive`. */
  static async take(definition: ServerDefinition, exclusive: boolean): Promise<Lease> {
    const broker = exclusive ? undefined : brokerOfThisRun();
    if (!broker) {
      const { info, control } = await launch(definition);
      return new Lease(definition, info, control, exclusive);
    }
    const key = await definitionKey(definition);
    const { info, problem } = await acquireShared(broker, key, definition);
    return new Lease(definition, info).sharedBy(broker, problem);
  }

  /** Takes on what the plugin knows of the server's health, and will tell it what is found. */
  protected sharedBy(broker: BrokerAddress, problem: ServerProblem | undefined): this {
    this.health.problem ??= problem;
    this.#onDown = (found): Promise<ServerProblem> => reportDown(broker, this.info.configDir, found);
    return this;
  }

  /** What the server advertises. */
  features(): Promise<Features> {
    const discover = ({ server, leave }: Visit): Promise<Features> => discoverFeatures(server).finally(leave);
    const features = discovered.get(this.#key) ?? discover(this.visit());
    discovered.set(this.#key, features);
    return features;
  }

  /** The server, for one subtest. One that we started needs no cleaning up. */
  visit(): Visit {
    return { server: this.server, leave: async () => undefined };
  }

  /** Runs a step while no other subtest runs one on this server, or on its peer. */
  inTurn<T>(step: () => Promise<T>): Promise<T> {
    const peer = this.across instanceof Error ? undefined : this.across?.peer;
    const broker = brokerOfThisRun();
    const within = (inner: () => Promise<T>, key: string) => (): Promise<T> =>
      turns.take(key, broker ? (): Promise<T> => duringTurn(broker, key, inner) : inner);
    // A server is in several pairs, so each server has its own turn. All take them in one order, or two could lock.
    return (peer ? [this.#key, peer.#key] : [this.#key]).sort().reduce(within, step)();
  }

  /** Finds out whether the server still answers, and sets `problem` if it does not. */
  async checkHealth(): Promise<void> {
    if (this.problem && !this.isDown) return;
    const problem = await this.health.check();
    // Whoever found it first had the log, which goes when the plugin stops the server.
    if (problem) this.health.problem = (await this.#onDown?.(problem)) ?? problem;
  }

  /** Before the first test: finds out, once, whether an account can be made and used. Sets `problem` if not. */
  async checked(): Promise<this> {
    const check = checks.get(this.#key) ?? this.#check("No test can be set up.", "", false);
    checks.set(this.#key, check);
    await check;
    return this;
  }

  /** After a test whose accounts and room were made. */
  setUpWorked(): void {
    failuresInARow.delete(this.#key);
  }

  /**
   * After a test whose accounts or room could not be made. Sets `problem` if one more try fails too, or if this has
   * gone on for many tests, as on a server that bears one session but not several.
   */
  setUpFailed(error: Error, { room }: { readonly room: boolean }): Promise<void> {
    const advice = " If the server limits connections or is short of power, lower --concurrency.";
    const count = (failuresInARow.get(this.#key) ?? 0) + 1;
    failuresInARow.set(this.#key, count);
    if (count >= MOST_FAILURES_IN_A_ROW) {
      const cause = maskSecrets(error.message.split("\n")[0] ?? "").replace(/\.$/, "");
      const message = `Set-up keeps failing, now for ${count} tests in a row: ${cause}.${advice}`;
      return this.#report({ server: this.server.id, kind: "start", setUp: true, message });
    }
    const key = `${this.#key} again ${room}`;
    const check =
      checks.get(key) ?? this.#check("Set-up keeps failing.", advice, room).finally(() => checks.delete(key));
    checks.set(key, check);
    return check;
  }

  /** Stops the server, unless the plugin holds it for other files. */
  async release(): Promise<void> {
    await this.server.stop();
    await this.#control.stop();
  }

  async #check(heading: string, advice: string, room: boolean): Promise<void> {
    if (this.problem) return;
    const { server, leave } = this.visit();
    const survey = new OfferSurvey();
    const error = await checkServer(server, { remedy: this.remedy, room, onTraffic: survey.onTraffic }).then(
      async (client) => {
        if (!this.offers) offered.set(this.#key, await survey.ask(client));
        return void client.close();
      },
      asError,
    );
    // Another test may have just killed it, which a new server mends.
    if (error && this.info.logFile) await this.checkHealth();
    if (error instanceof ServerStartError) {
      const log = this.info.logFile ? `\nFrom its log:\n${relevantLines(this.server.log())}` : "";
      const message = `${heading} ${error.message}${advice}${log}`;
      await this.#report({ server: server.id, kind: "start", setUp: true, message });
    }
    await leave({ isFailing: Boolean(error) });
  }

  async #report(problem: ServerProblem): Promise<void> {
    if (this.problem) return;
    this.health.problem = problem;
    await this.#onDown?.(problem);
  }
}
