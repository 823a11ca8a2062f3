import { createHash } from "node:crypto";
import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { cacheDir } from "./cache-dir.ts";
import type { Validity } from "./sign.ts";
import { type Certificate, cached } from "./store.ts";

export type { Certificate };

/** What a certificate should say. */
export interface CertificateRequest {
  /** Host names and IP addresses for a server, bare JIDs for a client. Give other names for a wrong-name certificate. */
  readonly names: readonly string[];
  /** Who presents it. Default: `server`. */
  readonly kind?: "server" | "client";
  /** Makes one whose validity has ended. */
  readonly expired?: boolean;
  /** Leaves client authentication out of a server's purposes, as public authorities now do. */
  readonly serverOnly?: boolean;
}

const DAY = 86_400_000;
// Each period has a folder of its own, valid well past the period's end. Renewal thus never replaces a file in use.
const PERIOD = 180 * DAY;
// Fixed for the life of the process, so that all its servers and clients share one CA.
const period = Math.floor(Date.now() / PERIOD);
const valid: Validity = { notBefore: new Date(period * PERIOD - 30 * DAY), notAfter: new Date((period + 2) * PERIOD) };
const lapsed: Validity = { notBefore: valid.notBefore, notAfter: new Date(period * PERIOD - DAY) };

const certsDir = (): string => join(cacheDir(), "certs");

/** The test CA of this user, made on first use. Trust it only in tests: it signs any name that it is asked to. */
export function certificateAuthority(): Promise<Certificate> {
  return cached(join(certsDir(), String(period), "ca"), async () => {
    const { generateKey, signAuthority } = await import("./sign.ts");
    await removeExpiredPeriods();
    return signAuthority(await generateKey(), valid);
  });
}

/** A certificate signed by the test CA. The same request gives the same certificate, from the cache. */
export async function issueCertificate(request: CertificateRequest): Promise<Certificate> {
  const { kind = "server", expired = false, serverOnly = false } = request;
  const names = [...new Set(request.names)];
  if (names.length === 0) throw new TypeError("A certificate needs at least one name in `names`.");
  if (serverOnly && kind === "client")
    throw new TypeError('A certificate cannot be both `serverOnly` and of the kind "client". Leave one of them out.');
  const use = serverOnly ? "server-only" : kind;
  const authority = await certificateAuthority();
  const digest = createHash("sha256").update(JSON.stringify([authority.cert, use, expired, names]));
  return cached(join(certsDir(), String(period), digest.digest("hex").slice(0, 24)), async () => {
    const { generateKey, signLeaf } = await import("./sign.ts");
    return signLeaf(authority, await generateKey(), use, names, expired ? lapsed : valid);
  });
}

async function removeExpiredPeriods(): Promise<void> {
  for (const name of await readdir(certsDir()).catch(() => [])) {
    if (/^\d+$/.test(name) && Number(name) + 2 <= period)
      await rm(join(certsDir(), name), { recursive: true, force: true });
  }
}
