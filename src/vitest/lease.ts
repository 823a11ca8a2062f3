import { inject } from "vitest";
import { openRawStream } from "../client/index.ts";
import type { ServerDefinition } from "../harness/definition.ts";
import { discoverFeatures, type Features } from "../harness/features.ts";
import { launch } from "../harness/launch.ts";
import { RunningServer, type ServerControl } from "../harness/running-server.ts";
import type { ServerInfo } from "../harness/server-info.ts";
import { relevantLines } from "../harness/server-log.ts";
import { ACTOR_TIMEOUT } from "../harness/stage.ts";
import type { ServerProblem } from "../report/results.ts";
import { acquireShared, reportDown } from "./sharing/broker-client.ts";
import { definitionKey } from "./sharing/definition-key.ts";

const refuse = async (): Promise<never> => {
  throw new Error("Other subtests share this server. Give this one the option `ownServer: true` to disturb it.");
};
const SHARED: ServerControl = { stop: async (): Promise<void> => {}, restart: refuse, pause: refuse, resume: refuse };

// By config folder, which is one launch's alone. A worker that runs many files then asks each server once.
const discovered = new Map<string, Promise<Features>>();

/** A server in use by the subtests of one file, or by one subtest. */
export class Lease {
  readonly definition: ServerDefinition;
  readonly info: ServerInfo;
  readonly server: RunningServer;
  /** Set once the server has been found dead or hung. */
  problem: ServerProblem | undefined;
  readonly #control: ServerControl;
  #onDown: ((problem: ServerProblem) => Promise<void>) | undefined;

  private constructor(definition: ServerDefinition, info: ServerInfo, control: ServerControl, exclusive: boolean) {
    this.definition = definition;
    this.info = info;
    this.server = new RunningServer(info, exclusive ? control : SHARED);
    this.#control = control;
  }

  /** Starts the server, or gets the run's one from the plugin unless the lease is `exclusive`. */
  static async take(definition: ServerDefinition, exclusive: boolean): Promise<Lease> {
    const broker = exclusive ? undefined : inject("xmppIntegrationBroker");
    if (!broker) {
      const { info, control } = await launch(definition);
      return new Lease(definition, info, control, exclusive);
    }
    const key = await definitionKey(definition);
    const { info, problem } = await acquireShared(broker, key, definition);
    const lease = new Lease(definition, info, SHARED, false);
    lease.problem = problem;
    lease.#onDown = (found): Promise<void> => reportDown(broker, key, found);
    return lease;
  }

  /** What the server advertises. */
  features(): Promise<Features> {
    const features = discovered.get(this.info.configDir) ?? discoverFeatures(this.server);
    discovered.set(this.info.configDir, features);
    return features;
  }

  /** Finds out whether the server still answers, and sets `problem` if it does not. */
  async checkHealth(): Promise<void> {
    if (this.problem) return;
    const { domain, ca, id } = this.server;
    try {
      const stream = await openRawStream({ service: this.server.service(), domain, ca, timeout: ACTOR_TIMEOUT });
      await stream.open().finally(() => stream.destroy());
    } catch (error) {
      const message = `${id} no longer answers (${(error as Error).message}). From its log:\n${relevantLines(this.server.log())}`;
      this.problem ??= { server: id, kind: "down", message };
      await this.#onDown?.(this.problem);
    }
  }

  /** Stops the server, unless the plugin holds it for other files. */
  async release(): Promise<void> {
    await this.server.stop();
    await this.#control.stop();
  }
}
