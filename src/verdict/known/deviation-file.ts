import { isMap, isSeq, type YAMLMap } from "yaml";
import { IMPACTS, type Impact } from "../results.ts";
import { type Fields, isBlank, YamlFile } from "../yaml-file.ts";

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
  /** It depends on timing: the test may pass, and that does not make the entry stale. */
  readonly intermittent?: boolean;
  /** The upstream report. */
  readonly upstream?: string;
  /** What it does to users. */
  readonly impact?: Impact;
}

/** A parsed file of deviations. */
export interface DeviationFile {
  readonly entries: readonly { readonly deviation: Deviation; readonly node: YAMLMap; readonly at: string }[];
}

/** The keys of an entry that say which test fails how, in a file of either kind. A new one is read by `later`. */
export const DEVIATION_KEYS = ["test", "versions", "variants", "side", "with", "failure", "instead"];

/** Parses and checks the text of a file of deviations. An empty file has none. Errors start with `path:line`. */
export function parseDeviationFile(text: string, path: string): DeviationFile {
  return deviationsIn(new YamlFile(text, path));
}

/** The entries of a file of deviations, checked. */
export function deviationsIn(file: YamlFile): DeviationFile {
  const entries = entryNodes(file).map((node) => {
    if (!isMap(node)) return file.refuse(node, 'a deviation must have "test:" and "failure:".');
    const fields = file.fields(node, [...DEVIATION_KEYS, "server", "upstream"]);
    // "impact" may be a note of the user's own, from before it had a meaning.
    const impact = IMPACTS.find((name) => name === String(node.get("impact")).trim().toLowerCase());
    const deviation = {
      ...toDeviation(fields),
      server: fields.text("server"),
      upstream: fields.text("upstream"),
      impact,
    };
    return { deviation, node, at: file.at(node) };
  });
  return { entries };
}

/** Reads the `DEVIATION_KEYS` of an entry. */
export function toDeviation({ text, list, later, refuse }: Fields): Deviation {
  const side = text("side");
  if (side !== undefined && side !== "home" && side !== "peer") return refuse('"side" must be home or peer.');
  return {
    test: text("test") ?? refuse('this deviation needs "test:", the id of a test.'),
    versions: list("versions"),
    variants: list("variants"),
    side,
    with: list("with"),
    failure: list("failure") ?? refuse('this deviation needs "failure:", the line that the test fails with.'),
    instead: text("instead"),
    intermittent: flagIn(later("intermittent")),
  };
}

/** `true` or `false`. Any other text is a note. */
export function flagIn(texts: readonly string[]): boolean | undefined {
  return [true, false].find((flag) => String(flag) === texts.join().toLowerCase());
}

function entryNodes(file: YamlFile): readonly unknown[] {
  const { contents } = file.document;
  if (isBlank(contents)) return [];
  if (!isMap(contents) || !contents.has("format") || !contents.has("deviations")) {
    return file.refuse(contents, 'this is not a file of deviations, which has "format: 1" and a "deviations:" list.');
  }
  file.checkFormat(contents);
  const list: unknown = contents.get("deviations", true);
  if (isBlank(list)) return [];
  return isSeq(list) ? list.items : file.refuse(list, '"deviations" must be a list, each entry starting with "- ".');
}
