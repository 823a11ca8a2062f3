import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["{certs,servers,src,suites,test}/**/*.test.ts"], testTimeout: 60_000, hookTimeout: 120_000 },
});
