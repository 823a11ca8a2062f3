// Runs Vitest on fixture files with no config file, and writes how each test ended as JSON.
// Usage: child-vitest.ts OUTPUT plugin|plain FILE...
import { writeFileSync } from "node:fs";
import { startVitest } from "vitest/node";
import { xmppIntegration } from "../../src/vitest/plugin.ts";

const [output = "", mode, ...include] = process.argv.slice(2);
const plugins = mode === "plugin" ? [xmppIntegration()] : [];
const vitest = await startVitest(
  "test",
  [],
  { config: false, watch: false, include, reporters: ["default"] },
  { plugins },
);
const tests = vitest.state.getTestModules().flatMap((module) => [...module.children.allTests()]);
const endings = tests.map((test) => ({ name: test.fullName, ...test.result(), ...test.meta() }));
writeFileSync(output, JSON.stringify(endings));
