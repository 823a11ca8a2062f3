import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { BaseSequencer, createVitest, type TestCase, type TestSpecification, type Vitest } from "vitest/node";
import { ROOT } from "../../src/cli/suites.ts";
import { vitestConfig } from "../../src/cli/vitest-config.ts";
import type { Level } from "../../src/verdict/results.ts";
import { subtestRecord } from "../../src/vitest/gather-results.ts";
import { KeptWorker } from "./kept-worker.ts";
import type { ProsodyCopy } from "./prosody-copy.ts";

/** A test, as Vitest and the reports name it. */
export interface TestName {
  /** Its file, from the root of the checkout. */
  readonly file: string;
  readonly vitestId: string;
  readonly id: string;
}

/** How one test ended. */
export interface Ran extends TestName {
  readonly state: "passed" | "failed" | "skipped" | "pending";
  readonly level: Level | undefined;
  readonly failure: string;
  readonly serverDown: boolean;
  readonly began: number;
  readonly ended: number;
}

class GivenOrder extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return files;
  }
}

/** A copy of Prosody with a Vitest of its own, which keeps the compiled suites from one run to the next. */
export class Lane implements AsyncDisposable {
  readonly copy: ProsodyCopy;
  readonly #vitest: Vitest;
  readonly #worker: KeptWorker;
  #onResult: (ran: Ran) => void = () => {};

  private constructor(copy: ProsodyCopy, vitest: Vitest, worker: KeptWorker) {
    this.copy = copy;
    this.#vitest = vitest;
    this.#worker = worker;
  }

  /** Starts Vitest. Each run then starts the copy afresh. */
  static async open(copy: ProsodyCopy): Promise<Lane> {
    const { test, vite } = vitestConfig([]);
    const env = {
      XMPP_SERVERS: fileURLToPath(new URL("server.ts", import.meta.url)),
      XMPP_RUNTIME: "process",
      XMPP_STRICT: "1",
      MUTATION_LAUNCHER: copy.launcher,
    };
    const reporters = [{ onTestCaseResult: (testCase: TestCase): void => lane.#onResult(ranOf(testCase)) }];
    const sequence = { sequencer: GivenOrder };
    const pool = new KeptWorker();
    const vitest = await createVitest("test", { ...test, env, reporters, sequence, pool, maxWorkers: 1 }, vite);
    const lane: Lane = new Lane(copy, vitest, pool);
    await vitest.standalone();
    return lane;
  }

  /** Runs all the tests of these files, one at a time. */
  async runInTurn(files: readonly string[]): Promise<Ran[]> {
    const results: Ran[] = [];
    this.#onResult = (ran): void => void results.push(ran);
    await this.#run(new Map(files.map((file) => [file, undefined])), 1);
    return results;
  }

  /** Runs these tests, file by file in the order given, and stops at the first failure. Gives those that ended. */
  async runToFailure(tests: readonly TestName[]): Promise<Ran[]> {
    const files = new Map<string, string[]>();
    for (const { file, vitestId } of tests) files.set(file, [...(files.get(file) ?? []), vitestId]);
    const results: Ran[] = [];
    this.#onResult = (ran): void => {
      if (results.at(-1)?.state === "failed" || !files.get(ran.file)?.includes(ran.vitestId)) return;
      results.push(ran);
      if (ran.state === "failed") void this.#vitest.cancelCurrentRun("test-failure");
    };
    await this.#run(files, 16);
    return results;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#worker.end();
    await this.#vitest.close();
  }

  async #run(files: ReadonlyMap<string, string[] | undefined>, concurrency: number): Promise<void> {
    const project = this.#vitest.getRootProject();
    if (project.config.maxConcurrency !== concurrency) await this.#worker.end();
    project.config.maxConcurrency = concurrency;
    const specifications = [...files].map(([file, testIds]) =>
      project.createSpecification(join(ROOT, file), { testIds }),
    );
    const { testModules } = await this.#vitest.runTestSpecifications(specifications);
    for (const module of testModules.filter(({ relativeModuleId }) => files.has(relativeModuleId))) {
      const [error] = module.errors();
      if (error) throw new Error(`${module.relativeModuleId} did not load: ${error.message}`);
    }
  }
}

function ranOf(testCase: TestCase): Ran {
  const record = subtestRecord(testCase);
  // A new breach of a rule for every stanza fails a run, though not the test that met it.
  const { state } = testCase.result();
  const breach = state === "failed" ? undefined : record?.others?.find((one) => one.result?.outcome === "failed");
  const { test, result } = breach ?? record ?? {};
  const { startTime = 0, duration = 0 } = testCase.diagnostic() ?? {};
  return {
    file: testCase.module.relativeModuleId,
    vitestId: testCase.id,
    id: result?.test ?? testCase.name,
    state: breach ? "failed" : state,
    level: test?.level,
    failure: result?.failure ?? result?.message ?? "",
    serverDown: result?.serverDown ?? false,
    began: startTime,
    ended: startTime + duration,
  };
}
