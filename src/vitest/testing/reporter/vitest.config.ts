import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["*.fixture.ts"],
    cache: false,
    reporters: [["../../reporter.ts", { report: process.env.REPORT }]],
  },
});
