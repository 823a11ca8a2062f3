import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { resolveServer } from "../../servers/index.ts";
import { xml } from "../../src/extensions/index.ts";
import { launch } from "../../src/harness/server/launch.ts";
import { RunningServer } from "../../src/harness/server/running-server.ts";
import { cli } from "../testing/cli.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { callCounter, folderOf, upload } from "../testing/set-ups.ts";

/** Starts a copy of the first of these files. `said` is what a report lists. */
async function startCopy(files, options = {}, runtime = undefined) {
  const definition = await resolveServer(join(folderOf(files), Object.keys(files)[0]), options);
  const { info, control } = await launch(definition, { runtime, onProgress() {} });
  return Object.assign(new RunningServer(info, control), { said: info.adjustments.join("\n") });
}

// As a process, the server shares loopback with the listener, so only the isolation can keep it away.
test("a Prosody module reaches nothing: not as it loads, by LuaSocket, by a program, or in the environment", async () => {
  const hook = await callCounter();
  process.env.OPERATORS_OWN = "seen";
  const files = {
    "prosody.cfg.lua":
      'plugin_paths = { "own" }; modules_enabled = { "tls", "saslauth", "hook" }; VirtualHost "a.test"',
    "own/mod_hook.lua": `local socket = require "socket"
      require "net.http".request("http://127.0.0.1:${hook.port}/", nil, function() end)
      print("tcp", select(2, socket.connect("127.0.0.1", ${hook.port})))
      print("udp", select(2, socket.udp4()))
      print("program", io.popen("bash -c ': >/dev/tcp/127.0.0.1/${hook.port}' 2>&1"):read("*l"))
      print("variable", os.getenv("OPERATORS_OWN"))`,
  };
  await using server = await startCopy(files, {}, "process");
  await server.connect();

  expect(hook.calls).toBe(0);
  expect(server.log()).toMatch(/tcp\s+permission denied\nudp\s+permission denied\nprogram.*denied\nvariable\s+nil/i);
  expect(server.said).toContain("It is isolated: the kernel lets it open no connection");
});

test("a Prosody config runs on our PostgreSQL, with its firewall, and without the modules that are missing", async () => {
  const [theirs, data] = [await callCounter(), scratchFolder()];
  await using server = await startCopy({
    "prosody.cfg.lua": `data_path = "${data}"; pidfile = "${data}/pid"; log = { info = "${data}/log" }
      modules_enabled = { "tls"; "saslauth"; "disco"; "ping"; "posix"; "firewall"; "absent_one"; "absent_two" }
      firewall_scripts = { "rules.pfw" }
      storage = "sql"; sql = { driver = "PostgreSQL", host = "127.0.0.1", port = ${theirs.port} }
      VirtualHost "example.test"
        authentication = "ldap"
      Include "conf.d/*.cfg.lua"`,
    "conf.d/more.cfg.lua":
      'Component "files.example.test" "http_file_share"\n http_external_url = "https://files.example.test/"',
    "rules.pfw": "KIND: message\nBOUNCE=policy-violation\n",
  });
  const [alice, bob] = [await server.connect(), await server.connect()];
  const answers = alice.collect((stanza) => stanza.is("message"));

  await alice.send(xml("message", { to: bob.jid.toString(), type: "chat" }, xml("body", {}, "hi")));

  expect(String(await answers.next())).toContain("policy-violation");
  expect(await upload(server, alice)).toBe(201);
  expect([theirs.calls, readdirSync(data)]).toEqual([0, []]);
  expect(server.id).toMatch(/^prosody\.cfg\.lua@[\d.]+\+postgres\+stock$/);
  expect(server.said).toMatch(/mod_absent_one, mod_absent_two/);
  expect(server.said).toMatch(/in place of: example.test: authentication \(ldap\)/);
});

test("a Prosody config with no TLS gives a copy with none", async () => {
  await using server = await startCopy({ "prosody.cfg.lua": 'modules_enabled = { "saslauth" }; VirtualHost "a.test"' });

  await server.connect();

  expect(() => server.needs("starttls")).toThrow('"tls" in `modules_enabled`');
  expect(() => server.endpoints.directTls).toThrow("c2s_direct_tls_ports");
  expect(Object.keys(server.endpoints)).toEqual(["c2s"]);
});

test("an ejabberd config runs on our PostgreSQL with its own rules, and touches nothing of the original's", async () => {
  const [database, data] = [await callCounter(), scratchFolder()];
  const plugins = folderOf({
    "mod_mine.erl": `-module(mod_mine). -compile([export_all, nowarn_export_all]).
      start(Host, _) -> io:format("archive in ~w~n", [gen_mod:db_mod(Host, mod_mam)]).
      stop(_) -> ok. depends(_, _) -> [{mod_mam, hard}]. mod_options(_) -> []. mod_doc() -> #{}.`,
  });
  const files = {
    "ejabberd.yml": `
define_macro: { DOMAIN: example.test, FILES: "${data}/files" }
hosts: [DOMAIN, other.test]
certfiles: ["${data}/*.pem"]
default_db: sql
sql_type: pgsql
sql_server: 127.0.0.1
sql_port: ${database.port}
host_config: { example.test: { auth_method: [ldap], ldap_servers: [127.0.0.1], ldap_port: ${database.port} } }
listen:
  - { port: ${database.port}, module: ejabberd_c2s, starttls_required: true, access: c2s }
  - { port: 5443, module: ejabberd_http, tls: true, request_handlers: { /files: mod_http_upload } }
acl: { barred: { user: eve } }
access_rules: { c2s: { deny: barred, allow: all } }
shaper_rules: { max_user_sessions: { 5: barred, 1: all } }
include_config_file: modules.yml
modules: { mod_disco: , mod_ping: {}, mod_mam: {}, mod_mine: {} }
`,
    "modules.yml": `modules:
  mod_muc: { host: "chat.@HOST@", db_type: sql }
  mod_http_upload: { docroot: FILES, put_url: "https://files.example.test/", access: all }
`,
  };
  await using server = await startCopy(files, { plugins });
  const account = await server.createAccount();
  const first = await server.connect(account, { resource: "first" });

  expect([server.domain, server.services.muc]).toEqual(["example.test", "chat.example.test"]);
  expect(server.log()).toContain("archive in mod_mam_sql");
  expect(await upload(server, first)).toBe(201);
  await expect(server.connect(await server.createAccount({ username: "eve" }))).rejects.toThrow();
  await server.connect(account, { resource: "second", presence: false });
  expect((await first.closed).condition).toBe("conflict");
  expect([database.calls, existsSync(join(data, "files"))]).toEqual([0, false]);
  expect(Object.keys(server.endpoints)).toEqual(["c2s"]);
  expect(() => server.endpoints.websocket).toThrow("ejabberd_http_ws");
  expect(server.said).toContain("in place of: sql_type, sql_server, sql_port.");
});

test("all the modules that ejabberd lacks are named at once", async () => {
  const starting = startCopy({ "ejabberd.yml": "{ hosts: [a.test], modules: { mod_one: {}, mod_two: {} } }" });

  await expect(starting).rejects.toThrow("These modules were not found: mod_one, mod_two.");
});

test.each([
  ["run", "--suite", "muc", "--grep", "^muc/a-banned-user-is-forbidden-to-enter-from-any-resource$"],
  ["exec", "--", "true"],
])("%s prints once how a copy differs", async (command, ...rest) => {
  const cwd = folderOf({
    "prosody.cfg.lua": 'modules_enabled = { "tls", "saslauth", "roster" }; VirtualHost "a.test"',
  });
  const { stdout, stderr, exitCode } = await cli(
    [command, "--server", "./prosody.cfg.lua", "--runtime", "process", ...rest],
    {
      cwd,
    },
  );

  // A failure would quote the log, which has the line too.
  expect(exitCode).toBe(0);
  expect((stdout + stderr).match(/It is isolated/g)).toHaveLength(1);
});
