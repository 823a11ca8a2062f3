import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { openRawStream } from "../../client/index.ts";
import type { ReadinessTarget, ServerDefinition } from "../definition/definition.ts";
import { authority } from "../definition/endpoints.ts";
import { PortTakenError } from "../definition/errors.ts";
import type { Daemon } from "../runtimes/runtime.ts";
import { logPosition, readLog } from "./server-log.ts";

const POLL_INTERVAL = 15;
const PORT_TAKEN = /address already in use|eaddrinuse|failed to open server port/i;
const BAD_CERTIFICATE = /CERT|UNABLE_TO_VERIFY/;

/**
 * Resolves if the `c2s` port gives a verified TLS handshake and then stream features. An open port proves too little:
 * a server opens its ports even when it could not read its key.
 */
export async function offersFeaturesOverTls(target: ReadinessTarget, signal?: AbortSignal): Promise<void> {
  return offersFeatures(target, true, signal);
}

async function offersFeatures(
  { domain, host, ports, ca }: ReadinessTarget,
  tls: boolean,
  signal?: AbortSignal,
): Promise<void> {
  const stream = await openRawStream({ service: `xmpp://${authority(host, ports.c2s)}`, domain, ca, signal });
  try {
    await stream.open({}, { signal });
    if (tls) await stream.startTls({ signal });
    await stream.close();
  } finally {
    stream.destroy();
  }
}

/** Readiness for a server that has a bad certificate on purpose: the handshake gets far enough for us to refuse it. */
export async function refusesCertificate(target: ReadinessTarget): Promise<void> {
  try {
    await offersFeaturesOverTls(target);
  } catch (error) {
    if (isBadCertificate(error)) return;
    throw error;
  }
  throw new Error("its certificate was accepted");
}

/** Waits until a launched server is ready. It rejects at once, with a few words, if that can no longer happen. */
export async function untilReady(
  definition: ServerDefinition,
  daemon: Daemon,
  target: ReadinessTarget,
  log: { readonly file: string; readonly from: number },
  limits: { readonly signal: AbortSignal; readonly timeout: number },
): Promise<void> {
  const over = new AbortController();
  const signal = AbortSignal.any([over.signal, limits.signal]);
  const deadline = Date.now() + limits.timeout;
  let lastError = "no answer";
  let checkedUpTo = log.from;

  function checkLog(): void {
    if (checkedUpTo === logPosition(log.file)) return;
    checkedUpTo = logPosition(log.file);
    const text = readLog(log.file, log.from, checkedUpTo);
    if (PORT_TAKEN.test(text)) throw new PortTakenError("could not bind its ports");
    if (definition.fatalLog && text.search(definition.fatalLog) >= 0) throw new Error("refused its config");
  }
  async function watch(): Promise<never> {
    for (; Date.now() < deadline; await pause(POLL_INTERVAL, undefined, { signal })) checkLog();
    throw new Error(`was not ready after ${limits.timeout / 1000} s (${lastError})`);
  }
  // A server has no common way to announce that it is up, so it is asked until it answers.
  async function ask(): Promise<void> {
    for (; ; await pause(POLL_INTERVAL, undefined, { signal })) {
      try {
        if (definition.ready) return void (await definition.ready(target));
        // Our own ports are up when clients are served, or else the definition has left them out.
        for (const [name, port] of Object.entries(target.ports))
          if (name !== definition.loaderPort && name !== definition.shortcutPort) await accepts(target.host, port);
        return await offersFeatures(target, !definition.unencrypted);
      } catch (error) {
        lastError = (error as Error).message;
        if (isBadCertificate(error)) throw new Error(`presents the wrong certificate (${lastError})`, { cause: error });
      }
    }
  }

  try {
    const how = await Promise.race([ask(), watch(), daemon.died]);
    if (how && PORT_TAKEN.test(readLog(log.file, log.from))) throw new PortTakenError("could not bind its ports");
    if (how) throw new Error(how);
    checkLog();
  } finally {
    over.abort();
  }
}

async function accepts(host: string, port: number): Promise<void> {
  const socket = connect({ host, port });
  await once(socket, "connect").finally(() => socket.destroy());
}

function isBadCertificate(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return BAD_CERTIFICATE.test(String((error as NodeJS.ErrnoException).code)) || isBadCertificate(error.cause);
}
