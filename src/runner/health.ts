import { setImmediate as nextTurn } from "node:timers/promises";
import { openRawStream } from "../client/index.ts";
import type { Launched } from "../harness/server/launch.ts";
import { RunningServer, type ServerControl, serverId } from "../harness/server/running-server.ts";
import type { ServerInfo } from "../harness/server/server-info.ts";
import { relevantLines } from "../harness/server/server-log.ts";
import { ACTOR_TIMEOUT } from "../harness/stage/stage.ts";
import type { ServerProblem, ServerRecord } from "../verdict/results.ts";
import { LogErrors } from "./log-errors.ts";

/** After one of these, a server is not meant to answer. */
const SILENCING = ["pause", "kill", "stop"];

/** The watch on one server: whether it is still there to be tested, and what errors it has logged. */
export class Health {
  /** Set once the server has been found dead or hung, or unable to set a test up. */
  problem: ServerProblem | undefined;
  readonly errors: LogErrors;
  readonly #server: RunningServer;
  #isSilenced = false;
  #death: string | undefined;
  #asking: Promise<unknown> = Promise.resolve();
  #next: Promise<string | undefined> | undefined;

  constructor(server: RunningServer, logFile?: string) {
    this.#server = server;
    this.errors = new LogErrors(logFile);
  }

  /** A server that this process launched, under a watch that knows how it died and what it was asked to do. */
  static over({ info, control, died }: Launched): { readonly server: RunningServer; readonly health: Health } {
    const noting = Object.entries(control).map(([name, action]) => {
      if (typeof action !== "function") return [name, action];
      const noted = (...args: unknown[]): unknown => {
        health.#isSilenced = SILENCING.includes(name);
        return action.apply(control, args);
      };
      return [name, noted];
    });
    const server = new RunningServer(info, Object.fromEntries(noting) as ServerControl);
    const health = new Health(server, info.logFile);
    void died.then((how) => {
      health.#death = how;
    });
    return { server, health };
  }

  /** Finds out whether the server still answers, and gives its `problem` if it has one. `test` has just run on it. */
  async check(test?: string): Promise<ServerProblem | undefined> {
    const isAsked = !this.problem && !this.#isSilenced;
    const silence = isAsked ? await this.#silence() : undefined;
    const fate = this.#death ?? (silence && `no longer answers (${silence})`);
    const { id } = this.#server;
    if (fate && !this.problem) {
      this.errors.catchUp();
      const message = `${id} ${fate}. From its log:\n${relevantLines(this.#server.log())}`;
      this.problem = { server: id, kind: "down", message };
    }
    if (this.problem && test) this.problem = { ...this.problem, tests: [...(this.problem.tests ?? []), test] };
    return this.problem;
  }

  /** Why it gives no answer. Those who come while it is being asked share the next question, as this one began too early. */
  #silence(): Promise<string | undefined> {
    this.#next ??= this.#asking.then(() => {
      this.#next = undefined;
      return this.problem ? undefined : this.#ask().catch((error: Error) => error.message);
    });
    // One turn later, when those who shared the answer have noted a problem.
    this.#asking = this.#next.then(() => nextTurn());
    return this.#next;
  }

  async #ask(): Promise<undefined> {
    const { domain, ca } = this.#server;
    for (const node of this.#server.nodesUp) {
      const stream = await openRawStream({ service: node.service(), domain, ca, timeout: ACTOR_TIMEOUT });
      await stream.open().finally(() => stream.destroy());
    }
  }
}

/** A server as results have it. `spec` is what the user called it, and `ordinal` tells it from one with the same id. */
export function serverRecord(info: ServerInfo, spec?: string, ordinal = ""): ServerRecord {
  const { name, version, revision, runtime, variant, adjustments } = info;
  return {
    id: `${serverId(info)}${ordinal}`,
    name,
    version,
    revision,
    runtime,
    variant,
    adjustments,
    spec: spec?.replace(/^(\w+:\/\/).*@/, "$1"),
  };
}

/** What tells a server from the earlier ones that have its id: nothing, or `#2` and so on. */
export function ordinalAmong(earlier: readonly string[], id: string): string {
  const count = earlier.filter((other) => other.replace(/#\d+$/, "") === id).length;
  return count > 0 ? `#${count + 1}` : "";
}
