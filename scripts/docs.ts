// `npm run docs`: rewrites the generated pages from the suites and the doc comments. With --check, it fails if they differ.
// It starts no server, and it refuses a test whose id is not unique or whose citation is incomplete.
import { readFileSync, writeFileSync } from "node:fs";
import { indexSuites } from "../src/cli/index-suites.ts";
import { STANZA_RULES } from "../src/runner/every-stanza/rules.ts";
import { apiPages } from "./api-pages.ts";
import { docPages } from "./doc-pages.ts";

const tests = [...(await indexSuites()), ...STANZA_RULES.map(({ record }) => record)];
const ids = new Set<string>();
for (const { id, spec, section, level, url } of tests) {
  if (ids.has(id)) throw new Error(`Two tests have the id ${id}.`);
  // What no spec demands, such as outliving a crash, cites none.
  if ((spec || level) && !(section && level && url))
    throw new Error(`${id} needs a level, and a spec with a section to link to.`);
  ids.add(id);
}

for (const [path, text] of Object.entries({ ...docPages(tests), ...apiPages() })) {
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (readFileSync(path, "utf8") !== text) throw new Error(`${path} is out of date. Run: npm run docs`);
}
process.exit();
