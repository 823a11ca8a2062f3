import { availableParallelism } from "node:os";
import { tsImport } from "tsx/esm/api";
import { defineConfig } from "vitest/config";

// Vite bundles a config's imports as they are, and Node 20 cannot parse `await using`.
const { xmppIntegration } = await tsImport("./src/vitest/plugin.ts", import.meta.url);

// These load modules afresh to stand for a second process, which would leak into files that share their worker.
const RELOADING = ["certs/index.test.ts", "src/harness/process/package-cache.test.ts"];
const ALL = ["{certs,scripts,servers,src,suites,test}/**/*.test.ts"];

export default defineConfig({
  plugins: [xmppIntegration()],
  test: {
    projects: [
      { extends: true, test: { name: "shared", include: ALL, exclude: RELOADING, isolate: false } },
      { extends: true, test: { name: "isolated", include: RELOADING } },
    ],
    // Vitest's default leaves one core idle, which is half of a small machine.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 60_000,
    hookTimeout: 120_000,
    maxConcurrency: 16,
  },
});
