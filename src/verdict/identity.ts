import { basename } from "node:path";
import type { TestRecord } from "./results.ts";

/** The suite of a test file: the folder under `suites/` that it is in, or else the file's own name. */
export function suiteOf(file: string): string {
  const folder = /.*[\\/]suites[\\/]([^\\/]+)[\\/]/.exec(file)?.[1];
  return folder ?? basename(file).replace(/(\.(test|spec|fixture))?\.\w+$/, "");
}

/** A title as the last part of an id: lower-case words joined by hyphens. */
export function slug(title: string): string {
  return (
    title
      .toLowerCase()
      .replace(/['’]/g, "")
      .match(/[\p{L}\p{N}]+/gu) ?? ["test"]
  ).join("-");
}

/** The record of a federated story as it runs with one peer. */
export function recordWithPeer(story: TestRecord, peerLabel: string): TestRecord {
  return {
    ...story,
    id: `${story.id}-with-${slug(peerLabel)}`,
    title: `${story.title}, with ${peerLabel} as the peer`,
  };
}

/** The id of the story that `recordWithPeer` made a record of. */
export function idWithoutPeer({ id, title }: TestRecord): string {
  const [, label] = /.*, with (.*) as the peer$/.exec(title) ?? [];
  return label ? id.slice(0, -`-with-${slug(label)}`.length) : id;
}

const patterns = new Map<string | undefined, RegExp>();

/** Whether a pattern, by default `XMPP_GREP`, lets a test run. */
export function matchesGrep({ id, title, spec, section }: TestRecord, grep = process.env.XMPP_GREP): boolean {
  const pattern = patterns.get(grep) ?? new RegExp(grep ?? "", "i");
  patterns.set(grep, pattern);
  return [id, title, `${spec ?? ""} §${section ?? ""}`].some((text) => pattern.test(text));
}
