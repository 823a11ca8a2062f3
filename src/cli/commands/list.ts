import { readFileSync } from "node:fs";
import { shippedServers } from "../../../servers/index.ts";
import { byText } from "../../verdict/order.ts";
import { columns } from "../messages.ts";
import { Status } from "../status.ts";
import { suiteFiles, suiteNames } from "../suites.ts";

/** Prints the names that --server and --suite take. */
export function list(options: { readonly json?: boolean }): number {
  const suites = suiteNames().map((name) => ({ name, specs: specsOf(name) }));
  const servers = shippedServers.map(({ name, versions, variants, needs }) => [
    name,
    needs ? "(your own)" : `${versions.map((version) => `@${version}`).join(" ")} (@latest)`,
    variants.map((variant) => `+${variant}`).join(" "),
  ]);
  const notes = shippedServers.flatMap(({ name, needs }) =>
    needs ? `A run takes ${name} only when it is named. It needs ${needs}.` : [],
  );
  const text = `Servers, as in --server NAME[@VERSION][+VARIANT]:
${[columns(servers), ...notes].join("\n")}

Suites, as in --suite NAME:
${columns(suites.map(({ name, specs }) => [name, specs.join(", ")]))}`;
  process.stdout.write(`${options.json ? JSON.stringify({ servers: shippedServers, suites }) : text}\n`);
  return Status.ok;
}

/** Read from the files' text, since loading them all under Vitest would take seconds. */
function specsOf(suite: string): string[] {
  const cited = suiteFiles(suite).flatMap(
    (file) => readFileSync(file, "utf8").match(/(?<=["`])(RFC \d+|XEP-\d+)(?= §)/g) ?? [],
  );
  return [...new Set(cited)].sort(byText);
}
