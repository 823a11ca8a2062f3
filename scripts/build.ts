// Compiles the package into dist/ and copies the files that the code reads at run time.
import { chmodSync, cpSync, existsSync, rmSync, statSync } from "node:fs";
import { execaSync } from "execa";

rmSync("dist", { recursive: true, force: true });
execaSync("tsc", ["--project", "tsconfig.build.json"], { preferLocal: true, stdio: "inherit" });

const isAsset = (path: string): boolean =>
  statSync(path).isDirectory() ? !path.endsWith("testing") : !path.endsWith(".ts");
for (const folder of ["servers", "src"]) cpSync(folder, `dist/${folder}`, { recursive: true, filter: isAsset });

if (existsSync("dist/src/cli/main.js")) chmodSync("dist/src/cli/main.js", 0o755);
