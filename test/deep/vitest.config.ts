import { defineConfig } from "vitest/config";
import base from "../../vitest.config.ts";

// The tests that boot too many servers for `npm test`.
export default defineConfig({
  ...base,
  test: { ...base.test, include: ["test/deep/**/*.test.ts"], exclude: [], testTimeout: 180_000, maxWorkers: 2 },
});
