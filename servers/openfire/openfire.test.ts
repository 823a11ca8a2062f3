// No Openfire can be had in CI, so these hold what we give it. docs/openfire.md says what was run on a real one.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { install } from "../../src/harness/runtimes/choose-runtime.ts";
import { populate } from "../../src/harness/runtimes/workspace.ts";
import { obstacleToFederating } from "../../src/harness/server/federation/launch.ts";
import { asMember } from "../../src/harness/server/federation/member.ts";
import { settingsOf } from "../../src/harness/server/launch.ts";
import { SET_UPS } from "../../src/runner/set-ups.ts";
import { scratchFolder } from "../../test/testing/scratch.ts";
import { resolveServer, serversOfThisRun } from "../index.ts";
import { openfire } from "./index.ts";
import { OPENFIRE_LOG } from "./log.ts";

const image = "mine";
const SCHEMA = "resources/database/openfire_hsqldb.sql";
const ports = { c2s: 1, directTls: 2, component: 3, https: 4 };
const context = { address: "127.0.0.1", ports, componentSecret: "s3" };

afterEach(() => vi.unstubAllEnvs());

function folderWith(files, name = "") {
  const folder = join(scratchFolder(), name);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { mode: 0o755 });
  }
  return folder;
}

/** The files of an installation that we look at, with a Java that prints its arguments. */
function installation(version = "5.1.1") {
  const keytool = '#!/bin/sh\nfor store; do :; done; : >"$store"';
  vi.stubEnv("JAVA_HOME", folderWith({ "bin/java": '#!/bin/sh\nprintf "%s\\n" "$@"', "bin/keytool": keytool }));
  return folderWith(
    { "lib/startup.jar": "", [`lib/xmppserver-${version}.jar`]: "", [SCHEMA]: "CREATE;" },
    "it's $here",
  );
}

function propertiesOf(definition) {
  const rows = definition.files(context)["settings.sql"].matchAll(/ofProperty .* VALUES \('(.*?)', (.*), 0\);$/gm);
  return Object.fromEntries([...rows].map(([, name, value]) => [name, value.replace(/^'|(?<!^U&.*)'$/g, "")]));
}

test("a run takes it only when it is named", () => {
  vi.stubEnv("XMPP_SERVERS", "");
  vi.stubEnv("OPENFIRE_HOME", installation());

  expect(serversOfThisRun()).toEqual(["prosody", "ejabberd"]);
});

test.each([
  [{ home: "/opt/openfire", image }, /`home` or `image`, not both/],
  [{ home: "/no/such" }, /`home` is \/no\/such, which does not exist/],
  [{ image, version: "latest" }, /cannot honour @latest/],
  [{ image, hosts: ["a.test", "b.test"] }, /serves one domain/],
  [{ image, registration: false }, /cannot honour `registration: false`/],
  [{ image, privileged: true }, /XEP-0356/],
  [{ ipv6: true }, /`ipv6` as a process/],
  [{ image, storage: "sqlite" }, /Unknown openfire storage "sqlite". Use one of: default, embedded/],
  [{ image, modules: {} }, /Unknown openfire option "modules"/],
  [{ image, settings: { xmpp: { socket: { "plain.port": 5222 } } } }, /cannot work.*`ports: \{ c2s: NUMBER \}`/],
  [{ image, settings: { "xmpp.proxy.enabled": true } }, /would open a port/],
  [{ image, settings: { "update.service-enabled": undefined } }, /or dial out/],
  [{ image, settings: { "network.interface": "0.0.0.0" } }, /belongs in openfire.xml/],
  [{ image, settings: { motd: "x".repeat(4001) } }, /4000 of a value/],
])("what it cannot run is refused with the reason: %#", (options, message) => {
  expect(() => openfire(options)).toThrow(message);
});

test("a missing or wrong home, and a missing Java, are named", async () => {
  vi.stubEnv("OPENFIRE_HOME", "");
  await expect(resolveServer("openfire")).rejects.toThrow(/Set OPENFIRE_HOME/);

  vi.stubEnv("OPENFIRE_HOME", folderWith({ "xmppserver/pom.xml": "" }));
  expect(openfire).toThrow(/OPENFIRE_HOME is .*no lib\/startup.jar. That is a checkout.*distribution-base/);

  vi.stubEnv("OPENFIRE_HOME", installation());
  vi.stubEnv("JAVA_HOME", "/no/java");
  expect(openfire).toThrow(/needs Java 17 or later, but JAVA_HOME is \/no\/java/);
  vi.stubEnv("JAVA_HOME", "");
  vi.stubEnv("PATH", "/no/programs");
  expect(openfire).toThrow(/java is not on PATH/);
});

test("an installation of another version than was asked for, or too old a one, is refused", async () => {
  const ready = (options) => install(openfire(options), "process", settingsOf({}));

  await expect(ready({ home: installation(), version: "5.0" })).rejects.toThrow(/can give openfire 5.1.1 only/);
  await expect(ready({ home: installation("4.9.2") })).rejects.toThrow(/least that works is 5.0.*OPENFIRE_HOME/s);
});

test("its home is made once, apart from the installation", async () => {
  const home = installation();
  const listing = () => readdirSync(home, { recursive: true });
  const before = listing();
  const definition = openfire({ home, plugins: folderWith({ "mine.jar": "" }) });
  const found = (await install(definition, "process", settingsOf({}))).installation;
  const dir = scratchFolder();
  const { context } = await populate(dir, definition, found, { dir, address: "127.0.0.1", ports });
  const { command, args, env } = await definition.command(context);
  const launch = () => execFileSync(command, args, { cwd: dir, env: { ...process.env, ...env }, encoding: "utf8" });

  expect(launch().trim().split("\n")).toEqual(
    expect.arrayContaining([`-DopenfireHome=${dir}/data`, `${home}/lib/startup.jar`]),
  );
  expect(readFileSync(join(dir, "data", SCHEMA), "utf8")).toMatch(/^CREATE;\nDELETE FROM ofUser;\nINSERT/);
  expect(readdirSync(join(dir, "data/plugins"))).toEqual(["admin", "mine.jar"]);
  expect(listing()).toEqual(before);

  writeFileSync(join(dir, "data/conf/openfire.xml"), "as Openfire left it");
  launch();
  expect(readFileSync(join(dir, "data/conf/openfire.xml"), "utf8")).toBe("as Openfire left it");
});

test.each(Object.entries(SET_UPS))("with the set-up %s it stays on our ports and dials nowhere", (_, options) => {
  const definition = openfire({ ...options, image });

  expect(definition.files(context)["openfire.xml"]).toContain("<interface>127.0.0.1</interface>");
  expect(propertiesOf(definition)).toMatchObject({
    "xmpp.proxy.enabled": "false",
    "update.service-enabled": "false",
    "xmpp.server.socket.active": "false",
    "xmpp.server.socket.ssl.active": "false",
    "xmpp.component.ssl.active": "false",
    "httpbind.port.plain": "0",
  });
});

test("only those who are named are administrators, and never whoever registers as admin", () => {
  const admins = (options) => propertiesOf(openfire({ image, ...options }))["admin.authorizedJIDs"];

  expect(admins({ admins: ["boss"], administrator: true })).toBe("boss@localhost,administrator@localhost");
  expect(admins({})).toBe("nobody@nowhere.invalid");
});

test("settings become properties, and text stays text", () => {
  const settings = { a: { b: ["x", "y"], c: "it's;\né" }, "user.scramHashedPasswordOnly": undefined };
  const properties = propertiesOf(openfire({ image, settings }));

  expect(properties).toMatchObject({ "a.b": "x,y", "a.c": String.raw`U&'it\0027s;\000a\00e9'` });
  expect(Object.keys(properties)).not.toContain("user.scramHashedPasswordOnly");
});

test("it federates from an image, with its peers alone and without a component", () => {
  const domains = { domain: "one.example", muc: "conference.one.example", component: "component.one.example" };
  const member = asMember(openfire({ image }), { ...domains, port: 5269, peers: ["two.example"] });

  expect(obstacleToFederating(openfire({ home: installation() }))).toMatch(/only in a container/);
  expect(obstacleToFederating(member)).toBeUndefined();
  expect(member.services).toMatchObject({ muc: domains.muc, component: undefined });
  expect(member.files(context)["settings.sql"]).toContain("VALUES ('two.example', 5269, 'allowed')");
  expect(propertiesOf(member)).toMatchObject({ "xmpp.domain": "one.example", "xmpp.server.permission": "whitelist" });
});

const logged = (
  level,
  thrown,
) => `2027.01.02 11:17:47.832 ${level} [socket_c2s-thread-2]: org.jivesoftware.Mine - Failed
${thrown}: hunter2
\tat java.base/java.util.Objects.requireNonNull(Objects.java:209)
\tat org.jivesoftware.openfire.Mine.handle(Mine.java:12) ~[xmppserver-5.1.1.jar:5.1.1]`;

test.each([
  [logged("ERROR", "java.sql.SQLException"), "Mine.java:12, in handle: SQLException"],
  [logged("WARN ", "java.lang.NullPointerException"), "Mine.java:12, in handle: NullPointerException"],
  [logged("WARN ", "javax.net.ssl.SSLHandshakeException"), undefined],
  [logged("INFO ", "java.lang.IllegalArgumentException"), undefined],
  [logged("ERROR", "no stack"), undefined],
])("an error in its log is named by its place, and without its data: %#", (entry, line) => {
  expect(OPENFIRE_LOG.causeOf(entry)?.line).toBe(line);
});
