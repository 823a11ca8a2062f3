import { availableParallelism } from "node:os";
import { extname, join, relative, sep } from "node:path";
import type { TestUserConfig, ViteUserConfig } from "vitest/config";
import { xmppIntegration } from "../vitest/plugin.ts";
import { ROOT, TEST_FILE } from "./suites.ts";

const TESTS_PER_WORKER = 16;
/** A worker is too short-lived for V8's inlining to repay its cost. A thread takes no such flag. */
const QUICK_COMPILER = "--no-turbo-inlining";

/** Aliases that give a suite the copy of this package that runs it, also where it has another one or none. */
export const OWN_ENTRIES = Object.entries({ "": "src", "/client": "src/extensions", "/vitest": "src/vitest" }).map(
  ([entry, folder]) => ({
    find: new RegExp(`^xmpp-integration${entry}$`),
    replacement: join(ROOT, folder, `index${extname(TEST_FILE)}`),
  }),
);

/** All the config that `run` gives Vitest. No config file is read, so the user's project cannot change a verdict. */
export function vitestConfig(
  suites: readonly string[],
  isGuest = false,
  concurrency?: number,
): { test: TestUserConfig; vite: ViteUserConfig } {
  // A file holds its worker while its last test waits, so there is one to spare. A few saturate the servers.
  // On someone's server there is one, which lends any supplied accounts.
  const most = isGuest ? 1 : Math.min(availableParallelism() + 1, 4);
  const workers = Math.min(most, concurrency ? Math.ceil(concurrency / TESTS_PER_WORKER) : most);
  return {
    test: {
      root: ROOT,
      config: false,
      include: suites.map((suite) => `suites/${suite}/**/*${TEST_FILE}`),
      // The default leaves out node_modules, which is where an installed package's suites are.
      exclude: [],
      watch: false,
      // The cache would be written inside the installed package.
      cache: false,
      isolate: false,
      maxWorkers: workers,
      maxConcurrency: concurrency ? Math.floor(concurrency / workers) : TESTS_PER_WORKER,
      // Ctrl-C lets a thread clean up.
      ...(isGuest ? { pool: "threads" } : { execArgv: [QUICK_COMPILER] }),
      testTimeout: 60_000,
      hookTimeout: 120_000,
      // A shard may have no files, and a file no test that matches --grep.
      passWithNoTests: true,
    },
    vite: { plugins: [xmppIntegration()], envDir: false, css: { postcss: {} }, resolve: { alias: OWN_ENTRIES } },
  };
}

/** The pattern for Vitest's `include` that finds just this file. */
export function patternFor(file: string): string {
  return relative(ROOT, file)
    .replaceAll(sep, "/")
    .replace(/[()[\]{}*?!|+@\\]/g, "\\$&");
}
