import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { makeOwnedFolder } from "../src/harness/runtimes/owned-folder.ts";
import { installInto } from "./installed.ts";
import { atMost, sideBySide, timed } from "./measure.ts";
import type { Row } from "./row.ts";

const FILES = {
  "package.json": '{ "type": "module" }',
  "empty.test.js": 'import { test } from "vitest"; test("nothing", () => {});',
  "one.test.js": `import { xml } from "xmpp-integration/client";
    import { integration } from "xmpp-integration/vitest";
    integration()("a message arrives", async ({ alice, bob }) => {
      await alice.send(xml("message", { to: bob.jid }, xml("body", {}, "Hello")));
      await bob.next(xml("message"));
    });`,
};

/** One test with Prosody, in a project that has the built package, against an empty Vitest run. */
export async function run(): Promise<Row[]> {
  const project = await makeOwnedFolder(tmpdir());
  await installInto(project.path);
  for (const [name, text] of Object.entries(FILES)) await writeFile(join(project.path, name), text);

  const vitest = (file: string) => (): Promise<number> =>
    timed(() => execa("npx", ["vitest", "run", file], { cwd: project.path, env: { XMPP_SERVERS: "prosody" } }));
  const figures = await sideBySide(5, vitest("one.test.js"), vitest("empty.test.js"));
  await project.remove();
  return [atMost("One test with Prosody from a cold Vitest, against an empty run", figures, "ms", 1, 1500)];
}
