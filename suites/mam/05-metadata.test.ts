import { expect } from "vitest";
import { NS_MAM } from "../kit/archives/payloads.ts";
import { test } from "./fixtures.ts";
import { stampOf } from "./stamps.ts";

const MUST = { spec: "XEP-0313 §5", level: "MUST", extended: true } as const;

test("metadata names the oldest and the newest message, with their times", MUST, async ({ archive }) => {
  const { start, end } = await archive.reader.mam.metadata(archive.address);

  expect([start?.id, end?.id].map(archive.textOf), "the messages that <start/> and <end/> name").toEqual([
    "one",
    "five",
  ]);
  // Either may be written without its fraction of a second.
  const second = (stamp: Date | undefined) => stamp?.toISOString().replace(/\.\d+/, "");
  const stamps = [archive.items[0], archive.items[4]].map((item) => new Date(stampOf(item)));
  expect([start?.stamp, end?.stamp].map(second), "the timestamps of <start/> and <end/>").toEqual(stamps.map(second));
});

test("metadata names no other message as the oldest or the newest", MUST, async ({ archive }) => {
  const { stanza } = await archive.reader.mam.metadata(archive.address);

  const named = ["start", "end"].map((name) => stanza.getChild("metadata", NS_MAM)?.getChildren(name).length);
  expect(named, "how many <start/> and <end/> there are").toEqual([1, 1]);
});

test("the metadata of an empty archive is empty", MUST, async ({ empty }) => {
  const { stanza } = await empty.reader.mam.metadata(empty.address);

  expect(
    stanza.getChild("metadata", NS_MAM)?.getChildElements().map(String) ?? ["no <metadata/>"],
    "the children of <metadata/>",
  ).toEqual([]);
});
