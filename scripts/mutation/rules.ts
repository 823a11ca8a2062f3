import luaparse, { type Expression, type Node } from "luaparse";

/** How a fault is made: a condition turned round, a statement dropped or a constant changed. */
export type Rule = "negate" | "drop" | "constant";

/** One small change to one Lua file. */
export interface Fault {
  /** `FILE:LINE:COLUMN:RULE`. */
  readonly id: string;
  readonly file: string;
  readonly line: number;
  readonly rule: Rule;
  /** The offsets of the text that is replaced. */
  readonly range: readonly [number, number];
  readonly original: string;
  readonly replacement: string;
}

type Located = Node & { range: [number, number] };

const DROPPED = new Set(["CallStatement", "AssignmentStatement", "ReturnStatement", "BreakStatement"]);
const PROSE_FIELDS = new Set(["label", "desc", "title", "instructions"]);
const LOGS = /^_?log$/;
const TAKES_A_NAME_FIRST = /^(require|depends|get_option\w*)$/;

/** Every fault that the rules make of a file, in the order of its text. */
export function faultsOf(file: string, source: string): Fault[] {
  const chunk = luaparse.parse(source, { luaVersion: "5.3", ranges: true, locations: true, comments: false });
  const faults: Fault[] = [];
  const textOf = (node: Node): string => source.slice(...(node as Located).range);

  function add(node: Node, rule: Rule, replacement: string): void {
    const { line = 0, column = 0 } = node.loc?.start ?? {};
    const id = `${file}:${line}:${column + 1}:${rule}`;
    faults.push({ id, file, line, rule, range: (node as Located).range, original: textOf(node), replacement });
  }
  function visit(node: Node): void {
    if (LOGS.test(calleeOf(node.type === "CallStatement" ? node.expression : node))) return;
    if (node.type === "TableKeyString" && PROSE_FIELDS.has(node.key.name)) return;

    const isExport = node.type === "ReturnStatement" && chunk.body.includes(node);
    if (DROPPED.has(node.type) && !isExport) add(node, "drop", "do end;");
    if (node.type === "IfClause" || node.type === "ElseifClause") {
      const condition = conditionOf(node, source);
      add(condition, "negate", ` not (${textOf(condition)}) `);
    }
    const changed = changedConstant(node);
    if (changed) add(node, "constant", changed);

    const name = TAKES_A_NAME_FIRST.test(calleeOf(node)) ? firstArgumentOf(node) : undefined;
    for (const child of childrenOf(node)) if (child !== name) visit(child);
  }
  visit(chunk);
  return faults;
}

/** The text of a file with the fault in it. */
export function withFault(source: string, { range: [start, end], replacement }: Fault): string {
  return source.slice(0, start) + replacement + source.slice(end);
}

function changedConstant(node: Node): string | undefined {
  if (node.type === "BooleanLiteral") return String(!node.value);
  if (node.type === "NumericLiteral") return String(node.value + 1);
  // A string with a space in it is prose, which no spec fixes.
  if (node.type === "StringLiteral" && /^["']\S*$/.test(node.raw)) return node.raw.replace(/.$/, "x$&");
  return undefined;
}

// luaparse leaves the parentheses out of an expression's range, so `(a) or (b)` is found by the keywords around it.
function conditionOf(clause: Node & { condition: Expression }, source: string): Node {
  const start = (clause as Located).range[0] + (clause.type === "IfClause" ? "if" : "elseif").length;
  const end = source.indexOf("then", (clause.condition as Located).range[1]);
  return { ...clause.condition, range: [start, end] } as Located;
}

function calleeOf(node: Node): string {
  if (node.type !== "CallExpression" && node.type !== "StringCallExpression") return "";
  const callee = node.base.type === "MemberExpression" ? node.base.identifier : node.base;
  return callee.type === "Identifier" ? callee.name : "";
}

function firstArgumentOf(node: Node): Node | undefined {
  if (node.type === "StringCallExpression") return node.argument;
  return node.type === "CallExpression" ? node.arguments[0] : undefined;
}

function childrenOf(node: Node): Node[] {
  return [...new Set(Object.values(node).flat())].filter((value): value is Node => Boolean(value?.type));
}
