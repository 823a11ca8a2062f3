import { expect } from "vitest";
import { needs } from "xmpp-integration/vitest";
import { NS_PUBSUB } from "../kit/pubsub/requests.ts";
import { test } from "./fixtures.ts";

const FIVE = ["c", "a", "e", "b", "d"];

/** A node with five items, at a service that pages them. */
const paging = test.extend({
  paged: async ({ node }) => {
    await node.fill(...FIVE);
    needs((await node.pageItems({ pageSize: 2 }).page()).last, "The service does not page items.");
    return node;
  },
});

paging(
  "a service that pages items advertises that",
  { spec: "XEP-0060 §6.5.4", level: "SHOULD" },
  async ({ paged, alice }) => {
    expect(await alice.disco.supports(paged.address, `${NS_PUBSUB}#rsm`), "whether it is advertised").toBe(true);
  },
);

paging("a page is no longer than was asked", { spec: "XEP-0059 §2.1", level: "MAY" }, async ({ paged }) => {
  expect((await paged.pageItems({ pageSize: 2 }).page()).items.length, "the number of items").toBeLessThanOrEqual(2);
});

for (const [way, section, reverse] of [
  ["forwards", "2.2", false],
  ["backwards", "2.3", true],
] as const) {
  paging(`paging ${way} gives each item once`, { spec: `XEP-0059 §${section}`, level: "MUST" }, async ({ paged }) => {
    const items = await paged.pageItems({ pageSize: 2, reverse }).toArray();

    expect(items.map(({ id }) => id).sort(), "the items").toEqual(FIVE.toSorted());
  });
}

paging("the last page says where it starts", { spec: "XEP-0059 §2.2", level: "SHOULD" }, async ({ paged }) => {
  const { last } = await paged.pageItems().page({ max: 3 });

  const { index } = await paged.pageItems().page({ max: 3, after: last });

  needs(index !== undefined, "The service leaves the index out.");
  expect(index, "the index of its first item").toBe(3);
});

paging("a page of no items gives the count", { spec: "XEP-0059 §2.7", level: "SHOULD" }, async ({ paged }) => {
  const { items, count } = await paged.pageItems().page({ max: 0 });

  expect([items.length, count], "the number of items, and the count").toEqual([0, FIVE.length]);
});

test("a request for a page gets the items, whether or not the service pages", {
  spec: "XEP-0059 §4",
  level: "MUST",
}, async ({ node }) => {
  await node.fill("one");

  const { items } = await node.pageItems({ pageSize: 2 }).page();

  expect(
    items.map(({ id }) => id),
    "the items",
  ).toEqual(["one"]);
});
