import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { afterEach, expect, test, vi } from "vitest";
import { defineServer, prosody, ServerStartError, start } from "../../src/index.ts";

const quiet = { onProgress: () => {} };
const shell = (script, more = {}) =>
  defineServer({ name: "sample", command: () => ({ command: "sh", args: ["-c", script] }), ...more });
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test("a server starts, makes accounts, and leaves nothing when stopped, however often", async () => {
  const progress = [];
  const server = await start(prosody(), { onProgress: (message) => progress.push(message) });
  const account = await server.createAccount({ username: "bot", password: `"'<& ]]` });
  const bot = await server.connect(account);
  expect(account).toEqual({ jid: "bot@localhost", username: "bot", password: `"'<& ]]` });
  expect(server.id).toBe(`prosody@${server.version}`);
  expect(readFileSync(server.caFile, "utf8")).toBe(server.ca);
  await expect(server.createAccount({ username: "bot" })).rejects.toThrow(/bot@localhost: conflict.*exists already/);
  // A test's `server` has bound methods, and `map` gives each an index too.
  const warn = vi.spyOn(process, "emitWarning");
  await Promise.all([{ username: "mapped" }].map(server.createAccount, server));
  expect(warn).not.toHaveBeenCalled();

  await Promise.all([server.stop(), server.stop()]);
  await server.stop();

  expect(bot.isClosed).toBe(true);
  expect(existsSync(server.configDir)).toBe(false);
  await expect(server.connect()).rejects.toThrow(/has been stopped/);
});

test("a generic definition gets its files, certificates, ports and arguments", async () => {
  const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const progress = [];
  const definition = shell(`cat sub/file; head -n 1 certs/peer.crt; echo "$0"; exec tail -f /dev/null`, {
    ports: ["c2s", "admin"],
    certificates: { peer: { names: ["peer.test"] } },
    files: ({ ports }) => ({ "sub/file": `port ${ports.admin}\n` }),
    args: ["extra argument"],
    logOutput: true,
    ready: async () => expect(stderr).toHaveBeenCalledWith("[sample] extra argument\n"),
  });
  await using server = await start(definition, {
    runtime: "auto",
    keep: true,
    onProgress: (message) => progress.push(message),
  });

  expect(server.log()).toMatch(/^port \d+\n-----BEGIN CERTIFICATE-----\nextra argument\n$/);
  expect(progress.at(-1)).toBe("sample unknown is running as a process");
  expect(() => server.endpoints.bosh).toThrow("The server has no bosh endpoint.");
  await server.stop();
  expect(existsSync(`${server.configDir}/server.log`)).toBe(true);
  rmSync(server.configDir, { recursive: true });
});

test.each([
  ["dies", shell("echo 'bad option x' >&2; exit 3"), /it exited with status 3. From its log:\n {2}bad option x/],
  [
    "is not there",
    defineServer({ name: "x", command: () => ({ command: "no-such-server" }) }),
    /no-such-server: not found/,
  ],
  [
    "logs a fatal line",
    shell("echo no key; exec tail -f /dev/null", { fatalLog: /no key/ }),
    /refused its config.*\n {2}no key/,
  ],
])("a server that %s fails the start with its log", async (_, definition, message) => {
  const error = await start(definition, { runtime: "process" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ServerStartError);
  expect(error.message).toMatch(message);
});

test("a start can time out or be cancelled, and cleans up", async () => {
  const cancel = new AbortController();
  const folders = [];
  const files = ({ configDir }) => ({ [folders.push(configDir)]: "" });
  const silent = shell("exec tail -f /dev/null", { files });
  await expect(start(silent, { runtime: "process", timeout: 1 })).rejects.toThrow(/was not ready after/);
  const ready = () => new Promise(() => cancel.abort(new Error("enough")));
  await expect(start({ ...silent, ready }, { runtime: "process", signal: cancel.signal })).rejects.toThrow(/^enough$/);
  expect(folders.map(existsSync)).toEqual([false, false]);
});

test("a port taken between choosing and binding is given up for another", async () => {
  const definition = prosody();
  const squatter = createServer();
  async function files(context) {
    if (!squatter.listening) await once(squatter.listen(context.ports.c2s, "127.0.0.1"), "listening");
    return definition.files(context);
  }
  await using server = await start({ ...definition, files }, quiet);
  expect(server.endpoints.c2s.port).not.toBe(squatter.address().port);
  await server.connect();
  squatter.close();
});

test("a file outside the config folder is refused", async () => {
  const escaping = shell("", { files: () => ({ "a/../../b": "" }) });
  await expect(start(escaping, { runtime: "process" })).rejects.toThrow(/lies outside the config folder/);
});

test("when no runtime can work, one message has each reason and the remedies", async () => {
  vi.stubEnv("PATH", "/nonexistent");
  vi.stubEnv("DOCKER_HOST", "unix:///nonexistent.sock");
  await expect(start(prosody(), { runtime: "auto" })).rejects.toThrow(
    /^Cannot run prosody here.\n {2}container: .+\n {2}process: prosody is not on PATH, and there is no apt.*\n.*\n {2}- Install Docker.*\n {2}- Install prosody/,
  );
  await expect(start(prosody(), { runtime: "docker" })).rejects.toThrow(
    'Unknown runtime "docker". Use auto, container or process.',
  );
});

test("a version that the runtime cannot give is an error that says which it can", async () => {
  await expect(start(prosody({ version: "0.9" }), { runtime: "container" })).rejects.toThrow(
    /can give prosody 0.12, 13.0, or 13.0.8 only/,
  );
  const older = shell("", { version: "2", software: { probe: "echo version=1.5" } });
  await expect(start(older, { runtime: "process" })).rejects.toThrow(
    /Cannot run sample 2 here.\n {2}process: it can give sample 1.5 only/,
  );
  await expect(start(prosody({ image: "mine" }), { runtime: "process" })).rejects.toThrow(
    /image mine needs a container engine/,
  );
});

test("a version newer than we know runs, and says so", async () => {
  const progress = [];
  const newer = shell("exec tail -f /dev/null", {
    newestKnownVersion: "13.0",
    software: { probe: "echo version=14.0.2" },
    ready: async () => {},
  });
  await using server = await start(newer, { runtime: "process", onProgress: (message) => progress.push(message) });
  expect(server.version).toBe("14.0.2");
  expect(progress).toEqual(["sample 14.0.2 is newer than any version that we know; it runs with the config for 13.0"]);
});
