import { cacheDir } from "../../../certs/cache-dir.ts";
import { defaultServers, resolveServer, shippedServers } from "../../../servers/index.ts";
import { installAdvice } from "../../harness/runtimes/choose-runtime.ts";
import { ENGINE_REMEDY, engineStatus } from "../../harness/runtimes/container/status.ts";
import { probe } from "../../harness/runtimes/process/index.ts";
import { canFetchPackages } from "../../harness/runtimes/process/package-cache.ts";
import { checkWritable } from "../../verdict/write-files.ts";
import { columns, explain } from "../messages.ts";
import { Status } from "../status.ts";

interface Check {
  readonly subject: string;
  readonly finding: string;
  /** Missing if all is well. */
  readonly remedy?: string;
}

/** Says what works on this machine and how to mend the rest. It downloads and starts nothing. */
export async function doctor(): Promise<number> {
  const [container, ...processes] = await Promise.all([checkEngine(), ...defaultServers.map(checkProcess)]);
  const cache = checkCache();
  const rows = [container, ...processes, cache].flatMap(({ subject, finding, remedy }) => [
    [remedy ? "no" : "ok", subject, finding],
    ...(remedy ? [["", "", remedy]] : []),
  ]);
  for (const { name, needs } of shippedServers) if (needs) rows.push(await optionalRow(name));
  const canRun = !cache.remedy && (!container.remedy || processes.every((check) => !check.remedy));
  const verdict = canRun
    ? `Every server of a default run can run here. The runtime "auto" takes ${container.remedy ? "a process" : "a container"}.`
    : "Not every server can run here. Mend what is marked above; one runtime is enough.";
  process.stdout.write(
    `Node ${process.versions.node} on ${process.platform} ${process.arch}\n${columns(rows)}\n${verdict}\n`,
  );
  return canRun ? Status.ok : Status.failed;
}

async function checkEngine(): Promise<Check> {
  const engine = await engineStatus();
  if (engine.available) return { subject: "container", finding: engine.description };
  return { subject: "container", finding: engine.reason, remedy: ENGINE_REMEDY };
}

async function checkProcess(name: string): Promise<Check> {
  const subject = `process: ${name}`;
  if (process.platform === "win32")
    return { subject, finding: "not on Windows", remedy: "Use WSL with Debian or Ubuntu, or a container." };
  const installed = await probe((await resolveServer(name)).software, "");
  if (installed) return { subject, finding: `${installed.version} is installed` };
  if (await canFetchPackages())
    return { subject, finding: "not installed; apt fetches it into the cache on first use, without root" };
  return {
    subject,
    finding: "not on PATH, and there is no apt to fetch it with",
    remedy: installAdvice(name),
  };
}

/** A server that the user must bring. Its absence is no fault. */
async function optionalRow(name: string): Promise<string[]> {
  const subject = `optional: ${name}`;
  try {
    const installed = await probe((await resolveServer(name)).software, "");
    return installed ? ["ok", subject, `${installed.version} is installed`] : ["--", subject, "not installed"];
  } catch (error) {
    return ["--", subject, explain(error)];
  }
}

function checkCache(): Check {
  try {
    checkWritable(cacheDir(), []);
    return { subject: "cache", finding: cacheDir() };
  } catch (error) {
    return { subject: "cache", finding: explain(error), remedy: "XMPP_CACHE_DIR moves the cache." };
  }
}
