import { readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder that holds suites/: a checkout's root, or an installed package's dist/. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** How the name of a suite's file ends: it is TypeScript in a checkout, and compiled in a package. */
export const TEST_FILE = `.test${extname(import.meta.url)}`;

/** The names of the shipped suites. */
export function suiteNames(): string[] {
  const folders = readdirSync(join(ROOT, "suites"), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders
    .map(({ name }) => name)
    .filter((name) => suiteFiles(name).length > 0)
    .sort();
}

/** The paths of a suite's test files. */
export function suiteFiles(suite: string): string[] {
  const folder = join(ROOT, "suites", suite);
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(TEST_FILE)).map((name) => join(folder, name));
}
