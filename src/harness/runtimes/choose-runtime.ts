import type { ServerDefinition } from "../definition/definition.ts";
import { DefinitionError, RuntimeUnavailableError } from "../definition/errors.ts";
import { atLeast, plainVersion, satisfies } from "../definition/versions.ts";
import { ENGINE_REMEDY, engineStatus } from "./container/status.ts";
import type { Installation, Runtime, RuntimeName, WorkOptions } from "./runtime.ts";

/** A runtime, or `auto`: a container engine if one answers, else a process. */
export type RuntimeChoice = RuntimeName | "auto";

/** Software that is ready to run, and in which runtime. */
export interface Installed {
  readonly runtime: RuntimeName;
  readonly installation: Installation;
  /** That of the definition's database. */
  readonly database?: Installation;
}

const CANDIDATES: Record<RuntimeChoice, RuntimeName[]> = {
  auto: ["container", "process"],
  container: ["container"],
  process: ["process"],
};

/** The runtime asked for by `choice`, else by `XMPP_RUNTIME`, else `auto`. */
export function runtimeChoice(choice?: string): RuntimeChoice {
  const asked = choice ?? (process.env.XMPP_RUNTIME || "auto");
  const name = asked.trim().toLowerCase();
  if (Object.hasOwn(CANDIDATES, name)) return name as RuntimeChoice;
  throw new DefinitionError(
    `Unknown runtime "${asked}"${choice ? "" : " in XMPP_RUNTIME"}. Use auto, container or process.`,
  );
}

/** Gets the definition's software ready in the first runtime of `choice` that can give the version asked for. */
export async function install(
  definition: ServerDefinition,
  choice: RuntimeChoice,
  options: WorkOptions,
): Promise<Installed> {
  const { name, version, leastVersion = "0", software, database } = definition;
  if (definition.tree && choice === "container") {
    throw new DefinitionError(
      `${definition.tree.name} was built for this machine, so it runs as a process. Let the runtime be "auto" or "process".`,
    );
  }
  const reasons: string[] = [];
  for (const runtime of CANDIDATES[choice]) {
    try {
      const engine = await load(runtime, definition);
      const installation = await engine.install(name, software, options);
      const found = plainVersion(installation.probed.version ?? "");
      if (found && !atLeast(found, leastVersion))
        reasons.push(`  ${runtime}: it can give ${name} ${found} only, and the least that works is ${leastVersion}`);
      else if (found && !satisfies(found, definition)) reasons.push(`  ${runtime}: it can give ${name} ${found} only`);
      else if (!database) return { runtime, installation };
      else return { runtime, installation, database: await engine.install(database.name, database.software, options) };
    } catch (error) {
      if (!(error instanceof RuntimeUnavailableError)) throw error;
      reasons.push(`  ${runtime}: ${error.message}`);
    }
  }
  const heading = `Cannot run ${name}${version ? ` ${version}` : ""} here.`;
  const advice = (await remedies(definition, choice)).map((remedy) => `  - ${remedy}`);
  throw new RuntimeUnavailableError([heading, ...reasons, "Any one of these will do:", ...advice].join("\n"));
}

// Each runtime is imported when it is needed: the client of a container engine takes longer to load than Prosody to boot.
async function load(runtime: RuntimeName, { name, software }: ServerDefinition): Promise<Runtime> {
  if (runtime === "process") return (await import("./process/index.ts")).processRuntime;
  if (!software.dockerfile && !software.image) {
    const versions = software.versions && new Intl.ListFormat("en", { type: "disjunction" }).format(software.versions);
    throw new RuntimeUnavailableError(
      versions ? `it can give ${name} ${versions} only` : `${name} has no image or Dockerfile`,
    );
  }
  const engine = await engineStatus();
  if (!engine.available) throw new RuntimeUnavailableError(engine.reason);
  return (await import("./container/index.ts")).containerRuntime;
}

/** How to get a server's own programs on this system. */
export function installAdvice(server: string): string {
  if (process.platform === "win32") return "Run this inside WSL with Debian or Ubuntu.";
  // Homebrew is not named, since it has no maintained Prosody.
  return `Install ${server} with a package manager that has it, or build it, and put it on PATH.`;
}

async function remedies(
  { name, version, software, lacks }: ServerDefinition,
  choice: RuntimeChoice,
): Promise<string[]> {
  const hasEngine = choice !== "process" && (await engineStatus()).available;
  return [
    (software.dockerfile || software.image) &&
      (hasEngine ? "Mend what the container runtime says above." : ENGINE_REMEDY),
    !software.containerOnly &&
      choice !== "container" &&
      (lacks?.software ?? installAdvice(version ? `${name} ${version}` : name)),
    choice !== "auto" &&
      `Let the runtime be "auto" instead of "${choice}" (the runtime option, --runtime or XMPP_RUNTIME).`,
    version && "Ask for a version named above, or for none.",
  ].filter((remedy): remedy is string => Boolean(remedy));
}
