import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { defaultServers } from "../../servers/index.ts";
import { openRawStream } from "../../src/client/index.ts";
import { launch } from "../../src/harness/server/launch.ts";
import { offersTo } from "../../src/harness/server/offers.ts";
import { RunningServer } from "../../src/harness/server/running-server.ts";
import { ejabberd, start } from "../../src/index.ts";
import { Records } from "../../src/verdict/known/records.ts";
import { inRanges } from "../../src/verdict/known/version-range.ts";
import { readResults } from "../../src/verdict/read-results.ts";
import { OFFERS } from "../../src/verdict/results.ts";
import { xml } from "../../src/xml/index.ts";
import { cli } from "../testing/cli.ts";
import { scratchFolder } from "../testing/scratch.ts";

// A setting of ejabberd's is taken from the finding's own words. Prosody's would be Lua, so they are here.
const OPTIONS = { "prosody/vcard-fields-dropped": { modules: { vcard: true, vcard_legacy: false } } };
const TAKES_PLAIN_AWAY = "ejabberd/plain-authzid";

const avoidable = defaultServers.flatMap((name) => {
  const folder = fileURLToPath(new URL(`../../servers/${name}/deviations`, import.meta.url));
  const { findings, evidence } = new Records(folder).all();
  return findings
    .filter(({ setting }) => setting)
    .map(({ id, setting, versions }) => {
      const own = evidence.filter(({ finding }) => finding === id);
      const version = own[0].ran.findLast((release) => inRanges(release, versions));
      const options = { version, ...(OPTIONS[id] ?? { settings: parse(/`(.+?)`/.exec(setting)[1]) }) };
      return { id, name, options, tests: [...new Set(own.map(({ test }) => test))] };
    });
});

// That these tests fail without the setting is on record, and the strict runs hold the record to it.
test.each(avoidable)("the setting avoids $id, on the newest release that has it", async (finding) => {
  const { id, name, options, tests } = finding;
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, "server.mjs"),
    `import { ${name} } from "${new URL("../../src/index.ts", import.meta.url)}";
    export default (setUp) => ${name}({ ...setUp, ...${JSON.stringify(options)} });`,
  );
  const suites = [...new Set(tests.map((one) => one.split("/")[0]))].flatMap((suite) => ["--suite", suite]);

  const { exitCode, stdout, stderr } = await cli(
    ["run", "--server", "./server.mjs", ...suites, "--grep", `^(${tests.join("|")})$`],
    { cwd },
  );

  expect(exitCode, stdout + stderr).toBe(0);
  const { results, servers } = readResults(join(cwd, "report"));
  // Without PLAIN its tests cannot be played, so the next test tries it by force.
  const wanted = id === TAKES_PLAIN_AWAY ? "unsupported" : "passed";
  expect(results.map(({ outcome }) => outcome)).toEqual(tests.map(() => wanted));
  expect(servers[0].security.includes(TAKES_PLAIN_AWAY)).toBe(options.version === "24.12" && id !== TAKES_PLAIN_AWAY);
});

test("with that setting, PLAIN is refused even to a client that tries it unasked", async () => {
  await using server = await start(ejabberd(avoidable.find(({ id }) => id === TAKES_PLAIN_AWAY).options));
  const { username, password } = await server.createAccount();
  const stream = await openRawStream({ service: server.service(), domain: server.domain, ca: server.ca });
  await stream.open();
  await stream.startTls();
  await stream.open();

  const auth = { xmlns: "urn:ietf:params:xml:ns:xmpp-sasl", mechanism: "PLAIN" };
  await stream.send(xml("auth", auth, btoa(`\0${username}\0${password}`)));

  expect(String(await stream.next().finally(() => stream.destroy()))).toContain("<invalid-mechanism/>");
});

// A part that is wrongly taken for absent would hide its security findings.
test("a server that has every part is found to offer each", async () => {
  const { info, control } = await launch(ejabberd({ version: "24.12", modern: true }));
  await using server = new RunningServer(info, control);

  expect((await offersTo(await server.createAccount(), server, info)).sort()).toEqual([...OFFERS]);
});
