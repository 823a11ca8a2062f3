import { randomBytes } from "node:crypto";
import { once, setMaxListeners } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import type { ServerDefinition } from "../../harness/definition/definition.ts";
import type { LaunchedFederation } from "../../harness/server/federation/launch.ts";
import type { Launched } from "../../harness/server/launch.ts";
import type { ServerProblem } from "../../verdict/results.ts";
import {
  type BrokerAddress,
  type BrokerCalls,
  type LaunchRequest,
  rpcOver,
  type SharedServer,
  type WorkerCalls,
} from "./protocol.ts";
import { Turns } from "./turns.ts";

/** Holds the servers of a run in Vitest's main process, so that they outlive the workers that use them. */
export interface Broker {
  readonly address: BrokerAddress;
  /** Stops every server. Later requests start new ones. */
  stopAll(): Promise<void>;
  close(): Promise<void>;
}

/** Starts a broker on loopback. */
export async function startBroker(): Promise<Broker> {
  const token = randomBytes(16).toString("hex");
  const servers = new Map<string, Promise<Launched>>();
  const federations = new Map<string, Promise<LaunchedFederation>>();
  // These two are by a server's folder, since a key outlives a server that goes down.
  const problems = new Map<string, ServerProblem>();
  const retirements = new Map<string, (problem: ServerProblem) => Promise<void>>();
  const turns = new Turns();
  let cancel = sharedController();

  /** Notes how to be rid of servers that were started together, should one go down. */
  function shared(members: readonly Launched[], stop: () => Promise<void>): SharedServer[] {
    let stopped: Promise<void> | undefined;
    const retire = (problem: ServerProblem): Promise<void> => {
      for (const { info } of members) problems.set(info.configDir, problem);
      stopped ??= stop().catch(() => {});
      return stopped;
    };
    for (const { info } of members) if (!retirements.has(info.configDir)) retirements.set(info.configDir, retire);
    return members.map(({ info }) => ({ info, problem: problems.get(info.configDir) }));
  }

  function serve(socket: Socket): void {
    const closed = new Promise((resolve) => socket.once("close", resolve));
    const worker: WorkerCalls = rpcOver<WorkerCalls, BrokerCalls>(socket, {
      async acquire(request) {
        const launched = servers.get(request.key) ?? serverFor(request, worker, cancel.signal);
        servers.set(request.key, launched);
        const server = await launched;
        return shared([server], () => {
          servers.delete(request.key);
          return server.control.stop();
        })[0] as SharedServer;
      },
      async acquireFederation(request) {
        const launched = federations.get(request.key) ?? federationFor(request, worker, cancel.signal);
        federations.set(request.key, launched);
        const { members, downDomains, stop } = await launched;
        const retire = (): Promise<void> => {
          federations.delete(request.key);
          return stop();
        };
        return { members: shared(members, retire), downDomains };
      },
      async reportDown(folder, problem) {
        const first = problems.get(folder) ?? problem;
        problems.set(folder, first);
        if (first.kind === "down") await retirements.get(folder)?.(first);
        return first;
      },
      takeTurn: (key) =>
        new Promise((resolve) => {
          void turns.take(key, () => {
            resolve();
            return closed;
          });
        }),
    });
    socket.write("+");
  }
  const listener = createServer((socket) => {
    socket.unref().on("error", () => {});
    socket.once("data", (greeting) => (greeting.toString() === token ? serve(socket) : socket.destroy()));
  });
  await once(listener.listen(0, "127.0.0.1").unref(), "listening");

  async function stopAll(): Promise<void> {
    const stopping = [
      ...[...servers.values()].map(async (launched) => (await launched).control.stop()),
      ...[...federations.values()].map(async (launched) => (await launched).stop()),
    ];
    for (const held of [servers, federations, problems, retirements]) held.clear();
    cancel.abort();
    cancel = sharedController();
    await Promise.allSettled(stopping);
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

/** Every server that is starting listens to it, and Node would take more than ten for a leak. */
function sharedController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}

// The harness is imported late, so that a run with no subtest does not pay for it.
async function serverFor(request: LaunchRequest, worker: WorkerCalls, signal: AbortSignal): Promise<Launched> {
  const { launch } = await import("../../harness/server/launch.ts");
  return launch(definitionsOf(request, worker)[0] as ServerDefinition, { runtime: request.runtime, signal });
}

async function federationFor(
  request: LaunchRequest,
  worker: WorkerCalls,
  signal: AbortSignal,
): Promise<LaunchedFederation> {
  const { launchFederation } = await import("../../harness/server/federation/launch.ts");
  return launchFederation(definitionsOf(request, worker), { runtime: request.runtime, signal });
}

function definitionsOf({ definitions }: LaunchRequest, worker: WorkerCalls): ServerDefinition[] {
  return definitions.map(({ data, fatalLog, callbacks }, index) => {
    const functions = callbacks.map((name) => [name, (argument: unknown) => worker.invoke(index, name, argument)]);
    return {
      ...data,
      ...Object.fromEntries(functions),
      fatalLog: fatalLog && new RegExp(fatalLog.source, fatalLog.flags),
    };
  });
}
