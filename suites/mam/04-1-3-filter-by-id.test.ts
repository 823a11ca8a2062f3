import { expect } from "vitest";
import { textsOf } from "./archive.ts";
import { test, userTest } from "./fixtures.ts";

const MUST = { spec: "XEP-0313 §4.1.3", level: "MUST", extended: true } as const;

test("after-id picks what is newer", MUST, async ({ archive }) => {
  expect(await archive.texts({ afterId: archive.ids.two })).toEqual(["three", "four", "five"]);
});

test("before-id picks what is older", MUST, async ({ archive }) => {
  expect(await archive.texts({ beforeId: archive.ids.four })).toEqual(["one", "two", "three"]);
});

test("after-id and before-id pick what lies between", MUST, async ({ archive }) => {
  const { one, five } = archive.ids;

  expect(await archive.texts({ afterId: one, beforeId: five })).toEqual(["two", "three", "four"]);
});

test("before-id does not turn paging round", MUST, async ({ archive }) => {
  expect(await archive.texts({ beforeId: archive.ids.five, max: 2 })).toEqual(["one", "two"]);
});

test("a range of ids can be paged forwards", MUST, async ({ archive }) => {
  const { one, two, five } = archive.ids;
  const page = await archive.page({ afterId: one, beforeId: five, after: two, max: 2 });

  expect({ texts: textsOf(page), complete: page.complete }).toEqual({ texts: ["three", "four"], complete: true });
});

test("the last page of a range of ids ends where the range does", MUST, async ({ archive }) => {
  expect(await archive.texts({ beforeId: archive.ids.four, before: "", max: 2 })).toEqual(["two", "three"]);
});

test("ids picks just those messages, oldest first", MUST, async ({ archive }) => {
  const { two, three, four } = archive.ids;

  expect(await archive.texts({ ids: [three] })).toEqual(["three"]);
  expect(await archive.texts({ ids: [four, two] })).toEqual(["two", "four"]);
});

test("an unknown after-id is not found", MUST, async ({ archive }) => {
  await expect(archive.page({ afterId: "1234" })).rejects.toBeStanzaError("item-not-found");
});

test("an unknown before-id is not found", MUST, async ({ archive }) => {
  await expect(archive.page({ beforeId: "1234" })).rejects.toBeStanzaError("item-not-found");
});

test("one unknown id among ids fails the whole query", MUST, async ({ archive }) => {
  await expect(archive.page({ ids: [archive.ids.two, "1234"] })).rejects.toBeStanzaError("item-not-found");
});

userTest("an id opens no message in another user's archive", MUST, async ({ archive, carol }) => {
  const found = await carol.mam.page({ ids: [archive.ids.two] }).then(textsOf, (error: unknown) => {
    expect(error).toBeStanzaError("item-not-found");
    return [];
  });

  expect(found).toEqual([]);
});
