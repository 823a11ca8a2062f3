import { isPath, resolveServer, serversOfThisRun } from "../../servers/index.ts";
import type { ServerDefinition } from "../harness/definition/definition.ts";
import { inSeries, plainVersion } from "../harness/definition/versions.ts";
import { isExternal } from "../harness/server/external/address.ts";
import { oneOf, UsageError } from "./messages.ts";

/** The servers that --server names, or else those of XMPP_SERVERS, or else the default ones. */
export function chosenServers(named: readonly string[] | undefined): string[] {
  const specs = named ?? serversOfThisRun();
  return [...new Set(specs.map((spec) => (isPath(spec) ? spec : spec.toLowerCase())))];
}

/** The definition of a server that we are to start. A version that cannot be had is refused before any download. */
export async function definitionOf(spec: string): Promise<ServerDefinition> {
  if (isExternal(spec))
    throw new UsageError('Only "run" takes a server that is already up. Name one to start, such as prosody.');
  const definition = await resolveServer(spec);
  const { name, version, software } = definition;
  if (version && software.versions && !software.dockerfile) {
    const { probe } = await import("../harness/runtimes/process/index.ts");
    const installed = plainVersion((await probe(software, ""))?.version ?? "");
    if (!inSeries(installed, version))
      oneOf(`${name} version`, version, [...software.versions, installed].filter(Boolean));
  }
  return definition;
}

/** A definition with the ports of `--port`. */
export function withPorts(definition: ServerDefinition, ports?: Readonly<Record<string, number>>): ServerDefinition {
  return { ...definition, fixedPorts: { ...definition.fixedPorts, ...ports } };
}
