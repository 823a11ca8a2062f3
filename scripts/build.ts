// Compiles the package into dist/, here or in the folder given, and copies the files that the code reads at run time.
import { chmodSync, cpSync, readdirSync, rmSync, statSync } from "node:fs";
import { basename } from "node:path";
import { execaSync } from "execa";

const dist = `${process.argv[2] ?? "."}/dist`;
rmSync(dist, { recursive: true, force: true });
execaSync("tsc", ["--project", "tsconfig.build.json", "--outDir", dist], { preferLocal: true, stdio: "inherit" });

// Nothing imports the suites or the command line, so their types would be dead weight.
for (const folder of [`${dist}/suites`, `${dist}/src/cli`]) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  for (const name of names.filter((name) => name.endsWith(".d.ts"))) rmSync(`${folder}/${name}`);
}

const isAsset = (path: string): boolean =>
  statSync(path).isDirectory() ? basename(path) !== "testing" : !/(\.ts|tsconfig\.json|coverage\.yaml)$/.test(path);
for (const folder of ["servers", "src", "suites"])
  cpSync(folder, `${dist}/${folder}`, { recursive: true, filter: isAsset });

chmodSync(`${dist}/src/cli/main.js`, 0o755);
