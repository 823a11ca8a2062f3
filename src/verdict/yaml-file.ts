import { distance } from "fastest-levenshtein";
import { Document, isAlias, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type YAMLMap } from "yaml";
import { ReportError } from "./errors.ts";
import { type Expansion, expand, mendAliases } from "./yaml-aliases.ts";

/** The values of one mapping. A key that is missing or blank gives undefined. */
export interface Fields {
  text(key: string): string | undefined;
  /** A single value counts as a list of one. */
  list(key: string): string[] | undefined;
  /**
   * The texts under a key that had no meaning in an earlier release. A stored file may have a note of the user's own
   * there, so nothing is refused, and what is neither a text nor a list of them gives none.
   */
  later(key: string): string[];
  refuse(reason: string): never;
}

/** A YAML file that people write, whose errors start with `path:line`. */
export class YamlFile {
  /** What it means: aliases and merge keys have been followed. */
  readonly document: Document;
  /** What it says, with its comments and anchors, for whoever edits it. */
  readonly written: Document;
  readonly #targets: Expansion["targets"] = new Map();
  readonly #path: string;
  readonly #lines = new LineCounter();

  constructor(text: string, path: string) {
    this.#path = path;
    // The failsafe schema has only strings, so that the version 24.10 is not the number 24.1.
    const options = { schema: "failsafe", lineCounter: this.#lines, prettyErrors: false, uniqueKeys: false } as const;
    this.written = parseDocument(text.replace(/\r\n?/g, "\n"), options);
    const [cause] = this.written.errors;
    if (cause) throw new ReportError(`${this.at(cause.pos[0])}: this is not valid YAML: ${cause.message}.`, { cause });
    this.#refuseRepeatedKeys();
    this.document = this.written;
    if (!/\*|<</.test(text)) return;
    const { contents, targets } = expand(this.written.contents, (node, reason) => this.refuse(node, reason));
    this.document = Object.assign(new Document(undefined, options), { contents });
    this.#targets = targets;
  }

  /** The parser's own check compares each key with all before it, which takes minutes in a large mapping. */
  #refuseRepeatedKeys(): void {
    visit(this.written, {
      Map: (_, { items }): void => {
        const seen = new Set<unknown>();
        for (const key of items.map((pair) => pair.key).filter(isScalar)) {
          if (seen.has(key.value)) this.refuse(key, "this is not valid YAML: Map keys must be unique.");
          seen.add(key.value);
        }
      },
    });
  }

  /** `written` as text. Its aliases mean what they did, provided that only copies of its entries were changed. */
  edited(): string {
    mendAliases(this.written, this.#targets);
    return this.written.toString({ lineWidth: 0, flowCollectionPadding: false, verifyAliasOrder: false });
  }

  /** The `path:line` of a node or an offset. */
  at(place: unknown): string {
    const offset = isNode(place) ? place.range?.[0] : place;
    return `${this.#path}:${this.#lines.linePos(typeof offset === "number" ? offset : 0).line}`;
  }

  /** Throws an error that points at a node. */
  refuse(node: unknown, reason: string): never {
    throw new ReportError(`${this.at(node)}: ${reason}`);
  }

  /** Refuses any format but 1. */
  checkFormat(top: YAMLMap): void {
    const format = top.get("format", true);
    if (Number(format?.value) > 1)
      this.refuse(format, `format ${format} is newer than this release reads. Upgrade xmpp-integration.`);
    if (Number(format?.value) !== 1) this.refuse(format, '"format" must be 1.');
  }

  /** Reads a mapping. Other keys than `keys` are the user's notes, unless they look like a slip for one of them. */
  fields(map: YAMLMap, keys: readonly string[]): Fields {
    // A misspelt "versions" would silently widen an entry.
    for (const { key } of map.items) {
      const meant = keys.find(
        (known) => distance(known.toLowerCase(), String(key).toLowerCase()) <= (known.length > 4 ? 2 : 0),
      );
      if (meant && !keys.includes(String(key))) this.refuse(key, `unknown key "${key}". Did you mean "${meant}"?`);
    }
    const resolve = (node: unknown): unknown =>
      isAlias(node) ? this.refuse(node, `no anchor is named "${node.source}".`) : node;
    const textOf = (node: unknown, key: string): string =>
      isScalar(node) && !isBlank(node)
        ? String(node.value).trim()
        : this.refuse(node, `"${key}" must be text. Put it in quotes.`);
    return {
      text: (key) => {
        const node = resolve(map.get(key, true));
        return isBlank(node) ? undefined : textOf(node, key);
      },
      list: (key) => {
        const node = resolve(map.get(key, true));
        if (isBlank(node)) return undefined;
        if (!isSeq(node)) return [textOf(node, key)];
        if (node.items.length === 0) this.refuse(node, `"${key}" is an empty list, which nothing matches.`);
        return node.items.map((item) => textOf(resolve(item), key));
      },
      later: (key) => {
        const node: unknown = map.get(key, true);
        const items: unknown[] = isSeq(node) ? node.items : [node];
        return items.every((item) => isScalar(item) && !isBlank(item)) ? items.map((item) => textOf(item, key)) : [];
      },
      refuse: (reason) => this.refuse(map, reason),
    };
  }
}

/** Whether a node is missing or empty. */
export function isBlank(node: unknown): boolean {
  return !node || (isScalar(node) && String(node.value ?? "").trim() === "");
}
