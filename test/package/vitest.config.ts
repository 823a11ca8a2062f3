import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/package/*.check.ts"],
    globalSetup: "test/package/install.ts",
    isolate: false,
    // The first test to need a server may have to download it.
    testTimeout: 300_000,
  },
});
