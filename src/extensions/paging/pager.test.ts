import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { buildPageRequest, Pager, parse, ReplyError, readPagePosition, xml } from "../index.ts";

const page = (items, rest = {}) => ({ items, first: items[0], last: items.at(-1), stanza: xml("iq"), ...rest });

/** Serves a set whose items are their own ids. */
const serve = (all) =>
  vi.fn(async ({ max = 3, after, before, index }) => {
    const end = before ? all.indexOf(before) : all.length;
    const start = before === undefined ? (index ?? all.indexOf(after) + 1) : Math.max(0, end - max);
    return page(all.slice(start, Math.min(end, start + max)), { index: start, count: all.length });
  });

test("a walk gives every item once, either way, whatever the page size", async () => {
  const sets = fc.uniqueArray(fc.string({ minLength: 1 }), { maxLength: 30 });
  const property = fc.asyncProperty(sets, fc.integer({ min: 1, max: 9 }), async (all, pageSize) => {
    expect(await new Pager(serve(all), { pageSize }).toArray()).toEqual(all);
    expect(await new Pager(serve(all), { pageSize, reverse: true }).toArray()).toEqual(all.toReversed());
  });
  await fc.assert(property, { seed: 59 });
});

test("a page is fetched only when the one before it is used up", async () => {
  const fetch = serve([..."abcdefg"]);
  const pager = new Pager(fetch, { pageSize: 2 });
  for await (const item of pager) if (item === "d") break;
  expect(fetch).toHaveBeenCalledTimes(2);
  expect(pager).toMatchObject({ first: "c", last: "d", count: 7 });
});

test("single pages are reached by position", async () => {
  const pager = new Pager(serve([..."abcdefg"]), { pageSize: 2 });
  const middle = await pager.page({ index: 2 });
  const pages = [middle, await pager.nextPage(middle), await pager.previousPage(middle), await pager.lastPage()];
  expect(pages.map(({ items }) => items.join(""))).toEqual(["cd", "ef", "ab", "fg"]);
  expect(await pager.fetchCount()).toBe(7);
});

test("a peer that goes in a circle is caught before an item repeats", async () => {
  const seen = [];
  const pager = new Pager(async ({ after }) => page([after === "a" ? "b" : "a"]));
  await expect(async () => {
    for await (const item of pager) seen.push(item);
  }).rejects.toThrow(ReplyError);
  expect(seen).toEqual(["a", "b"]);
});

test("a peer that sends empty pages without end is caught", async () => {
  let cursor = 0;
  await expect(new Pager(async () => page([], { last: `${cursor++}` })).toArray()).rejects.toThrow(/nothing readable/);
});

test("options that make no walk are refused", async () => {
  expect(() => new Pager(serve([]), { pageSize: 0 })).toThrow(/pageSize/);
  await expect(new Pager(serve([]), { before: "a" }).toArray()).rejects.toThrow(/reverse/);
});

test("a request keeps a zero and an empty before", () => {
  expect(String(buildPageRequest({ max: 0, before: "" }))).toMatch(/><max>0<\/max><before\/></);
  expect(buildPageRequest({})).toBeUndefined();
});

test("a reply's position is read", () => {
  const set = '<first index="4">a</first><last>b</last><count>9</count>';
  const payload = parse(`<query><set xmlns="http://jabber.org/protocol/rsm">${set}</set></query>`);
  expect(readPagePosition(payload)).toEqual({ first: "a", last: "b", index: 4, count: 9 });
});
