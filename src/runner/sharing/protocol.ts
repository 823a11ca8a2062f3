import type { Socket } from "node:net";
import { createInterface } from "node:readline";
import { type BirpcReturn, createBirpc } from "birpc";
import type { ServerDefinition } from "../../harness/definition/definition.ts";
import type { RuntimeChoice } from "../../harness/runtimes/choose-runtime.ts";
import type { ServerInfo } from "../../harness/server/server-info.ts";
import type { ServerProblem } from "../../verdict/results.ts";

/** How workers reach the broker. Other users share loopback, so a connection must open with the token. */
export interface BrokerAddress {
  readonly port: number;
  readonly token: string;
}

/** The functions of a definition that a launch calls. They stay in the worker, and the broker calls back. */
export const CALLBACKS = ["files", "command", "ready", "createAccount"] as const;

/** A definition on its way to the broker. */
export interface SentDefinition {
  readonly data: Omit<ServerDefinition, (typeof CALLBACKS)[number] | "fatalLog" | "advertises">;
  readonly fatalLog?: { readonly source: string; readonly flags: string };
  readonly callbacks: readonly (typeof CALLBACKS)[number][];
}

/** What to launch, unless something with this key is up. */
export interface LaunchRequest {
  readonly key: string;
  readonly runtime: RuntimeChoice;
  /** One for a server, more for a federation. */
  readonly definitions: readonly SentDefinition[];
}

/** A server that the broker holds. */
export interface SharedServer {
  readonly info: ServerInfo;
  readonly problem?: ServerProblem;
}

/** What a worker may ask of the broker. */
export interface BrokerCalls {
  acquire(request: LaunchRequest): Promise<SharedServer>;
  acquireFederation(request: LaunchRequest): Promise<{ members: SharedServer[]; downDomains: readonly string[] }>;
  /** A server that is down is stopped, with its federation, so that the next to ask for it gets a new one. */
  reportDown(folder: string, problem: ServerProblem): Promise<ServerProblem>;
  /** Resolves when no other connection has the turn for this key. This one keeps it until it closes. */
  takeTurn(key: string): Promise<void>;
}

/** What the broker may ask of the worker whose request it is launching. */
export interface WorkerCalls {
  invoke(definition: number, callback: (typeof CALLBACKS)[number], argument: unknown): Promise<unknown>;
}

/** Calls in both directions over a socket, a line of JSON each. */
export function rpcOver<Remote extends object, Local extends object>(
  socket: Socket,
  local: Local,
): BirpcReturn<Remote, Local> {
  const lines = createInterface({ input: socket }).on("error", () => {});
  const rpc = createBirpc<Remote, Local>(local, {
    post: (line: string) => socket.write(`${line}\n`),
    on: (receive) => lines.on("line", receive),
    serialize: (message) =>
      JSON.stringify(message.e ? { ...message, e: { name: message.e.name, message: message.e.message } } : message),
    deserialize(line: string): unknown {
      const message = JSON.parse(line);
      return message.e ? { ...message, e: Object.assign(new Error(), message.e) } : message;
    },
    // A first launch may fetch packages or build an image.
    timeout: -1,
  });
  socket
    .setNoDelay()
    .on("close", () => rpc.$close(new Error("The link between Vitest's worker and its main process closed.")));
  return rpc;
}
