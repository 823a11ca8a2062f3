// Rewrites the table of section numbers and link anchors from a folder of spec texts (xep-NNNN.xml, rfcNNNN.txt).
// Specs that the folder lacks keep their entries. Usage: npx tsx scripts/spec-sections.ts FOLDER
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const TABLE = new URL("../src/vitest/spec-sections.json", import.meta.url);

function xepSections(text: string): string[] {
  const counts: number[] = [];
  return [...text.replace(/<!--.*?-->/gs, "").matchAll(/<section(\d)\s((?:[^>"']|"[^"]*"|'[^']*')*)>/g)].map(
    ([, level, attributes]) => {
      const depth = Number(level);
      counts.splice(depth - 1, Number.POSITIVE_INFINITY, (counts[depth - 1] ?? 0) + 1);
      return `${counts.join(".")}#${/anchor=["']([^"']+)/.exec(attributes ?? "")?.[1] ?? ""}`;
    },
  );
}

function rfcSections(text: string): string[] {
  return [
    ...new Set([...text.matchAll(/^(\d+(?:\.\d+)*|[A-Z](?:\.\d+)+)\. {2}\S/gm)].map(([, number]) => number as string)),
  ];
}

const folder = process.argv[2];
if (!folder) throw new Error("Name the folder that holds the spec texts.");
const table: Record<string, string> = existsSync(TABLE) ? JSON.parse(readFileSync(TABLE, "utf8")) : {};
for (const name of readdirSync(folder).sort()) {
  const [, xep, rfc] = /^(?:xep-(\d{4})\.xml|rfc(\d+)\.txt)$/.exec(name) ?? [];
  if (xep) table[`XEP-${xep}`] = xepSections(readFileSync(join(folder, name), "utf8")).join(" ");
  if (rfc) table[`RFC ${rfc}`] = rfcSections(readFileSync(join(folder, name), "utf8")).join(" ");
}
writeFileSync(TABLE, `${JSON.stringify(table, null, 2)}\n`);
