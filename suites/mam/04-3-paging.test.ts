import { expect } from "vitest";
import type { ArchivePage } from "../../src/extensions/index.ts";
import { addAll, archivedFor, FIVE, numbered, textsOf } from "./archive.ts";
import { test } from "./fixtures.ts";
import { body } from "./payloads.ts";

const LIMITS = { spec: "XEP-0313 §4.3.1", level: "MUST" } as const;
const PAGES = { spec: "XEP-0313 §4.3.2", level: "MUST" } as const;
const LAST_PAGE = { spec: "XEP-0313 §4.3.3", level: "MUST" } as const;
const FLIPPED = { spec: "XEP-0313 §4.3.4", level: "MUST", extended: true } as const;

const outline = (page: ArchivePage) => ({ texts: textsOf(page), complete: page.complete });

test("a page that max cuts short is not complete", LIMITS, async ({ archive }) => {
  expect(outline(await archive.page({ max: 4 }))).toEqual({ texts: FIVE.slice(0, 4), complete: false });
});

test("a server's own limit loses nothing, and is not called complete", LIMITS, async ({ empty }) => {
  const texts = numbered(52);
  await addAll(empty, texts);

  for (const max of [undefined, 1000]) {
    let page = await empty.page({ max });
    const found = textsOf(page);
    while (!page.complete && page.last && found.length <= texts.length) {
      page = await empty.page({ max, after: page.last });
      found.push(...textsOf(page));
    }
    expect({ found, complete: page.complete }).toEqual({ found: texts, complete: true });
  }
});

test("first and last are those of the page", PAGES, async ({ archive }) => {
  const { first, last } = await archive.page({ after: archive.ids.one, max: 3 });

  expect([first, last].map(archive.textOf)).toEqual(["two", "four"]);
});

test("a page with room to spare is complete", PAGES, async ({ archive }) => {
  expect(outline(await archive.page())).toEqual({ texts: FIVE, complete: true });
  expect(outline(await archive.page({ after: archive.ids.four, max: 2 }))).toEqual({ texts: ["five"], complete: true });
});

test("a page that the last message just fills is complete", PAGES, async ({ archive }) => {
  expect(outline(await archive.page({ max: 5 }))).toEqual({ texts: FIVE, complete: true });
});

test("the page after the newest message is empty and complete", PAGES, async ({ archive }) => {
  expect(outline(await archive.page({ after: archive.ids.five }))).toEqual({ texts: [], complete: true });
});

test("paging backwards is complete at the oldest message, and no sooner", PAGES, async ({ archive }) => {
  const before = async (id: string) => outline(await archive.page({ before: id, max: 2 }));

  expect(await before(archive.ids.four)).toEqual({ texts: ["two", "three"], complete: false });
  expect(await before(archive.ids.three)).toEqual({ texts: ["one", "two"], complete: true });
});

test("a session can ask for any page with no query before it", PAGES, async ({ archive, alice }) => {
  const query = { archive: archive.address, after: archive.ids.two, max: 2 };

  expect(await archivedFor(await alice.login(), query)).toEqual(["three", "four"]);
});

test("a message that comes between two pages is on the second", PAGES, async ({ archive }) => {
  const { last } = await archive.page({ max: 4 });
  await archive.add(body("six"));

  expect(await archive.texts({ after: last, max: 4 })).toEqual(["five", "six"]);
});

for (const side of ["after", "before"]) {
  test(`the page ${side} an unknown id is not found`, PAGES, async ({ archive }) => {
    await expect(archive.page({ [side]: "1234", max: 2 })).rejects.toBeStanzaError("item-not-found");
  });
}

test("an empty before gives the newest messages, oldest first", LAST_PAGE, async ({ archive }) => {
  const page = await archive.page({ before: "", max: 2 });

  expect(textsOf(page)).toEqual(["four", "five"]);
  expect([page.first, page.last].map(archive.textOf)).toEqual(["four", "five"]);
});

test("the last page of a short archive is all of it", LAST_PAGE, async ({ archive }) => {
  expect(outline(await archive.page({ before: "", max: 10 }))).toEqual({ texts: FIVE, complete: true });
});

test("a flipped page has the same messages, newest first", FLIPPED, async ({ archive }) => {
  const page = await archive.page({ after: archive.ids.one, max: 3, flipPage: true });

  expect(outline(page)).toEqual({ texts: ["four", "three", "two"], complete: false });
});

test("the last page can be flipped", FLIPPED, async ({ archive }) => {
  expect(await archive.texts({ before: "", max: 2, flipPage: true })).toEqual(["five", "four"]);
});

test("flipping a page does not change its first and last", FLIPPED, async ({ archive }) => {
  const { first, last } = await archive.page({ max: 3, flipPage: true });

  expect([first, last].map(archive.textOf)).toEqual(["one", "three"]);
});
