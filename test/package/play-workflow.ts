import { cpSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { shell } from "./user.ts";

type Values = Readonly<Record<string, string>>;

interface Step {
  readonly run?: string;
  readonly uses?: string;
  readonly with?: Values;
  readonly env?: Values;
}

/** As much of a GitHub Actions workflow as ours use. */
export interface Workflow {
  readonly jobs: Readonly<Record<string, { strategy?: { matrix: Record<string, string[]> }; steps: Step[] }>>;
}

/** What stands in for GitHub. */
export interface Runner {
  /** Makes a job's folder, as it would be after a checkout and `npm ci`. */
  readonly workspace: () => string;
  /** Replaces the matrix's values, since this machine may not have every version. */
  readonly matrix: Record<string, string[]>;
  /** Variables for every command. */
  readonly env?: Values;
}

/** Runs the commands of each job in order, passing artifacts as folders. Resolves with the last job's summary. */
export async function playWorkflow({ jobs }: Workflow, runner: Runner): Promise<string> {
  const artifacts = new Map<string, string>();
  let summary = "";
  for (const { strategy, steps } of Object.values(jobs)) {
    for (const matrix of combinations(strategy ? { ...strategy.matrix, ...runner.matrix } : {})) {
      const folder = runner.workspace();
      summary = join(folder, "step-summary.md");
      for (const { run, uses = "", with: inputs = {}, env } of expanded(steps, matrix)) {
        const { name = "", path = "", pattern = "*" } = inputs;
        if (run && run !== "npm ci") await shell(folder, run, { ...runner.env, ...env, GITHUB_STEP_SUMMARY: summary });
        if (uses.startsWith("actions/upload-artifact@")) {
          if (artifacts.has(name) || !existsSync(join(folder, path))) throw new Error(`Cannot upload ${name}.`);
          artifacts.set(name, join(folder, path));
        }
        if (uses.startsWith("actions/download-artifact@")) {
          mkdirSync(join(folder, path), { recursive: true });
          for (const [artifact, source] of artifacts) {
            const target = join(folder, path, inputs["merge-multiple"] ? "" : artifact);
            if (artifact.startsWith(pattern.replace(/\*$/, ""))) cpSync(source, target, { recursive: true });
          }
        }
      }
    }
  }
  return readFileSync(summary, "utf8");
}

function combinations(matrix: Record<string, string[]>): Values[] {
  return Object.entries(matrix).reduce<Values[]>(
    (partial, [key, values]) => partial.flatMap((others) => values.map((value) => ({ ...others, [key]: value }))),
    [{}],
  );
}

/** A name that the matrix lacks is left in place, and so breaks the command that has it. */
function expanded(steps: Step[], matrix: Values): Step[] {
  return JSON.parse(JSON.stringify(steps).replace(/\$\{\{ matrix\.(\w+) \}\}/g, (whole, key) => matrix[key] ?? whole));
}
