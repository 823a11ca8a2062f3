import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { folderOf } from "../test/testing/set-ups.ts";
import { resolveServer } from "./index.ts";
import { Original } from "./original.ts";
import { readProsodyConfig } from "./prosody/read-config.ts";

afterEach(() => vi.unstubAllEnvs());

const read = (text, more = {}, seconds = undefined) =>
  readProsodyConfig(new Original(join(folderOf({ "a.cfg.lua": text, ...more }), "a.cfg.lua")), seconds);

/** The definition of a copy, and all the text of its files. */
async function copyOf(files, options = {}) {
  const definition = await resolveServer(join(folderOf(files), Object.keys(files)[0]), options);
  const ports = Object.fromEntries(definition.ports.map((name, index) => [name, index + 1]));
  const context = { configDir: "/c", dataDir: "/d", address: "127.0.0.1", ports, certificates: {}, probed: {} };
  const text = Object.values(await definition.files({ ...context, version: "", componentSecret: "ours" }))[0];
  return { ...definition, text, said: definition.adjustments.join("\n") };
}

test("a Prosody config is run, with functions, loops, variables and tables after a host", async () => {
  vi.stubEnv("HOSTS", "One.test,two.test");
  const parts = await read(
    `local function twice(n) return n * 2 end
    modules_enabled = { "a" }; modules_enabled { "b" }; modules_enabled:append { "c" }
    limits = { c2s = { rate = "1kb/s" } }; limits:append { s2sin = { rate = "2kb/s" } }
    for host in ENV_HOSTS:gmatch("[^,]+") do VirtualHost(host) { size = twice(Lua.tonumber("21")) } end
    motd = FileLine "motd.txt"; mixed = { "x", y = math.huge }; holed = { "a", ENV_UNSET, "c" }
    Component "rooms.one.test" "muc"
      name = ENV_UNSET or "Größe"`,
    { "motd.txt": "hello\nagain" },
  );

  const limits = { c2s: { rate: "1kb/s" }, s2sin: { rate: "2kb/s" } };
  const mixed = { "[1]": "x", y: Number.POSITIVE_INFINITY };
  const holed = { "[1]": "a", "[3]": "c" };
  expect(parts).toEqual([
    { domain: "", settings: { modules_enabled: ["a", "b", "c"], limits, motd: "hello", mixed, holed } },
    { domain: "one.test", settings: { size: 42 } },
    { domain: "two.test", settings: { size: 42 } },
    { domain: "rooms.one.test", type: "muc", settings: { name: "Größe" } },
  ]);
});

test.each([
  'os.execute("touch MARK")',
  'Lua.io.popen("touch MARK")',
  'io.open("MARK", "w")',
  "load('os.execute(\"touch MARK\")')()",
  'require "os".execute("touch MARK")',
])("a Prosody config cannot do %s", async (text) => {
  const mark = join(folderOf({}), "mark");

  await expect(read(text.replace("MARK", mark))).rejects.toThrow(/is not allowed/);
  expect(existsSync(mark)).toBe(false);
});

test("a Prosody config reads no file outside its folder", async () => {
  const other = join(folderOf({ "other.txt": "private" }), "other.txt");

  const [{ settings }] = await read(`a = FileContents "${other}"; b = io.open("${other}"):read("*a")`);

  expect(settings).toEqual({ a: "not-the-original", b: "not-the-original" });
});

test("a Prosody config has a limit of time that it cannot catch, and one of memory", async () => {
  await expect(read("while true do pcall(function() while true do end end) end", {}, 0.1)).rejects.toThrow(/0.1 s/);
  await expect(read('x = ("x"):rep(1 << 27)')).rejects.toThrow(/64 MB/);
});

test("no secret of the original reaches the copy", async () => {
  vi.stubEnv("MY_TOKEN", "hush-1");
  const lua = await copyOf({
    "a.cfg.lua": `hook = { header = "Bearer " .. ENV_MY_TOKEN }; turn_external_secret = "hush-2"
      feed = "https://me:hush-3@example.test/"; sql = { password = "hush-4" }; note = FileLine "db_password.txt"
      signer = "signer.pem"; plugin_paths = { "." }
      VirtualHost "a.test"; Component "b.a.test"; component_secret = "hush-5"`,
    "db_password.txt": "hush-6",
    "signer.pem": "-----BEGIN PRIVATE KEY-----",
  });
  const yml = await copyOf({
    "a.yml": `{ hosts: [a.test], sql_password: hush-1, ldap_password: hush-2, modules: { mod_stun_disco: { secret: hush-3 } },
      listen: [{ port: 1, module: ejabberd_service, password: hush-4, hosts: { b.test: { password: hush-5 } } }] }`,
  });

  expect(lua.text + lua.said + yml.text + yml.said).not.toContain("hush");
  expect({ ...lua.folders, ...yml.folders }).toEqual({});
  expect(lua.said).toContain("Secrets are replaced: $MY_TOKEN, turn_external_secret");
});

test("a file that a setting names comes along, or is named as left out", async () => {
  const { folders, text, said } = await copyOf({
    "a.cfg.lua": 'firewall_scripts = { "rules.pfw", "/etc/prosody/more/two.pfw", "gone.pfw" }; VirtualHost "a.test"',
    "rules.pfw": "",
    "more/two.pfw": "",
  });

  expect(Object.keys(folders)).toEqual(["own/rules.pfw", "own/more/two.pfw"]);
  expect(text).toContain('firewall_scripts = { "own/rules.pfw", "own/more/two.pfw" }');
  expect(said).toContain("firewall_scripts (gone.pfw)");
});

test("a variable overrides a macro of ejabberd's, unless it is a secret", async () => {
  vi.stubEnv("EJABBERD_MACRO_HOST", "b.test");
  vi.stubEnv("EJABBERD_MACRO_SIZE", "7");
  vi.stubEnv("EJABBERD_MACRO_API_TOKEN", "hush");

  const { domain, text } = await copyOf({
    "a.yml": "{ define_macro: { HOST: a.test }, hosts: [HOST], max_fsm_queue: SIZE, language: API_TOKEN }",
  });

  expect(domain).toBe("b.test");
  expect(JSON.parse(text)).toMatchObject({ max_fsm_queue: 7, language: "not-the-original" });
});

test("a setting that several hosts lose is named once", async () => {
  const { said } = await copyOf({
    "a.cfg.lua": 'VirtualHost "a.test" { http_host = "a" }; VirtualHost "b.test" { http_host = "b", log = "b" }',
  });

  expect(said).toContain("in place of: http_host, b.test: log.");
});

test("the option modules switches off a module of ejabberd's, however it is named", async () => {
  const files = { "a.yml": "{ hosts: [a.test], modules: { mod_one: {}, Elixir.Two: {}, mod_ping: {} } }" };

  const { text, said } = await copyOf(files, { modules: { one: false, "Elixir.Two": false } });

  expect(JSON.parse(text).modules).toEqual({ mod_ping: {} });
  expect(said).toContain("Switched off as asked: one, Elixir.Two.");
});

test("the option hosts chooses the host, and its services", async () => {
  const files = {
    "a.cfg.lua": 'for _, h in ipairs { "a.test", "b.test" } do VirtualHost(h) Component("rooms." .. h) "muc" end',
  };

  expect(await copyOf(files, { hosts: ["b.test"] })).toMatchObject({
    domain: "b.test",
    services: { muc: "rooms.b.test" },
  });
  await expect(copyOf(files, { hosts: ["c.test"] })).rejects.toThrow("Use one of: a.test, b.test.");
});

test.each([
  ["a.cfg.lua", 'VirtualHost "a"\nx = {', /a.cfg.lua:2: .*Mend the Lua/],
  ["a.cfg.lua", 'VirtualHost "a"\nrequire "socket"', /a.cfg.lua:2: the library "socket" cannot be loaded/],
  ["a.cfg.lua", "VirtualHost(ENV_UNSET)", /a.cfg.lua:1: .*needs a name/],
  ["a.cfg.lua", 'Include "a.cfg.lua"', /includes itself/],
  ["a.cfg.lua", 'Include "b.cfg.lua"', /Cannot read .*b.cfg.lua: it does not exist/],
  ["a.cfg.lua", "\u001b[0m", /a.cfg.lua:1: this is not Lua/],
  ["a.cfg.lua", "admins = {}", /has no VirtualHost/],
  ["a.yml", "hosts:\n  - a\n b: [", /a.yml:3: .*Mend the YAML/],
  ["a.cfg.lua", 'VirtualHost "{domain}"', /a.cfg.lua has the host "{domain}", which is no domain. If it is a template/],
  ["a.yml", "just text", /not a map of settings/],
  ["a.yml", "", /has no `hosts`/],
])("the config %s with %j is refused", async (name, text, message) => {
  await expect(resolveServer(join(folderOf({ [name]: text }), name))).rejects.toThrow(message);
});
