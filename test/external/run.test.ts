import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, onTestFinished, test, vi } from "vitest";
import { parse, xml } from "../../src/extensions/index.ts";
import { planAttachment } from "../../src/harness/server/external/attach.ts";
import { Tenancy } from "../../src/harness/server/external/tenancy.ts";
import { prosody, start } from "../../src/index.ts";
import { cli, installWithSuites, lineFrom } from "../testing/cli.ts";
import { census, PLUGINS } from "./census.ts";

vi.setConfig({ testTimeout: 180_000 });

const project = mkdtempSync(join(tmpdir(), "external-"));
await installWithSuites(project, {
  "sample/sample.test.js": `
    import { xml } from "../../src/extensions/index.js";
    for (const round of [1, 2]) test("fresh " + round, async ({ alice, bob }) => {
      expect([await alice.roster.get(), await bob.all(xml("presence", { type: "subscribe" }))]).toEqual([[], []]);
      await alice.roster.subscribe(bob.jid.bare);
    });
    test("room", async ({ room, bob }) => {
      await room.configure({ persistent: true });
      await room.setAffiliation(bob.jid.bare, "owner");
      await room.setAffiliation(room.self.jid.bare, "member");
    });
    test("crowd", ({ alice, bob, carol }) => [alice, bob, carol]);
    test("archive", async ({ alice }) => expect(await alice.mam.query().toArray()).toEqual([]));
    test("bosh", ({ server }) => server.endpoints.bosh);
    test("restart", { ownServer: true }, ({ server }) => server.restart());`,
  "stores/stores.test.js": `
    import { parse } from "../../src/extensions/index.js";
    for (const round of [1, 2]) test("stores " + round, async ({ alice, bob, server, unique }) => {
      const ask = (type, payload, to) => alice.request(parse('<iq type="' + type + '"' + (to ? ' to="' + to + '">' : ">") + payload + "</iq>"));
      const publish = (node) => '<pubsub xmlns="http://jabber.org/protocol/pubsub"><publish node="' + node + '"><item id="1"><a xmlns="urn:a">new</a></item></publish></pubsub>';
      await bob.send(parse('<message to="' + alice.jid + '"><body>Not blocked</body></message>'));
      await alice.next(parse("<message><body>Not blocked</body></message>"), { after: bob });
      await ask("set", '<block xmlns="urn:xmpp:blocking"><item jid="' + bob.jid.bare + '"/></block>');
      await ask("set", '<vCard xmlns="vcard-temp"><NICKNAME>new</NICKNAME></vCard>');
      await ask("set", '<query xmlns="jabber:iq:private"><a xmlns="urn:a">new</a></query>');
      for (const node of ["urn:theirs", unique("node")]) await ask("set", publish(node));
      await ask("set", '<pubsub xmlns="http://jabber.org/protocol/pubsub"><create node="' + unique("node") + '"/></pubsub>', server.services.pubsub);
      await bob.close();
      await alice.send(parse('<message type="chat" to="' + alice.jid.bare + '"><body>Stored</body></message>'));
    });
    test("component", async ({ server }) => {
      const { openComponent } = await import("../../src/client/index.js");
      const { host, port } = server.endpoints.component;
      await (await openComponent({ service: "xmpp://" + host + ":" + port, ...server.services.component })).close();
    });`,
  "many/many.test.js": `
    let running = 0;
    for (let count = 0; count < 30; count++) test("one of many " + count, async ({ bob }) => {
      running++;
      await bob.ping();
      expect(running--).toBeLessThanOrEqual(2);
    });`,
  "endless/endless.test.js": `test("endless", ({ room }) => new Promise(() => process.stderr.write("in " + room.address + "\\n")));`,
});
const server = await start(
  prosody({
    modern: true,
    admins: ["boss"],
    plugins: PLUGINS,
    modules: { census: true, faults: true },
    settings: { muc_tombstones: false },
  }),
);
const boss = await server.connect(await server.createAccount({ username: "boss", password: "admin-hush" }));
await boss.muc.join(`theirs@${server.services.muc}`);
// Prosody makes a node for bookmarks at the first login.
for (const username of ["one", "two"])
  await (await server.connect(await server.createAccount({ username, password: "list hush" }))).close();
{
  await using one = await server.connect({ jid: "one@localhost", password: "list hush" });
  for (const payload of [
    `<block xmlns="urn:xmpp:blocking"><item jid="pest@localhost"/></block>`,
    `<query xmlns="jabber:iq:private"><a xmlns="urn:a">old</a></query>`,
    `<pubsub xmlns="http://jabber.org/protocol/pubsub"><publish node="urn:theirs"><item id="0"><a xmlns="urn:a">old</a></item></publish></pubsub>`,
  ])
    await one.request(xml("iq", { type: "set" }, parse(payload)));
}
const before = await census(boss);

afterEach(async () => {
  vi.unstubAllEnvs();
  await misbehave("none");
});
afterAll(async () => {
  await server.stop();
  rmSync(project, { recursive: true });
});

function misbehave(name, after = 0) {
  return boss.request(
    xml("iq", { type: "set", to: "localhost" }, xml("fault", { xmlns: "urn:test:fault", name, after })),
  );
}

const report = () => JSON.parse(readFileSync(join(project, "report/results.json"), "utf8"));
const ofTests = () => report().results.filter(({ test }) => !test.startsWith("every-stanza/"));
const run = (...args) => cli(["run", "--server", `${server.service()}/localhost`, ...args], { cwd: project, project });

async function outcomesOf(...args) {
  const { exitCode, stderr } = await run("--suite", "sample", "--ca", server.caFile, ...args);
  expect(exitCode, stderr).toBe(0);
  const text = readFileSync(join(project, "report/results.json"), "utf8");
  const { servers } = JSON.parse(text);
  expect(servers).toMatchObject([{ id: server.id, runtime: "external" }]);
  expect(text + stderr).not.toMatch(/hush|Could not remove/);
  expect(await census(boss)).toEqual(before);
  return Object.fromEntries(
    ofTests().map(({ test, outcome, message }) => [test.replace("sample/", ""), message ?? outcome]),
  );
}

const EXPECTED = {
  ...{ "fresh-1": "passed", "fresh-2": "passed", room: "passed", crowd: "passed", archive: "passed" },
  bosh: "No bosh endpoint was given. Add bosh=https://HOST:PORT/PATH to the query of the server's URL.",
  restart: "It would disturb a server that is not ours.",
};

test("by in-band registration, it finds the room service and leaves the server as it was", async () => {
  expect(await outcomesOf()).toEqual(EXPECTED);
});

test("through an administrator likewise", async () => {
  vi.stubEnv("XMPP_ADMIN_PASSWORD", "admin-hush");
  const logged = server.log().length;
  expect(await outcomesOf("--admin", "boss@localhost")).toEqual(EXPECTED);
  expect(server.log().slice(logged)).toMatch(/Created new account alice/);
});

test("supplied accounts are put back as they were, and what they cannot do is unsupported", async () => {
  writeFileSync(join(project, "accounts"), "\ufeff# for tests\r\none@localhost list hush\r\ntwo\tlist hush\r\n");
  expect(await outcomesOf("--accounts", "accounts")).toEqual({
    ...EXPECTED,
    crowd: "It needs more accounts than the 2 supplied.",
    archive: "It needs an account whose archive is new, and supplied accounts are reused.",
  });
});

test("supplied accounts get back what they held, and a component's port and secret are taken", async () => {
  vi.stubEnv("XMPP_ACCOUNTS", "one list hush\ntwo list hush");
  vi.stubEnv("XMPP_COMPONENT_SECRET", server.services.component.secret);
  const query = `component=${server.endpoints.component.port}&componentDomain=${server.services.component.domain}`;
  const args = [
    "run",
    "--server",
    `${server.service()}/localhost?${query}`,
    "--suite",
    "stores",
    "--ca",
    server.caFile,
  ];
  const { stdout, stderr } = await cli(args, { cwd: project, project });
  expect(
    ofTests().map(({ outcome }) => outcome),
    stdout + stderr,
  ).toEqual(["passed", "passed", "passed"]);
  expect(await census(boss)).toEqual(before);
});

test("--concurrency holds, on a server that binds no resource on the stream that registered", async () => {
  await misbehave("no bind after registering");
  const { exitCode, stdout } = await run("--suite", "many", "--ca", server.caFile, "--concurrency", "2");
  expect([exitCode, ofTests().length], stdout).toEqual([0, 30]);
});

test.each([
  ["no accounts", 0, /Could not make an account: .*Allow in-band registration/s],
  ["no roster", 0, /Could not get an answer: .*not-allowed/s],
  ["no accounts", 6, /Set-up keeps failing\. Could not make an account: .*Allow in-band registration/s],
  ["no bob", 0, /Set-up keeps failing, now for 20 tests in a row: .*--concurrency/s],
])("a server with %s after %i accounts stops the run, and no spec is blamed", async (fault, after, advice) => {
  await misbehave(fault, after);
  const { exitCode, stdout } = await run("--suite", "many", "--ca", server.caFile, "--concurrency", "2");
  expect([exitCode, stdout]).toEqual([2, expect.stringMatching(advice)]);
  expect(report().results.filter(({ outcome, setUp }) => outcome === "failed" && !setUp)).toEqual([]);
  expect(await census(boss)).toEqual(before);
});

test("a supplied account that someone uses is refused, and keeps its contacts", async () => {
  await boss.roster.subscribe("one@localhost");
  onTestFinished(() => boss.roster.remove("one@localhost"));
  vi.stubEnv("XMPP_ACCOUNTS", "boss admin-hush");
  const { exitCode, stdout } = await run("--suite", "sample", "--ca", server.caFile);
  expect([exitCode, stdout]).toEqual([2, expect.stringContaining("boss@localhost has contacts")]);
  expect(await boss.roster.get()).toHaveLength(1);
});

test("an untrusted certificate stops the run, with the remedy", async () => {
  const { exitCode, stdout } = await run("--suite", "sample");
  expect([exitCode, stdout]).toEqual([2, expect.stringContaining("give its CA with --ca")]);
  // No test was even loaded.
  expect(report()).toMatchObject({ results: [], problems: [{ kind: "start", setUp: true }] });
});

test("an interrupted run still removes what it made", async () => {
  const child = run("--suite", "endless", "--ca", server.caFile);
  await lineFrom(child, "stderr", /^in room/);
  child.kill("SIGINT");
  expect((await child).exitCode).toBe(130);
  expect(await census(boss)).toEqual(before);
});

test("a test that is cut short while it logs in binds nothing after its account's removal", async () => {
  vi.stubEnv("XMPP_CA_FILE", server.caFile);
  const { info, source } = planAttachment(`${server.service()}/localhost`);
  const tenancy = new Tenancy(info, source);
  const account = await tenancy.createAccount();
  await using link = await server.link();
  link.stall();
  const login = tenancy.connect(account, { link, presence: false });

  const vacated = tenancy.vacate();
  const late = expect(tenancy.connect(account)).rejects.toThrow("The test is over.");
  await (await server.connect(account)).close();
  link.resume();

  await Promise.all([late, login, vacated]);
  expect(await census(boss)).toEqual(before);
});
