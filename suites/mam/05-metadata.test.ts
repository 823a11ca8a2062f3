import { expect } from "vitest";
import { test } from "./fixtures.ts";
import { NS_MAM } from "./payloads.ts";

const MUST = { spec: "XEP-0313 §5", level: "MUST", extended: true } as const;

test("metadata names the oldest and the newest message, with their times", MUST, async ({ archive }) => {
  const { start, end } = await archive.reader.mam.metadata(archive.address);

  expect([start?.id, end?.id].map(archive.textOf)).toEqual(["one", "five"]);
  expect([start?.stamp, end?.stamp]).toEqual([archive.items[0]?.stamp, archive.items[4]?.stamp]);
});

test("the metadata of an empty archive is empty", MUST, async ({ empty }) => {
  const { stanza } = await empty.reader.mam.metadata(empty.address);

  expect(stanza.getChild("metadata", NS_MAM)?.getChildElements().map(String)).toEqual([]);
});
