import { existsSync, realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type Alias, type Document, isAlias, isMap, isScalar, isSeq, Scalar, visit, YAMLMap, YAMLSeq } from "yaml";
import { ReportError } from "../errors.ts";
import { isOfEveryStanza } from "../every-stanza.ts";
import { byText } from "../order.ts";
import { FILE_LIMITS, readText } from "../read-text.ts";
import type { ResultRecord, Results, ServerRecord } from "../results.ts";
import { MASK } from "../secrets.ts";
import { failingErrors, LOG_TEST, pinOf } from "../server-errors.ts";
import { writeFiles } from "../write-files.ts";
import { isMerge } from "../yaml-aliases.ts";
import { YamlFile } from "../yaml-file.ts";
import { type Deviation, deviationsIn, parseDeviationFile } from "./deviation-file.ts";
import { narrow, type Scope, scopeOf } from "./deviation-scope.ts";
import { covers, explains } from "./deviations.ts";

/** What an update did, counted in results: one test on one server. */
export interface KnownUpdate {
  readonly added: number;
  readonly removed: number;
}

interface Entry {
  readonly deviation: Deviation;
  /** As it is written. */
  readonly node: YAMLMap | Alias;
}

/** What one server did in one test. */
interface Verdict {
  readonly server: ServerRecord;
  /** Missing if it passed. */
  readonly failure: string | undefined;
  /** The lines that an entry may have for it. */
  readonly lines: readonly string[];
  readonly isNews: boolean;
}

const NEW_FILE = `# Known failures, which do not fail a run. "xmpp-integration run --known FILE --update-known" keeps this list.
# Comments, "instead", "upstream" and keys of your own survive an update.

format: 1
deviations:
`;

/** Whether a result is a failure that a known file can account for. */
export function isRecordable(result: ResultRecord): boolean {
  return result.outcome === "failed" && Boolean(result.failure) && !result.serverDown && !result.stale;
}

/**
 * Brings a known file in line with a run: records its failures and drops what no longer occurs. Entries about tests
 * and servers that did not run stay as they are. A broken file is refused and left alone; a missing one is made.
 */
export function updateKnownFile(path: string, results: Results): KnownUpdate {
  const exists = existsSync(path);
  const text = exists ? readText(path, "known") : "";
  const file = new YamlFile(text.trim() ? text : NEW_FILE, path);
  const read = deviationsIn(file).entries;
  const list = listOf(file.written);
  const order = hasAnchor(list) ? byPlace : (a: Entry, b: Entry): number => byText(sortKey(a), sortKey(b));
  const update = { added: 0, removed: 0 };

  // Where the whole list is an alias, its entries are written out.
  let entries: readonly Entry[] = read.map(({ deviation, node }, at) => ({
    deviation,
    node: (list.items[at] ?? node) as Entry["node"],
  }));
  for (const [test, verdicts] of verdictsByTest(results)) {
    // An entry about a pair of servers may be about a pair that did not run.
    const before = entries.filter(
      ({ deviation }) => deviation.test === test && !deviation.with && deviation.side !== "peer",
    );
    const after = revise(test, before, verdicts, update);
    entries = [...entries.filter((entry) => !before.includes(entry)), ...after];
  }
  // Whether an error is logged depends on which tests ran, so an entry for one is never dropped.
  for (const { server, line } of failingErrors(results)) {
    const pin = pinOf(line);
    const alike = entries.filter(({ deviation }) => deviation.test === LOG_TEST.id && explains(deviation, pin));
    const after = revise(LOG_TEST.id, alike, [{ server, failure: pin, lines: [pin], isNews: true }], update);
    entries = [...entries.filter((entry) => !alike.includes(entry)), ...after];
  }
  if (exists && update.added + update.removed === 0) return update;

  list.items = entries.toSorted(order).map((entry) => entry.node);
  list.flow = entries.length === 0;
  const updated = file.edited();
  // Never write what could not be read back.
  const [megabytes, remedy] = FILE_LIMITS.known;
  if (Buffer.byteLength(updated) > megabytes * 1024 * 1024)
    throw new ReportError(`${path} is left as it was, since it would grow past ${megabytes} MB. ${remedy}`);
  parseDeviationFile(updated, `${path} (left as it was, since after the update)`);
  const target = exists ? realpathSync(path) : path;
  writeFiles(dirname(target), {
    [basename(target)]: text.includes("\r\n") ? updated.replaceAll("\n", "\r\n") : updated,
  });
  return update;
}

function verdictsByTest({ results, servers }: Results): Map<string, Verdict[]> {
  const byTest = new Map<string, Verdict[]>();
  for (const result of results) {
    const server = servers.find(({ id }) => id === result.server);
    const passed = result.outcome === "passed" || result.stale;
    if (!server || result.serverDown || !(passed || result.failure)) continue;
    // The test that would have broken the rule may not have run.
    if (passed && isOfEveryStanza(result)) continue;
    // Its entry may have the secret that its line has not, and would seem to be about another failure.
    if (result.outcome === "known" && result.failure?.includes(MASK)) continue;
    const lines = passed || !result.failure ? [] : [result.failure, ...(result.formerly ?? [])];
    const verdict = { server, failure: lines[0], lines, isNews: isRecordable(result) };
    byTest.set(result.test, [...(byTest.get(result.test) ?? []), verdict]);
  }
  return byTest;
}

/** The entries of one test, after a run. */
function revise(
  test: string,
  before: Entry[],
  verdicts: Verdict[],
  update: { added: number; removed: number },
): Entry[] {
  const entries: Entry[] = [];
  const dropped: Entry[] = [];
  for (const entry of before) {
    const { deviation } = entry;
    const covered = verdicts.filter(({ server }) => covers(deviation, server));
    const remains = covered
      .filter(({ lines }) => lines.some((line) => explains(deviation, line)))
      .map(({ server }) => server);
    const gone = covered.map(({ server }) => server).filter((server) => !remains.includes(server));
    // An entry that names no server may be about one that did not run.
    if (gone.length === 0 || !deviation.server || deviation.intermittent) {
      entries.push(entry);
      continue;
    }
    update.removed += gone.length;
    const scopes = narrow(deviation, gone, remains);
    if (scopes.length === 0) dropped.push(entry);
    entries.push(...scopes.map((scope) => edit(entry, scope)));
  }

  for (const { server, failure, isNews } of verdicts) {
    if (!isNews || !failure) continue;
    const alike = entries.filter(({ deviation }) => explains(deviation, failure));
    if (alike.some(({ deviation }) => covers(deviation, server))) continue;
    update.added++;
    const spared = verdicts.filter((other) => other.server.name === server.name && other.failure !== failure);
    const scope = scopeOf(
      server,
      spared.map((other) => other.server),
    );
    const sibling = alike.find(({ deviation }) => differsInVersionOnly(deviation, server, scope));
    if (sibling) {
      const versions = [...(sibling.deviation.versions ?? []), ...(scope.versions ?? [])].sort(byText);
      entries[entries.indexOf(sibling)] = edit(sibling, { versions });
      continue;
    }
    // A test that now fails in another way takes over its old entry, with the notes on it.
    const old = dropped.findIndex(({ deviation }) => covers(deviation, server));
    const [entry = { deviation: { test, failure }, node: new YAMLMap() }] = old < 0 ? [] : dropped.splice(old, 1);
    entries.push(edit(entry, { test, server: server.name, ...scope, failure }));
  }
  return entries;
}

function differsInVersionOnly(deviation: Deviation, server: ServerRecord, scope: Scope): boolean {
  return (
    deviation.server === server.name &&
    Boolean(deviation.versions && scope.versions) &&
    String(deviation.variants) === String(scope.variants)
  );
}

/** A copy of an entry with other fields, in its node too. The rest of the node stays, with its comments and aliases. */
function edit({ deviation, node: original }: Entry, changes: Partial<Omit<Deviation, "intermittent">>): Entry {
  const node = copyOf(original);
  const inherits = node.items.some(isMerge);
  for (const [key, value] of Object.entries(changes)) {
    const old: unknown = node.get(key, true);
    const isSame = JSON.stringify([value].flat()) === JSON.stringify([deviation[key as keyof Deviation]].flat());
    if (isSame && (inherits || isAlias(old))) continue;
    if (value === undefined && !inherits) node.delete(key);
    else if (isAlias(old) || String(old) !== value) {
      const comment = isScalar(old) || isSeq(old) ? old.comment : undefined;
      // Only a blank overrides a merged key with nothing.
      node.set(key, Object.assign(toNode(key, value ?? ""), { comment }));
    }
  }
  return { deviation: { ...deviation, ...changes }, node };
}

/** The copy has no anchor, since the entries that refer to the original must not change with it. */
function copyOf(node: Entry["node"]): YAMLMap {
  if (isMap(node)) return Object.assign(node.clone() as YAMLMap, { anchor: undefined });
  const map = Object.assign(new YAMLMap(), { range: node.range });
  map.set(Object.assign(new Scalar("<<"), { type: Scalar.PLAIN }), node.clone());
  return map;
}

/** Versions are quoted for the sake of other YAML readers, which would take them for numbers. */
function toNode(key: string, value: string | readonly string[]): Scalar | YAMLSeq {
  if (typeof value !== "string") {
    return Object.assign(new YAMLSeq(), { flow: true, items: value.map((item) => toNode(key, item)) });
  }
  return Object.assign(new Scalar(value), { type: key === "versions" ? Scalar.QUOTE_DOUBLE : undefined });
}

/** The document's list of deviations, as a block, made if it has none. */
function listOf(document: Document): YAMLSeq {
  if (!isMap(document.contents)) document.contents = document.createNode({ format: "1" });
  const old = document.get("deviations", true);
  const list = isSeq(old) ? old : new YAMLSeq();
  if (isScalar(old)) list.commentBefore = old.comment;
  document.set("deviations", list);
  // The parser gives the first entry's comment to the list, where sorting would leave it behind.
  const [first] = list.items;
  if (isMap(first) && list.commentBefore) [first.commentBefore, list.commentBefore] = [list.commentBefore, null];
  return list;
}

function hasAnchor(list: YAMLSeq): boolean {
  let isFound = false;
  visit(list, {
    Value(_key, node): void {
      if (node.anchor) isFound = true;
    },
  });
  return isFound;
}

/** As written, and new entries last: sorting could put an alias before its anchor. */
function byPlace(a: Entry, b: Entry): number {
  const placeOf = ({ node }: Entry): number => node.range?.[0] ?? Number.MAX_SAFE_INTEGER;
  return placeOf(a) - placeOf(b) || byText(sortKey(a), sortKey(b));
}

function sortKey({ deviation: { test, server, versions, variants, failure } }: Entry): string {
  return [test, server, versions, variants, failure].join(" ");
}
