import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import type { ServerDefinition } from "../../harness/definition.ts";
import type { Launched } from "../../harness/launch.ts";
import type { ServerProblem } from "../../report/results.ts";
import { type BrokerAddress, type BrokerCalls, type LaunchRequest, rpcOver, type WorkerCalls } from "./protocol.ts";

/** Holds the servers of a run in Vitest's main process, so that they outlive the workers that use them. */
export interface Broker {
  readonly address: BrokerAddress;
  /** Stops every server. Later requests start new ones. */
  stopAll(): Promise<void>;
  close(): Promise<void>;
}

interface Entry {
  readonly launched: Promise<Launched>;
  readonly cancel: AbortController;
  problem?: ServerProblem;
}

/** Starts a broker on loopback. */
export async function startBroker(): Promise<Broker> {
  const token = randomBytes(16).toString("hex");
  const entries = new Map<string, Entry>();

  function serve(socket: Socket): void {
    const worker: WorkerCalls = rpcOver<WorkerCalls, BrokerCalls>(socket, {
      async acquire(request) {
        const cancel = new AbortController();
        const entry: Entry = entries.get(request.key) ?? {
          cancel,
          launched: launchFor(request, worker, cancel.signal),
        };
        entries.set(request.key, entry);
        return { info: (await entry.launched).info, problem: entry.problem };
      },
      reportDown(key, problem) {
        const entry = entries.get(key);
        if (entry) entry.problem ??= problem;
      },
    });
    socket.write("+");
  }
  const listener = createServer((socket) => {
    socket.unref().on("error", () => {});
    socket.once("data", (greeting) => (greeting.toString() === token ? serve(socket) : socket.destroy()));
  });
  await once(listener.listen(0, "127.0.0.1").unref(), "listening");

  async function stopAll(): Promise<void> {
    const stopping = [...entries.values()];
    entries.clear();
    for (const { cancel } of stopping) cancel.abort();
    await Promise.allSettled(stopping.map(async ({ launched }) => (await launched).control.stop()));
  }
  return {
    address: { port: (listener.address() as AddressInfo).port, token },
    stopAll,
    async close(): Promise<void> {
      listener.close();
      await stopAll();
    },
  };
}

async function launchFor(request: LaunchRequest, worker: WorkerCalls, signal: AbortSignal): Promise<Launched> {
  const { data, fatalLog, callbacks, runtime } = request;
  const functions = callbacks.map((name) => [name, (argument: unknown) => worker.invoke(name, argument)]);
  const definition: ServerDefinition = {
    ...data,
    ...Object.fromEntries(functions),
    fatalLog: fatalLog && new RegExp(fatalLog.source, fatalLog.flags),
  };
  // Imported late, so that a run with no subtest does not pay for the harness.
  const { launch } = await import("../../harness/launch.ts");
  return launch(definition, { runtime, signal });
}
