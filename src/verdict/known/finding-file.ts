import { isMap, isSeq, type YAMLMap } from "yaml";
import { type FindingRecord, IMPACTS, OFFERS, type Offer, SEVERITIES } from "../results.ts";
import { type Fields, isBlank, type YamlFile } from "../yaml-file.ts";
import { DEVIATION_KEYS, type Deviation, flagIn, toDeviation } from "./deviation-file.ts";
import { byVersion, endsOf } from "./version-range.ts";

/** A finding as its file defines it. */
export interface Finding extends Omit<FindingRecord, "versions"> {
  /** Ranges, each `FIRST to LAST` or one release. */
  readonly versions: readonly string[];
  /** What a server must offer, all of it, to have the finding. */
  readonly needs?: readonly Offer[];
}

/** One test's evidence of a finding. Its `versions` are ranges, and without them it has the finding's. */
export interface Evidence extends Deviation {
  /** The finding's id. */
  readonly finding: string;
  /** The releases that its suite was run on, oldest first. */
  readonly ran: readonly string[];
}

/** What one suite found in one server. Evidence may belong to a finding that another suite's file defines. */
export interface FindingFile {
  readonly findings: readonly Finding[];
  readonly evidence: readonly Evidence[];
}

// The others are read by `later`, since a stored file may have them, or a word like them, as notes.
const KEYS = ["id", "title", "impact", "versions", "fixedIn", "upstream", "note", "tests"];

/** Whether a file lists findings. One that lists deviations may have a "findings" key of the user's own. */
export function hasFindings({ document: { contents } }: YamlFile): boolean {
  return isMap(contents) && contents.has("findings") && !contents.has("deviations");
}

/** The content of a file of findings, checked. */
export function findingsIn(file: YamlFile): FindingFile {
  const top = file.document.contents as YAMLMap;
  file.checkFormat(top);
  const head = file.fields(top, ["format", "ran", "findings"]);
  const ran = (head.list("ran") ?? head.refuse('this file needs "ran:", the releases that were tested.')).sort(
    byVersion,
  );
  const findings: Finding[] = [];
  const evidence: Evidence[] = [];
  for (const node of mapsOf(file, top, "findings")) {
    const fields = file.fields(node, KEYS);
    const id = fields.text("id") ?? fields.refuse('this finding needs "id:", as in SERVER/NAME.');
    if (KEYS.some((key) => key !== "id" && key !== "tests" && node.has(key))) findings.push(toFinding(id, fields, ran));
    for (const test of mapsOf(file, node, "tests")) {
      const own = file.fields(test, DEVIATION_KEYS);
      evidence.push({ ...toDeviation(own), versions: rangesOf(own), finding: id, ran });
    }
  }
  return { findings, evidence };
}

function toFinding(id: string, fields: Fields, ran: readonly string[]): Finding {
  const { text, later, refuse } = fields;
  const [impact, fixedIn] = [text("impact"), text("fixedIn")];
  const laterText = (key: string): string | undefined => later(key).join(" ") || undefined;
  const needs = later("needs");
  const versions = rangesOf(fields) ?? refuse('this finding needs "versions:", as in 0.12.3 to 13.0.1.');
  const isPast = (release: string): boolean =>
    versions.every((range) => byVersion(endsOf(range)?.[1] ?? "", release) < 0);
  return {
    id,
    title:
      text("title") ?? refuse('this finding needs "title:". To join one of another file, give only "id" and "tests".'),
    impact:
      impact === undefined
        ? undefined
        : (IMPACTS.find((name) => name === impact) ?? refuse(`"impact" must be one of ${IMPACTS.join(", ")}.`)),
    severity: SEVERITIES.find((name) => name === laterText("severity")),
    threat: laterText("threat"),
    needs: needs.length > 0 && needs.every(isOffer) ? needs : undefined,
    versions,
    fixedIn,
    goneBy: fixedIn ? undefined : ran.find(isPast),
    patchedIn: laterText("patchedIn")?.match(/^[\d.]+-.*\d$/)?.[0],
    setting: laterText("setting"),
    upstream: text("upstream"),
    note: text("note"),
    intermittent: flagIn(later("intermittent")) || undefined,
  };
}

function isOffer(name: string): name is Offer {
  return OFFERS.some((offer) => offer === name);
}

function rangesOf({ list, refuse }: Fields): string[] | undefined {
  return list("versions")?.map((range) =>
    endsOf(range) ? range : refuse(`"${range}" is no range. Write one release, or FIRST to LAST.`),
  );
}

function mapsOf(file: YamlFile, parent: YAMLMap, key: string): YAMLMap[] {
  const list: unknown = parent.get(key, true);
  if (isBlank(list)) return [];
  if (isSeq(list) && list.items.every(isMap)) return list.items;
  return file.refuse(list, `"${key}" must be a list, each entry starting with "- " and a key.`);
}
