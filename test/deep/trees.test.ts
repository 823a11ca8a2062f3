import { cpSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test, vi } from "vitest";
import { readResults } from "../../src/verdict/read-results.ts";
import { cli } from "../testing/cli.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { layOutEjabberd, layOutProsody } from "../testing/trees.ts";

const TSX = resolve("node_modules/tsx/dist/loader.mjs");

function useEnvironment(variables: Record<string, string>): void {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

function write(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

test("one command tells what a patch to a tree broke, and what it changed that no test asserts", async () => {
  const cwd = scratchFolder();
  useEnvironment(await layOutProsody(join(cwd, "main")));
  cpSync(join(cwd, "main"), join(cwd, "my patch"), { recursive: true });
  const module = join(cwd, "my patch/plugins/mod_blocklist.lua");
  const patch = `
    module:hook("iq-set/self/urn:xmpp:blocking:unblock", function(event)
      return event.origin.send(st.error_reply(event.stanza, "cancel", "not-allowed")) or true;
    end, 10);
    require "util.filters".add_filter_hook(function(session)
      require "util.filters".add_filter(session, "stanzas/out", function(stanza)
        local list = stanza.get_child and stanza:get_child("blocklist", "urn:xmpp:blocking");
        if list then list.attr.sorted = "no"; end
        return stanza;
      end);
    end);`;
  writeFileSync(module, readFileSync(module, "utf8") + patch);

  const args = ["diff", "--wire", "./main", "./my patch", "--suite", "blocking", "--grep", "XEP-0191 §3.[245]"];
  const { stdout, exitCode } = await cli(args, { cwd });

  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/\[\.\/main@[\d.]+ → \.\/my patch@[\d.]+\]: passed → failed/);
  const wire = stdout.slice(stdout.indexOf("Changed on the wire"));
  expect(wire.match(/(?<=\]:\n +)\S.*/g)?.sort()).toEqual(
    expect.arrayContaining([
      '<blocklist xmlns="urn:xmpp:blocking"> now has the attribute sorted',
      'the answer to <iq type="set"><unblock xmlns="urn:xmpp:blocking"> is now the error not-allowed, not a result',
    ]),
  );
  const { causes, servers, results } = readResults(join(cwd, "report/new"));
  expect(servers).toMatchObject([{ name: "prosody", spec: "./my patch" }]);
  expect(causes?.map(({ tests }) => tests.length)).toEqual([
    results.filter(({ outcome }) => outcome === "failed").length,
  ]);
  expect(readFileSync(join(cwd, "report/new/results.json"), "utf8")).toContain('"recording"');

  const again = await cli(["diff", "--wire", "report/old", "./main", ...args.slice(4)], { cwd });
  expect(again.stdout).toMatch(/^0 broke, 0 mended, of \d+ compared; 0 changes on the wire, in [1-9]\d+ recordings/);
});

test("a tree of ejabberd runs a module that logs and needs a service, laid out as in ejabberd-contrib, and says when its build is behind", async () => {
  const cwd = scratchFolder();
  useEnvironment(await layOutEjabberd(join(cwd, "fork")));
  utimesSync(join(cwd, "fork/src/ejabberd_app.erl"), new Date(), new Date(Date.now() + 60_000));
  write(join(cwd, "mod_hello/include/hello.hrl"), '-define(WORD, "hello from").\n');
  write(
    join(cwd, "mod_hello/src/mod_hello.erl"),
    `-module(mod_hello).
    -export([start/2, stop/1, depends/2, mod_options/1, mod_doc/0]).
    -include("logger.hrl").
    -include("hello.hrl").
    -include_lib("xmpp/include/xmpp.hrl").
    start(_, _) -> ?WARNING_MSG("~s ~p", [?WORD, file:read_link(code:lib_dir(ejabberd))]), ok.
    stop(_) -> ok.
    depends(_, _) -> [{mod_pubsub, hard}].
    mod_options(_) -> [].
    mod_doc() -> #{}.
    `,
  );
  const script = `
    import { resolveServer } from ${JSON.stringify(resolve("servers/index.ts"))};
    import { start } from ${JSON.stringify(resolve("src/index.ts"))};
    const server = await start(await resolveServer("./fork", { plugins: "mod_hello", modules: { mod_hello: true, mod_muc_admin: true } }));
    console.log(server.id, server.log());
    await server.stop();`;
  write(join(cwd, "start.mjs"), script);

  const { stdout, stderr } = await execa("node", ["--import", TSX, "start.mjs"], { cwd });

  expect(stdout).toMatch(/^\.\/fork@\d+\.\d+ /);
  expect(stdout).toMatch(/hello from \{ok,\s*".*\/fork"\}/);
  expect(stderr).toContain("./fork: src/ejabberd_app.erl was saved after the last build");
});

test.for([
  ["in the project, with no config", "project/plugins", []],
  ["beyond the project, with the plugin", "plugins", ["plugin"]],
] as const)("watching reruns when a module is saved %s", async ([, folder, flags]) => {
  const root = scratchFolder();
  const [cwd, module] = [join(root, "project"), join(root, folder, "mod_mine.lua")];
  write(module, "this is not Lua");
  write(
    join(cwd, "mine.test.ts"),
    `import { prosody } from "xmpp-integration";
    import { integration } from "xmpp-integration/vitest";
    const test = integration(prosody({ plugins: ${JSON.stringify(dirname(module))}, modules: { mine: true } }));
    test("it loads", ({ server }) => {});`,
  );
  const args = ["--import", TSX, resolve("test/testing/saving-a-module.ts"), module, "-- mended", ...flags];

  const { stdout } = await execa("node", args, {
    cwd,
    env: { XMPP_RUNTIME: "process", XMPP_GREP: "" },
    timeout: 150_000,
  });

  expect(stdout.split("\n").at(-1)).toBe('["failed","passed"]');
});
