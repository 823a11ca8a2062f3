import type { ServerDefinition } from "../../definition/definition.ts";
import { DefinitionError } from "../../definition/errors.ts";
import { type Installed, install, type RuntimeChoice, runtimeChoice } from "../../runtimes/choose-runtime.ts";
import type { WorkOptions } from "../../runtimes/runtime.ts";
import { type Launched, launch, type StartOptions, settingsOf } from "../launch.ts";
import { loopbackNetwork, MOST_SERVERS } from "./loopback-network.ts";
import { asMember } from "./member.ts";
import { type Network, S2S_PORT } from "./network.ts";

/** A federation that this process launched. */
export interface LaunchedFederation {
  /** In the order of their definitions. */
  readonly members: readonly Launched[];
  readonly downDomains: readonly string[];
  /** Stops the servers and removes their network. Calling it again is harmless. */
  stop(): Promise<void>;
}

/** What `federate` does, in parts that can go to other processes. If one server does not start, none is left. */
export async function launchFederation(
  definitions: readonly ServerDefinition[],
  options: StartOptions = {},
): Promise<LaunchedFederation> {
  check(definitions);
  const settings = settingsOf(options);
  settings.signal.throwIfAborted();
  const installed = await installAlike(definitions, runtimeChoice(options.runtime), settings);
  const network = await networkFor(installed[0] as Installed, settings);
  const domainsOf = (index: number): string[] => Object.values(network.seat(index).domains);

  const failed = new AbortController();
  const signal = AbortSignal.any([settings.signal, failed.signal]);
  const launches = installed.map((software, index) => {
    const { domains, addresses, attach } = network.seat(index);
    const others = definitions.flatMap((_, other) => (other === index ? [] : domainsOf(other)));
    const membership = { ...domains, addresses, port: S2S_PORT, peers: [...others, ...network.downDomains] };
    const member = asMember(definitions[index] as ServerDefinition, membership);
    return launch(member, { ...options, signal }, software, attach);
  });

  async function takeDown(): Promise<void> {
    await Promise.allSettled(launches.map(async (launched) => (await launched).control.stop()));
    await network.remove();
  }
  let stopped: Promise<void> | undefined;
  const stop = (): Promise<void> => (stopped ??= takeDown());
  try {
    return { members: await Promise.all(launches), downDomains: network.downDomains, stop };
  } catch (error) {
    failed.abort();
    await stop();
    throw error;
  }
}

/** Why a definition cannot be one of a federation, or nothing if it can. */
export function obstacleToFederating({ name, federates, lacks }: ServerDefinition): string | undefined {
  if (federates) return undefined;
  if (lacks?.federation) return `${name} cannot federate. ${lacks.federation}`;
  return `${name} cannot federate. A federation chooses the domains, so give a shipped server no \`hosts\`; a definition of your own needs \`federates: true\`.`;
}

function check(definitions: readonly ServerDefinition[]): void {
  const fits = Array.isArray(definitions) && definitions.length >= 2 && definitions.length <= MOST_SERVERS;
  if (!fits || !definitions.every((definition) => definition?.software)) {
    throw new DefinitionError(
      `federate() takes a list of 2 to ${MOST_SERVERS} server definitions, as in federate([prosody(), ejabberd()]).`,
    );
  }
  const obstacle = definitions.map(obstacleToFederating).find(Boolean);
  if (obstacle) throw new DefinitionError(obstacle);
}

// A process and a container share no network, so where `auto` would mix them, all run as processes.
async function installAlike(
  definitions: readonly ServerDefinition[],
  choice: RuntimeChoice,
  options: WorkOptions,
): Promise<Installed[]> {
  const installed = await Promise.all(definitions.map((definition) => install(definition, choice, options)));
  const isMixed = new Set(installed.map(({ runtime }) => runtime)).size > 1;
  return isMixed ? installAlike(definitions, "process", options) : installed;
}

async function networkFor({ runtime, installation }: Installed, options: WorkOptions): Promise<Network> {
  if (runtime === "process") return loopbackNetwork();
  return (await import("./container-network.ts")).containerNetwork(installation, options);
}
