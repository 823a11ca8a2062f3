import { readFileSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { TestCase, Vitest } from "vitest/node";
import { shellWord } from "../report/wording.ts";
import { optionFlagsOfThisRun, settingsOfThisRun } from "../runner/rerun.ts";
import type { TestRecord } from "../verdict/results.ts";

/** What started a run, and so what can start it again. */
export type Starter = "cli" | "vitest";

type Origin = Pick<TestRecord, "source" | "rerun">;

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const MOST_LINES = 80;

/** Gives a function that says where a subtest is declared, and which command runs it alone, or `beside` a rule. */
export function originFinder(starter: Starter): (test: TestCase, record: TestRecord, beside?: string) => Origin {
  const texts = new Map<string, string[]>();
  return ({ module: { moduleId }, location, project }, { id, suite }, beside) => {
    const inPackage = relative(ROOT, moduleId);
    const isShipped = inPackage.startsWith(`suites${sep}`) && !isAbsolute(inPackage);
    const file = (isShipped ? inPackage : relative(process.cwd(), moduleId)).replaceAll(sep, "/");
    const lines = texts.get(moduleId) ?? linesOf(moduleId);
    texts.set(moduleId, lines);
    const own = id.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
    const pattern = shellWord(beside ? `^(${own}|${beside})$` : `^${own}$`);
    const settings = settingsOfThisRun();
    const words =
      starter === "cli"
        ? [
            "npx xmpp-integration run --server {servers}",
            ...settings.flatMap(({ flag }) => flag.map(shellWord)),
            ...optionFlagsOfThisRun().map(shellWord),
            `--suite ${shellWord(isShipped ? suite : file)} --grep ${pattern}`,
          ]
        : [
            ...settings.map(({ variable, value }) => `${variable}=${shellWord(value)}`),
            `XMPP_SERVERS={servers} XMPP_GREP=${pattern} npx vitest run`,
            ...[...configFlags(project.vitest), relative(process.cwd(), moduleId).replaceAll(sep, "/")].map(shellWord),
          ];
    return {
      source: location && { file, line: location.line, text: statementAt(lines, location.line) },
      rerun: words.join(" "),
    };
  };
}

/** Names a config that Vitest would not find by itself. */
function configFlags({ vite }: Vitest): string[] {
  const config = vite.config.configFile && relative(process.cwd(), vite.config.configFile).replaceAll(sep, "/");
  return config && !/^vitest\.config\.\w+$/.test(config) ? ["--config", config] : [];
}

/** The statement that begins on a line: as far as the lines are indented more, and the bracket that closes it. */
export function statementAt(lines: readonly string[], line: number): string {
  const [first = "", ...rest] = lines.slice(line - 1, line - 1 + MOST_LINES);
  const depth = first.search(/\S/);
  const end = rest.findIndex((text) => text.trim() && text.search(/\S/) <= depth && !/^\s*[)\]}].*[{[(,]$/.test(text));
  const body = end < 0 ? rest : rest.slice(0, end + Number(/^[)\]}]/.test(rest[end]?.slice(depth) ?? "")));
  return [first, ...body]
    .map((text) => text.slice(depth))
    .join("\n")
    .trimEnd();
}

function linesOf(file: string): string[] {
  try {
    return readFileSync(file, "utf8").split(/\r?\n/);
  } catch {
    // In watch mode, a file may be gone by the time of the report.
    return [];
  }
}
