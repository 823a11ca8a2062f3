import { availableParallelism } from "node:os";
import { tsImport } from "tsx/esm/api";
import { defaultExclude, defineConfig } from "vitest/config";

// Vite bundles a config's imports as they are, and Node 20 cannot parse `await using`.
const { xmppIntegration } = await tsImport("./src/vitest/plugin.ts", import.meta.url);
const { OWN_ENTRIES } = await tsImport("./src/cli/vitest-config.ts", import.meta.url);

export default defineConfig({
  plugins: [xmppIntegration()],
  resolve: { alias: OWN_ENTRIES },
  test: {
    // The other suites are left to `npm start`, so that this stays quick.
    include: ["{certs,scripts,servers,src,test}/**/*.test.ts", "suites/receipts/*.test.ts"],
    exclude: [...defaultExclude, "test/deep/**"],
    // A run that passes prints its totals, and nothing of each test.
    reporters: [["minimal", { summary: true }]],
    setupFiles: ["test/quiet-notices.ts"],
    isolate: false,
    // Many tests wait for a server or a child, so three workers keep two cores busy where two would not.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    testTimeout: 60_000,
    hookTimeout: 120_000,
    maxConcurrency: 16,
  },
});
