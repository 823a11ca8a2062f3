// Not `yaml`, which the other files are read with: its tree takes a hundred times a file's size.
import {
  constructFromEvents,
  defineScalarTag,
  EVENT_ID,
  type Event,
  FAILSAFE_SCHEMA,
  getScalarValue,
  NOT_RESOLVED,
  parseEvents,
  YAMLException,
} from "js-yaml";
import { ReportError } from "../../../verdict/errors.ts";
import { readText } from "../../../verdict/read-text.ts";
import { DefinitionError } from "../../definition/errors.ts";
import { ambiguousName, checkPreload, type Preload, unknownName, usersIn } from "./input.ts";
import { type Path, PreloadError } from "./values.ts";

// Every value is read as text, so that the password 007 keeps its zeros. Only a bare null or a blank means none.
const SCHEMA = FAILSAFE_SCHEMA.withTags(
  defineScalarTag("tag:yaml.org,2002:null", {
    implicit: true,
    resolve: (source) => (/^(|~|null)$/.test(source) ? null : NOT_RESOLVED),
    identify: (value) => value === null,
  }),
  ...["int", "float", "bool", "timestamp"].map((name) =>
    defineScalarTag(`tag:yaml.org,2002:${name}`, { resolve: (source) => source, identify: () => false }),
  ),
);

/**
 * Reads a preload from a YAML or JSON file, and throws a `DefinitionError` with the line of its first fault. Besides
 * its own accounts, it may name the `others` that will be made before it.
 */
export async function readPreloadFile(path: string, others: readonly string[] = []): Promise<Preload> {
  const source = await withClosersIndented(sourceOf(path));
  const refusal = (line: number, reason: string, cause?: unknown): DefinitionError =>
    new DefinitionError(`${path}:${line}: ${reason}`, { cause });
  try {
    const [input, another] = constructFromEvents(parseEvents(source, {}), { source, schema: SCHEMA });
    if (!input) throw refusal(1, "the file is empty. Give accounts, contacts, rooms, messages or pep.");
    if (another) throw refusal(1, "the file has several YAML documents. Make them one.");
    checkNames(input, others);
    return input;
  } catch (cause) {
    if (cause instanceof PreloadError) throw refusal(lineOf(source, cause.path), cause.message, cause);
    if (!(cause instanceof YAMLException)) throw cause;
    const remedy = cause.reason.includes("alias") ? " Put text that starts with * in quotes." : "";
    throw refusal((cause.mark?.line ?? 0) + 1, `this is not valid YAML: ${cause.reason}.${remedy}`, cause);
  }
}

function sourceOf(path: string): string {
  try {
    return readText(path, "preload").replace(/\r\n?/g, "\n");
  } catch (cause) {
    throw cause instanceof ReportError ? new DefinitionError(cause.message, { cause }) : cause;
  }
}

/** People put a closing bracket right under its key, and earlier releases took that. js-yaml wants it further in. */
async function withClosersIndented(source: string): Promise<string> {
  // JSON has no key outside its brackets.
  if (/^\s*\{/.test(source) || !/^ *[\]}]/m.test(source)) return source;
  const { CST, Lexer } = await import("yaml");
  const marks: string[] = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR];
  let indented = "";
  for (const token of new Lexer().lex(source))
    if (!marks.includes(token)) indented += token === "]" || token === "}" ? ` ${token}` : token;
  return indented;
}

function checkNames(input: Preload, others: readonly string[]): void {
  const checked = checkPreload(input);
  // Which domain is the main one is not known until the server is.
  const local = ({ name }: { name: string }): string => name.replace(/@.*/, "");
  const users = new Set([...checked.accounts.map(local), ...others.map((name) => name.toLowerCase())]);
  const rooms = new Set(checked.rooms.map(local));
  for (const user of usersIn(checked)) {
    if (!user.name.includes("@") && !users.has(user.name)) throw unknownName(user, checked);
  }
  for (const { to } of checked.messages.filter(({ to }) => !to.name.includes("@"))) {
    if (users.has(to.name) === rooms.has(to.name))
      throw users.has(to.name) ? ambiguousName(to) : unknownName(to, checked);
  }
}

/** The line of the value at a path, or of its key in a mapping; else of the nearest one above it. */
function lineOf(source: string, path: Path): number {
  const events = parseEvents(source, {});
  // The first event is the document's.
  let [node, place] = [1, 1];
  for (const key of path) {
    const children = childrenOf(events, node);
    const isKey = (child: number, index: number): boolean => {
      const event = events[child];
      return index % 2 === 0 && event?.type === EVENT_ID.SCALAR && getScalarValue(source, event) === key;
    };
    const isMapping = events[node]?.type === EVENT_ID.MAPPING;
    const found = isMapping ? children.find(isKey) : children[Number(key)];
    if (found === undefined) break;
    [node, place] = [isMapping ? found + 1 : found, found];
  }
  const offset = events.slice(0, place + 1).reduce((last, event) => Math.max(last, offsetOf(event)), 0);
  return source.slice(0, offset).split("\n").length;
}

function childrenOf(events: readonly Event[], parent: number): number[] {
  const opens = (index: number): boolean => "start" in (events[index] ?? {});
  const children: number[] = [];
  for (let index = parent + 1, depth = Number(opens(parent)); depth > 0; index++) {
    const closes = events[index]?.type === EVENT_ID.POP;
    if (depth === 1 && !closes) children.push(index);
    depth += closes ? -1 : Number(opens(index));
  }
  return children;
}

function offsetOf(event: Event): number {
  if ("start" in event) return event.start;
  return "valueStart" in event ? event.valueStart : "anchorStart" in event ? event.anchorStart : 0;
}
