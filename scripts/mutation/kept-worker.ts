import { EventEmitter } from "node:events";
import {
  ForksPoolWorker,
  type PoolOptions,
  type PoolRunnerInitializer,
  type PoolWorker,
  type WorkerRequest,
} from "vitest/node";

/**
 * A Vitest pool of one process that outlives a run. Vitest starts a new one for each run, and importing the harness
 * there costs several times what the tests that catch a fault do.
 */
export class KeptWorker implements PoolRunnerInitializer {
  readonly name = "kept";
  #process: ForksPoolWorker | undefined;

  /** One run's view of the process. Requests to start it again, or to stop it, are answered here. */
  createPoolWorker(options: PoolOptions): PoolWorker {
    const isNew = !this.#process;
    this.#process ??= new ForksPoolWorker(options);
    const process = this.#process;
    const events = new EventEmitter();
    const relays = ["message", "error", "exit"].map((name) => [name, events.emit.bind(events, name)] as const);
    const answer = (type: string): void =>
      void setImmediate(() => events.emit("message", { type, __vitest_worker_response__: true }));

    return {
      name: this.name,
      cacheFs: process.cacheFs,
      on: (event, listener): void => void events.on(event, listener),
      off: (event, listener): void => void events.off(event, listener),
      deserialize: (data): unknown => data,
      async start(): Promise<void> {
        if (isNew) await process.start();
        for (const [name, relay] of relays) process.on(name, relay);
      },
      async stop(): Promise<void> {
        for (const [name, relay] of relays) process.off(name, relay);
      },
      send(request: WorkerRequest): void {
        // A test file declares its tests when it is evaluated, which must happen in each run.
        if (request.type === "run") request.context.invalidates = request.context.files.map(({ filepath }) => filepath);
        if (request.type === "stop") answer("stopped");
        else if (request.type === "start" && !isNew) answer("started");
        else process.send(request);
      },
    };
  }

  /** Ends the process. The next run starts another, with the config as it then is. */
  async end(): Promise<void> {
    await this.#process?.stop();
    this.#process = undefined;
  }
}
