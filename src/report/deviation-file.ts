import { distance } from "fastest-levenshtein";
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type YAMLMap } from "yaml";
import { ReportError } from "./errors.ts";

/** One way in which a server is known to depart from a spec. */
export interface Deviation {
  /** The id of the test that shows it. */
  readonly test: string;
  /** The server's name. Without it, any server. */
  readonly server?: string;
  /** Versions or their leading parts: `13` covers `13.0.1`. Without it, any version. */
  readonly versions?: readonly string[];
  /** Variants of the server, where `default` means none. Without it, any variant. */
  readonly variants?: readonly string[];
  /** In a federated test, whose server it is when it does this: alice's (`home`, the default) or bob's (`peer`). */
  readonly side?: "home" | "peer";
  /** In a federated test, the other servers that bring it out, each `NAME` or `NAME@VERSION`. Without it, any. */
  readonly with?: readonly string[];
  /** The failure lines that it accounts for, exactly. */
  readonly failure: string | readonly string[];
  /** What the server does instead. */
  readonly instead?: string;
  /** The upstream report. */
  readonly upstream?: string;
}

/** A parsed file of deviations. Its document and nodes hold the comments, for whoever writes it back. */
export interface DeviationFile {
  readonly document: Document;
  readonly entries: readonly { readonly deviation: Deviation; readonly node: YAMLMap }[];
}

type Refuse = (node: unknown, reason: string) => never;

const KEYS = ["test", "server", "versions", "variants", "side", "with", "failure", "instead", "upstream"];

/** Parses and checks the text of a file of deviations. An empty file has none. Errors start with `path:line`. */
export function parseDeviationFile(text: string, path: string): DeviationFile {
  const lineCounter = new LineCounter();
  // The failsafe schema has only strings, so that the version 24.10 is not the number 24.1.
  const options = { schema: "failsafe", lineCounter, prettyErrors: false } as const;
  const document: Document = parseDocument(text.replace(/\r\n?/g, "\n"), options);
  const at = (offset = 0): string => `${path}:${lineCounter.linePos(offset).line}`;
  const refuse: Refuse = (node, reason) => {
    throw new ReportError(`${at(isNode(node) ? node.range?.[0] : 0)}: ${reason}`);
  };

  const [error] = document.errors;
  if (error) throw new ReportError(`${at(error.pos[0])}: this is not valid YAML: ${error.message}.`, { cause: error });
  const entries = entryNodes(document, refuse).map((node) => {
    if (!isMap(node)) return refuse(node, 'a deviation must have "test:" and "failure:".');
    return { deviation: toDeviation(node, document, refuse), node };
  });
  return { document, entries };
}

function entryNodes({ contents }: Document, refuse: Refuse): readonly unknown[] {
  if (isBlank(contents)) return [];
  if (!isMap(contents) || !contents.has("format") || !contents.has("deviations")) {
    return refuse(contents, 'this is not a file of deviations, which has "format: 1" and a "deviations:" list.');
  }
  const format = contents.get("format", true);
  if (Number(format?.value) > 1)
    refuse(format, `format ${format} is newer than this release reads. Upgrade xmpp-integration.`);
  if (Number(format?.value) !== 1) refuse(format, '"format" must be 1.');

  const list: unknown = contents.get("deviations", true);
  if (isBlank(list)) return [];
  return isSeq(list) ? list.items : refuse(list, '"deviations" must be a list, each entry starting with "- ".');
}

function toDeviation(entry: YAMLMap, document: Document, refuse: Refuse): Deviation {
  // Other keys are the user's notes, but a misspelt "versions" would silently widen the entry.
  for (const { key } of entry.items) {
    const meant = KEYS.find((known) => distance(known, String(key).toLowerCase()) <= (known.length > 4 ? 2 : 0));
    if (meant && meant !== String(key)) refuse(key, `unknown key "${key}". Did you mean "${meant}"?`);
  }

  const resolve = (node: unknown): unknown =>
    isAlias(node) ? (node.resolve(document) ?? refuse(node, `no anchor is named "${node.source}".`)) : node;
  const textOf = (node: unknown, key: string): string =>
    isScalar(node) && !isBlank(node)
      ? String(node.value).trim()
      : refuse(node, `"${key}" must be text. Put it in quotes.`);
  const text = (key: string): string | undefined => {
    const node = resolve(entry.get(key, true));
    return isBlank(node) ? undefined : textOf(node, key);
  };
  const list = (key: string): string[] | undefined => {
    const node = resolve(entry.get(key, true));
    if (isBlank(node)) return undefined;
    if (!isSeq(node)) return [textOf(node, key)];
    if (node.items.length === 0) refuse(node, `"${key}" is an empty list, which nothing matches.`);
    return node.items.map((item) => textOf(resolve(item), key));
  };

  const side = text("side");
  if (side !== undefined && side !== "home" && side !== "peer") return refuse(entry, '"side" must be home or peer.');

  return {
    test: text("test") ?? refuse(entry, 'this deviation needs "test:", the id of a test.'),
    server: text("server"),
    versions: list("versions"),
    variants: list("variants"),
    side,
    with: list("with"),
    failure: list("failure") ?? refuse(entry, 'this deviation needs "failure:", the line that the test fails with.'),
    instead: text("instead"),
    upstream: text("upstream"),
  };
}

function isBlank(node: unknown): boolean {
  return !node || (isScalar(node) && String(node.value ?? "").trim() === "");
}
