import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../test/testing/scratch.ts";
import { byHost } from "./hosting.ts";

test("a module that needs a service is switched on where that service is", () => {
  const plugins = scratchFolder();
  const sources = {
    mod_events: "[{mod_roster, hard},\n {mod_pubsub, hard}]",
    mod_rooms: "[{mod_muc_log,hard}]",
    mod_muc_free: "[{mod_muc, soft}] % not {mod_muc, hard}\n",
  };
  for (const [name, needs] of Object.entries(sources))
    writeFileSync(join(plugins, `${name}.erl`), `depends(_, _) -> ${needs}.`);
  const modules = Object.fromEntries(["mod_muc_admin", ...Object.keys(sources)].map((name) => [name, {}]));

  expect(byHost(modules, { plugins })).toEqual({
    everywhere: { mod_muc_free: {} },
    onFirst: { mod_muc_admin: {}, mod_events: {}, mod_rooms: {} },
    onOthers: { mod_events: {} },
  });
});
