// Runs a fixture file twice in one Vitest in watch mode. After each run it prints, as JSON, the folder that the
// file logged and whether that is still there.
import { existsSync } from "node:fs";
import { createVitest } from "vitest/node";
import { xmppIntegration } from "../../src/vitest/plugin.ts";

let folder = "";
function onConsoleLog(line: string, stream: string): false {
  if (stream === "stdout") folder = line.trim();
  return false;
}
const options = { config: false as const, watch: true, include: process.argv.slice(2), onConsoleLog };
const vitest = await createVitest("test", { ...options, reporters: ["dot"] }, { plugins: [xmppIntegration()] });
await vitest.standalone();
const runs: { folder: string; isLeft: boolean }[] = [];
while (runs.length < 2) {
  await vitest.runTestSpecifications(await vitest.globTestSpecifications());
  runs.push({ folder, isLeft: existsSync(folder) });
}
await vitest.close();
console.log(JSON.stringify(runs));
