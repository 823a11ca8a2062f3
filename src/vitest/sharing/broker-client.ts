import { once } from "node:events";
import { connect } from "node:net";
import { runtimeChoice } from "../../harness/choose-runtime.ts";
import type { ServerDefinition } from "../../harness/definition.ts";
import type { ServerProblem } from "../../report/results.ts";
import { type BrokerAddress, type BrokerCalls, CALLBACKS, rpcOver, type WorkerCalls } from "./protocol.ts";

/** Asks the broker for the server of a definition, which it starts if it has not yet. */
export function acquireShared(
  address: BrokerAddress,
  key: string,
  definition: ServerDefinition,
): ReturnType<BrokerCalls["acquire"]> {
  const { fatalLog } = definition;
  return withBroker(address, definition, (broker) =>
    broker.acquire({
      key,
      runtime: runtimeChoice(),
      data: definition,
      fatalLog: fatalLog && { source: fatalLog.source, flags: fatalLog.flags },
      callbacks: CALLBACKS.filter((name) => definition[name]),
    }),
  );
}

/** Tells the broker that a server is down, so that later files need not find that out by waiting. */
export function reportDown(address: BrokerAddress, key: string, problem: ServerProblem): Promise<void> {
  return withBroker(address, undefined, async (broker) => broker.reportDown(key, problem));
}

async function withBroker<T>(
  { port, token }: BrokerAddress,
  definition: ServerDefinition | undefined,
  use: (broker: BrokerCalls) => Promise<T>,
): Promise<T> {
  const socket = connect(port, "127.0.0.1");
  try {
    socket.write(token);
    await once(socket, "data");
    return await use(
      rpcOver<BrokerCalls, WorkerCalls>(socket, {
        invoke: async (name, argument) => definition?.[name]?.(argument as never),
      }),
    );
  } finally {
    socket.destroy();
  }
}
