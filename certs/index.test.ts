import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { connect, createServer } from "node:tls";
import { tsImport } from "tsx/esm/api";
import { afterAll, afterEach, beforeEach, expect, test, vi } from "vitest";
import { certificateAuthority, issueCertificate } from "./index.ts";

const cache = mkdtempSync(join(tmpdir(), "certs-"));
beforeEach(() => void vi.stubEnv("XMPP_CACHE_DIR", cache));
afterEach(() => void vi.unstubAllEnvs().useRealTimers());
afterAll(() => rmSync(cache, { recursive: true }));

async function handshake({ cert, key }, servername) {
  const server = createServer({ cert, key }, (socket) => socket.end()).listen(0, "127.0.0.1");
  await once(server, "listening");
  const ca = (await certificateAuthority()).cert;
  const socket = connect({ host: "127.0.0.1", port: server.address().port, servername, ca });
  try {
    await once(socket, "secureConnect");
    return "verified";
  } catch (error) {
    return error.code;
  } finally {
    socket.destroy();
    server.close();
  }
}

/** A copy of the module with state of its own. */
const anotherProcess = () => tsImport("./index.ts", import.meta.url);

test("a leaf verifies for each of its names and no other", async () => {
  const leaf = await issueCertificate({ names: ["a.test", "bücher.test", "127.0.0.1"] });
  expect(await handshake(leaf, "a.test")).toBe("verified");
  expect(await handshake(leaf, "xn--bcher-kva.test")).toBe("verified");
  expect(await handshake(leaf, undefined)).toBe("verified");
  expect(await handshake(leaf, "b.test")).toBe("ERR_TLS_CERT_ALTNAME_INVALID");
});

test("a leaf for servers only can serve, and has no other purpose", async () => {
  const [usual, narrow] = await Promise.all(
    [false, true].map((serverOnly) => issueCertificate({ names: ["a.test"], serverOnly })),
  );

  expect(await handshake(narrow, "a.test")).toBe("verified");
  expect([usual, narrow].map(({ cert }) => new X509Certificate(cert).keyUsage)).toEqual([
    ["1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.3.2"],
    ["1.3.6.1.5.5.7.3.1"],
  ]);
  await expect(issueCertificate({ names: ["bot@a.test"], kind: "client", serverOnly: true })).rejects.toThrow(/both/);
});

test("an expired leaf is refused as expired", async () => {
  expect(await handshake(await issueCertificate({ names: ["a.test"], expired: true }), "a.test")).toBe(
    "CERT_HAS_EXPIRED",
  );
});

test("a client certificate carries its JID and cannot serve", async () => {
  const certificate = new X509Certificate((await issueCertificate({ names: ["bot@a.test"], kind: "client" })).cert);
  expect(certificate.subjectAltName).toContain("XmppAddr:bot@a.test");
  expect(certificate.keyUsage).toEqual(["1.3.6.1.5.5.7.3.2"]);
});

test("keys are private to the user, and a second process makes none", async () => {
  const leaf = await issueCertificate({ names: ["a.test"] });
  expect(statSync(leaf.keyFile).mode & 0o077).toBe(0);
  expect(statSync(dirname(leaf.keyFile)).mode & 0o077).toBe(0);
  expect(await (await anotherProcess()).issueCertificate({ names: ["a.test"] })).toEqual(leaf);
});

test("two processes with a cold cache agree on one CA", async () => {
  vi.stubEnv("XMPP_CACHE_DIR", join(cache, "cold"));
  const processes = [await anotherProcess(), await anotherProcess()];
  const [first, second] = await Promise.all(processes.map((certs) => certs.certificateAuthority()));
  expect(first).toEqual(second);
});

test.each([
  ["garbled", (leaf) => writeFileSync(leaf.certFile, "junk")],
  ["without its key", (leaf) => rmSync(leaf.keyFile)],
  ["without its certificate", (leaf) => rmSync(leaf.certFile)],
])("a cache entry that is %s is made again", async (_, damage) => {
  damage(await issueCertificate({ names: ["damaged.test"] }));
  expect(await handshake(await issueCertificate({ names: ["damaged.test"] }), "damaged.test")).toBe("verified");
});

test("certificates are renewed months before they expire, and expired ones removed", async () => {
  vi.stubEnv("XMPP_CACHE_DIR", join(cache, "renewal"));
  const old = await certificateAuthority();
  const end = Date.parse(new X509Certificate(old.cert).validTo);
  vi.setSystemTime(end - 90 * 86_400_000);
  expect((await (await anotherProcess()).certificateAuthority()).cert).not.toBe(old.cert);
  expect(existsSync(old.keyFile)).toBe(true);
  vi.setSystemTime(end + 1);
  await (await anotherProcess()).certificateAuthority();
  expect(existsSync(old.keyFile)).toBe(false);
});

test("an unusable cache folder is named, with the remedy", async () => {
  writeFileSync(join(cache, "file"), "");
  vi.stubEnv("XMPP_CACHE_DIR", join(cache, "file"));
  await expect(certificateAuthority()).rejects.toThrow(/Set XMPP_CACHE_DIR/);
});
