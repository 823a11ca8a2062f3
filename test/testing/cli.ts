import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { execa, type ResultPromise } from "execa";
import { onTestFinished } from "vitest";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs the command line of a checkout in a child, which is ended after the current test. Failing does not throw. */
export function cli(
  args: readonly string[],
  { cwd = CHECKOUT, checkout = CHECKOUT } = {},
): ResultPromise<{ reject: false }> {
  const env = { XMPP_SERVERS: "prosody", XMPP_GREP: undefined, XMPP_KNOWN: undefined, XMPP_STRICT: undefined };
  const tsx = join(CHECKOUT, "node_modules/tsx/dist/loader.mjs");
  const child = execa(process.execPath, ["--import", tsx, join(checkout, "src/cli/main.ts"), ...args], {
    cwd,
    env,
    reject: false,
  });
  onTestFinished(() => void child.kill());
  return child as ResultPromise<{ reject: false }>;
}

/** Makes `folder` a checkout whose suites are these files, so that a test can have failures of its own choosing. */
export function copyCheckout(folder: string, suiteFiles: Readonly<Record<string, string>>): void {
  for (const name of ["certs", "servers", "src", "package.json", "tsconfig.json"]) {
    cpSync(join(CHECKOUT, name), join(folder, name), { recursive: true });
  }
  symlinkSync(join(CHECKOUT, "node_modules"), join(folder, "node_modules"));
  for (const [name, body] of Object.entries(suiteFiles)) {
    const path = join(folder, "suites", name);
    mkdirSync(join(path, ".."), { recursive: true });
    const head = 'import { expect } from "vitest"; import { integration } from "../../src/vitest/index.ts";';
    writeFileSync(path, `${head}\nconst test = integration();\n${body}\n`);
  }
}

/** Resolves with the first line that a child prints to a stream and that matches. */
export function lineFrom(
  child: ResultPromise<{ reject: false }>,
  from: "stdout" | "stderr",
  pattern: RegExp,
): Promise<string> {
  // Leaving execa's own iterable early would wait for the child to end.
  return new Promise((resolve, reject) => {
    createInterface({ input: child[from] }).on("line", (line) => pattern.test(line) && resolve(line));
    void child.then(({ stderr }) => reject(new Error(`The command ended without printing ${pattern}:\n${stderr}`)));
  });
}
