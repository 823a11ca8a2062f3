import { expect } from "vitest";
import { StanzaError } from "../../src/extensions/index.ts";
import { textsOf } from "./archive.ts";
import { test } from "./fixtures.ts";
import { NS_MAM, NS_RSM } from "./payloads.ts";

const FORWARDS = { spec: "XEP-0059 §2.2", level: "MUST" } as const;
const BY_INDEX = { spec: "XEP-0059 §2.6", level: "MUST" } as const;

/** An archive may decline to page by index, with this one condition. */
const unlessDeclined = (error: unknown) =>
  error instanceof StanzaError && error.condition === "feature-not-implemented" ? undefined : Promise.reject(error);

test("max gives that many of the oldest", { spec: "XEP-0059 §2.1", level: "MUST" }, async ({ archive }) => {
  expect(await archive.texts({ max: 2 })).toEqual(["one", "two"]);
});

test("a page starts right after the given id", FORWARDS, async ({ archive }) => {
  expect(await archive.texts({ after: archive.ids.two, max: 2 })).toEqual(["three", "four"]);
});

test("a page of one has the same first and last", FORWARDS, async ({ archive }) => {
  const { first, last } = await archive.page({ after: archive.ids.two, max: 1 });

  expect([first, last].map(archive.textOf)).toEqual(["three", "three"]);
});

test("an empty page has no first and no last", FORWARDS, async ({ archive }) => {
  const { stanza } = await archive.page({ after: archive.ids.five });
  const set = stanza.getChild("fin", NS_MAM)?.getChild("set", NS_RSM);

  expect(set?.getChildElements().flatMap(({ name }) => (name === "count" ? [] : name))).toEqual([]);
});

// XEP-0313 §4.3.2 lets an archive leave both out.
test("a count and an index, if given, are of the whole set", { ...FORWARDS, level: "MAY" }, async ({ archive }) => {
  const { count = 5, index = 3 } = await archive.page({ after: archive.ids.three, max: 1 });

  expect({ count, index }).toEqual({ count: 5, index: 3 });
});

test("a page ends right before the given id", { spec: "XEP-0059 §2.3", level: "MUST" }, async ({ archive }) => {
  const page = await archive.page({ before: archive.ids.five, max: 2 });

  expect(textsOf(page)).toEqual(["three", "four"]);
  expect([page.first, page.last].map(archive.textOf)).toEqual(["three", "four"]);
});

test("the page before the oldest message is empty", { spec: "XEP-0059 §2.3", level: "MUST" }, async ({ archive }) => {
  expect(await archive.texts({ before: archive.ids.one, max: 2 })).toEqual([]);
});

test("a page by index starts there, or is declined", BY_INDEX, async ({ archive }) => {
  const page = await archive.page({ index: 2, max: 2 }).catch(unlessDeclined);

  if (page) expect({ texts: textsOf(page), index: page.index }).toEqual({ texts: ["three", "four"], index: 2 });
});

test("an index past the end gives an empty page, or is declined", BY_INDEX, async ({ archive }) => {
  const page = await archive.page({ index: 5, max: 2 }).catch(unlessDeclined);

  if (page) expect(textsOf(page)).toEqual([]);
});

test("a max of zero gives no results, only a count", { spec: "XEP-0059 §2.7", level: "MUST" }, async ({ archive }) => {
  const page = await archive.page({ max: 0 });

  expect({ texts: textsOf(page), count: page.count ?? 5 }).toEqual({ texts: [], count: 5 });
});
