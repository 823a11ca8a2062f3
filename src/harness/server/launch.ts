import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { certificateAuthority, issueCertificate } from "../../../certs/index.ts";
import type { ServerDefinition } from "../definition/definition.ts";
import { DefinitionError, PortTakenError, ServerStartError, UnsupportedError } from "../definition/errors.ts";
import { atLeast, inSeries, plainVersion, sameRelease, satisfies } from "../definition/versions.ts";
import { type Installed, install, type RuntimeChoice, runtimeChoice } from "../runtimes/choose-runtime.ts";
import { onUsersNetwork } from "../runtimes/container/users-network.ts";
import type { OwnedFolder } from "../runtimes/owned-folder.ts";
import type { Installation, WorkOptions } from "../runtimes/runtime.ts";
import { makeWorkspace } from "../runtimes/workspace.ts";
import type { NodeInfo } from "./cluster.ts";
import { type Database, startDatabase } from "./database.ts";
import { type Interconnect, interconnect } from "./interconnect.ts";
import { likenessOf } from "./likeness.ts";
import { type NodeRun, ServerNode } from "./node.ts";
import { ifAnswering } from "./preload/loader.ts";
import { RunningServer, type ServerControl } from "./running-server.ts";
import { endpointsOf, type ServerInfo } from "./server-info.ts";
import { echoLog } from "./server-log.ts";
import { shortcutAt } from "./shortcut.ts";
import { askSoftware } from "./software-version.ts";
import { Supervisor } from "./supervisor.ts";

/** How to start a server. */
export interface StartOptions {
  /** Default: `XMPP_RUNTIME`, or else `auto`, which takes a container engine if one answers and a process if not. */
  readonly runtime?: RuntimeChoice;
  /** Cancels the start, and cleans up. */
  readonly signal?: AbortSignal;
  /** How long the server may take to get ready once launched, in milliseconds. Default: 60,000, or 180,000 for each node of a cluster. */
  readonly timeout?: number;
  /** Told which runtime `auto` took, and of downloads and image builds. Default: prints to standard error. */
  readonly onProgress?: (message: string) => void;
  /** Leaves the config folder, with the log, in place after the server stops. Default: whether `XMPP_KEEP` is 1. */
  readonly keep?: boolean;
  /** A testcontainers network, or the name of a network, for the server to join. It then runs in a container. */
  readonly network?: string | { getName(): string };
  /** Its host name on that network, which its certificate and the URLs that it gives out have. Default: `xmpp`. */
  readonly alias?: string;
}

/** A server that this process launched. */
export interface Launched {
  readonly info: ServerInfo;
  readonly control: ServerControl;
  /** Resolves, with words such as "exited with status 1", if it ends unasked. */
  readonly died: Promise<string>;
}

type Settings = WorkOptions & { readonly timeout: number; readonly keep: boolean };

/** Puts software on the network that the server is to be on, for the node with this index. */
type Attach = (installation: Installation, node: number) => Installation | Promise<Installation>;

const PORT_CHOICES = 5;
// A run starts a server many times, and once is enough to hear of it.
const told = new Set<string>();

/** Starts a server, and resolves when it is ready for clients. It does not outlive this process. */
export async function start(definition: ServerDefinition, options: StartOptions = {}): Promise<RunningServer> {
  const { info, control } = await launch(definition, options);
  return new RunningServer(info, control);
}

/** What `start` does, with the result in two parts so that one can go to another process. */
export async function launch(
  definition: ServerDefinition,
  options: StartOptions = {},
  installed?: Installed,
  seat: Attach = (installation) => installation,
): Promise<Launched> {
  if (!definition?.software || typeof definition.command !== "function") {
    throw new DefinitionError(
      "That is not a server definition. Pass the result of prosody(), ejabberd() or defineServer().",
    );
  }
  // A node that joins must copy every table before it boots.
  const timeout = options.timeout ?? ((definition.nodes ?? 1) > 1 ? 180_000 : undefined);
  const settings = settingsOf({ ...options, timeout });
  settings.signal.throwIfAborted();
  const choice = choiceFor(options);
  const [software] = await Promise.all([
    installed ?? install(definition, choice, settings),
    // With a cold cache, keys are made while packages download.
    ...Object.values(definition.certificates).map(issueCertificate),
  ]);
  const { network, alias = "xmpp" } = options;
  const attach: Attach =
    network === undefined
      ? seat
      : (installation, node) => (node > 0 ? installation : onUsersNetwork(installation, network, alias));

  for (let choices = 1; ; choices++) {
    try {
      const launched = await boot(definition, software, attach, settings);
      announce(definition, launched.info, choice, settings);
      return launched;
    } catch (error) {
      const portTaken = error instanceof PortTakenError || (error as Error).cause instanceof PortTakenError;
      if (!portTaken || choices === PORT_CHOICES) throw error;
    }
  }
}

function choiceFor({ runtime, network, alias }: StartOptions): RuntimeChoice {
  const choice = runtimeChoice(runtime);
  if (network === undefined && alias !== undefined)
    throw new DefinitionError("`alias` is the server's name on a container network. Give `network` too.");
  if (network === undefined) return choice;
  if (choice !== "process") return "container";
  throw new DefinitionError(
    `Only a container can join a network, but ${runtime ? "`runtime`" : "XMPP_RUNTIME"} asks for a process. Give runtime: "container".`,
  );
}

/** The options, with their defaults filled in. */
export function settingsOf(options: StartOptions): Settings {
  return {
    signal: options.signal ?? new AbortController().signal,
    onProgress: options.onProgress ?? print,
    timeout: options.timeout ?? 60_000,
    keep: options.keep ?? /^(1|true|yes)$/i.test(process.env.XMPP_KEEP ?? ""),
  };
}

function print(message: string): void {
  process.stderr.write(`xmpp-integration: ${message}\n`);
}

/** Starts a deployment: the definition's database, if it has one, and then its nodes. */
async function boot(
  definition: ServerDefinition,
  installed: Installed,
  attach: Attach,
  settings: Settings,
): Promise<Launched> {
  const { name, variant, domain, services, logXml, closed } = definition;
  const { runtime, installation } = installed;
  const workspace = await makeWorkspace(settings.keep);
  const supervisor = new Supervisor();
  let database: Database | undefined;
  let between: Interconnect | undefined;
  let stopEcho: (() => void) | undefined;
  const folders: OwnedFolder[] = [workspace];
  const nodes: ServerNode[] = [];
  async function takeDown(): Promise<void> {
    await supervisor.close();
    try {
      await all(nodes.map((node) => node.stop()));
    } finally {
      stopEcho?.();
      await Promise.all([database?.stop(), between?.remove(), ...folders.map((folder) => folder.remove())]);
    }
  }
  let stopped: Promise<void> | undefined;
  const stop = (): Promise<void> => (stopped ??= takeDown());
  if (settings.keep) settings.onProgress(`${name}: its config and log stay in ${workspace.path}`);

  try {
    const attached = await attach(installation, 0);
    if (definition.database && installed.database) {
      const schema = Buffer.from(installation.probed.schema ?? "", "base64");
      database = await startDatabase(definition.database, installed.database, schema, supervisor, settings);
    }
    const { nodes: count = 1 } = definition;
    if (count > 1) between = await interconnect(count, installation, database?.network);
    const logFile = join(workspace.path, "server.log");
    const secret = randomBytes(16).toString("hex");
    const surroundings = {
      definition,
      database,
      interconnect: between,
      logFile,
      componentSecret: secret,
      supervisor,
      settings,
    };
    nodes.push(new ServerNode(0, workspace.path, attached, surroundings));
    for (let index = 1; index < count; index++) {
      const folder = await makeWorkspace(settings.keep);
      folders.push(folder);
      if (settings.keep) settings.onProgress(`${name}: the config of node ${index + 1} stays in ${folder.path}`);
      nodes.push(new ServerNode(index, folder.path, await attach(installation, index), surroundings));
    }
    stopEcho = definition.logOutput ? echoLog(logFile, name) : undefined;

    async function describeNode({ daemon }: NodeRun): Promise<NodeInfo> {
      const port = daemon.ports[definition.loaderPort ?? ""];
      const loader = port ? await ifAnswering({ host: daemon.host, port, secret }) : undefined;
      const plainPort = daemon.ports[definition.shortcutPort ?? ""];
      const shortcut = plainPort ? await shortcutAt(daemon.host, plainPort, domain) : undefined;
      return { endpoints: endpointsOf(definition, daemon), loader, shortcut };
    }
    async function describe(runs: readonly NodeRun[], asked: ServerDefinition): Promise<ServerInfo> {
      const { placement, context, secrets, daemon } = runs[0] as NodeRun;
      const described = await Promise.all(runs.map(describeNode));
      const { cert: ca, certFile: caFile } = await certificateAuthority();
      const info: ServerInfo = {
        ...{ name, variant, runtime, domain, ca, caFile, logFile, logXml },
        ...likenessOf(definition, logFile),
        version: context.version,
        revision: context.probed.revision || undefined,
        ...(described[0] as NodeInfo),
        nodes: between && described,
        networkEndpoints: placement.alias
          ? endpointsOf(definition, { host: placement.alias, ports: placement.ports })
          : undefined,
        secrets,
        services: { ...services, component: services?.component ? { domain: services.component, secret } : undefined },
        closed: typeof closed === "string" ? atLeast(context.version, closed) : closed,
        createAccount: definition.createAccount,
        target: definition.createAccount && { domain, host: daemon.host, ports: daemon.ports, ca },
        expiry: definition.expiry,
        database: definition.database?.name,
        configDir: workspace.path,
      };
      const reported = await reportedVersion(new RunningServer(info, control));
      const probed = plainVersion(info.version);
      // A checkout calls itself by a hash or "unknown", and its probe knows better.
      const isNews = reported && !sameRelease(reported, probed) && !(context.probed.checkout && probed);
      const version = isNews ? reported : probed || "unknown";
      if (satisfies(version, asked)) return { ...info, version, ...likenessOf(definition, logFile) };
      throw new ServerStartError(
        `${name} ${asked.version} was asked for, but what started is ${version}. Ask for that, or for no version.`,
      );
    }
    const onEach = async (index: number | undefined, act: (node: ServerNode) => Promise<void>): Promise<void> =>
      void (await all(nodes.filter((_, own) => own === (index ?? own)).map(act)));
    // All are down before any comes back, and they come back together, since each may wait for the others' data.
    async function shutDownCluster(): Promise<void> {
      if (between) for (const node of nodes.toReversed()) await node.shutDown();
    }
    const control: ServerControl = {
      stop,
      pause: (index) => supervisor.serially(() => onEach(index, (node) => node.pause())),
      resume: (index) => supervisor.serially(() => onEach(index, (node) => node.resume())),
      kill: (index) => supervisor.serially(() => onEach(index, (node) => node.kill())),
      restart: (index) =>
        supervisor.serially(async (signal) => {
          if (index === undefined) await shutDownCluster();
          await onEach(index, (node) => node.restart(signal));
        }),
      amongNodes: (change) => supervisor.serially(change),
      restartDatabase: () => supervisor.serially(async (signal) => database?.restart(signal)),
      upgrade: (version) =>
        supervisor.serially(async (signal) => {
          // The old version is left alone until the new one is at hand.
          const asked = inVersion(definition, version);
          const next = await install(asked, runtime, { ...settings, signal });
          const attached = await Promise.all(nodes.map((_, index) => attach(next.installation, index)));
          await shutDownCluster();
          return describe(
            await all(nodes.map((node, index) => node.replace(attached[index] as Installation, signal))),
            asked,
          );
        }),
    };

    const runs: NodeRun[] = [];
    for (const node of nodes) runs.push(await node.start(settings.signal));
    const info = await describe(runs, definition);
    const username = definition.administrator;
    const administrator = username ? await new RunningServer(info, control).createAccount({ username }) : undefined;
    settings.signal.throwIfAborted();
    return { info: { ...info, administrator }, control, died: supervisor.died };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** As `Promise.all`, but it fails only when none is under way any more. */
async function all<T>(works: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(works);
  return Promise.all(works);
}

/** The same server in another version. Throws `UnsupportedError` if it has no others. */
export function inVersion(definition: ServerDefinition, version: string): ServerDefinition {
  if (typeof version !== "string" || !version)
    throw new DefinitionError('`version` must be text, as in restart({ version: "latest" }).');
  if (definition.inVersion) return { ...definition, ...definition.inVersion(version) };
  throw new UnsupportedError(
    `${definition.name} has no other version to restart as. Only a shipped server has, and not with \`image\`.`,
  );
}

/** The version by XEP-0092, or nothing where the server makes no accounts or does not say. */
async function reportedVersion(server: RunningServer): Promise<string | undefined> {
  const client = await server.connect(undefined, { presence: false, timeout: 10_000 }).catch(() => undefined);
  const software = client && (await askSoftware(client));
  void client?.close();
  return software?.version;
}

function announce(
  definition: ServerDefinition,
  info: ServerInfo,
  choice: RuntimeChoice,
  { onProgress }: Settings,
): void {
  const { name, version, runtime } = info;
  const newest = definition.newestKnownVersion;
  const how = `${name} ${version} is running ${runtime === "container" ? "in a container" : "as a process"}`;
  // A caller's own listener hears it at each start.
  if (choice === "auto" && onProgress !== print) onProgress(how);
  if (newest && atLeast(version, newest) && !inSeries(version, newest)) {
    onProgress(`${name} ${version} is newer than any version that we know; it runs with the config for ${newest}`);
  }
  const { tree, inVersion } = definition;
  // `up` and `exec` have a listener of their own. `run` and `explore` have none, and print the list with their report.
  const differences =
    onProgress === print
      ? "; the report lists how it differs, and so does the command `up`"
      : [", which differs like this:", ...(info.adjustments ?? [])].join("\n  ");
  const isOldDefault = newest && !definition.version && inVersion && !atLeast(version, newest);
  const notices = [
    choice === "auto" && onProgress === print && how,
    tree?.unbuilt && `${tree.name}: ${tree.unbuilt} was saved after the last build, and the build is what runs`,
    isOldDefault &&
      `${name} ${version} is the default here, but ${newest} is newer: with Docker or Podman, ask for ${name}@latest`,
    info.copyOf && `${name} runs a copy of ${info.copyOf}${differences}`,
  ];
  for (const notice of notices) {
    if (!notice || told.has(notice)) continue;
    told.add(notice);
    onProgress(notice);
  }
}
