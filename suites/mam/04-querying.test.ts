import { expect } from "vitest";
import { submitForm, xml } from "xmpp-integration/client";
import { expectEnds, FIVE, onlyItem } from "../kit/archives/archive.ts";
import { expectResults, textsOf } from "../kit/archives/expectations.ts";
import { ANY_RESULT, NS_MAM, NS_RSM } from "../kit/archives/payloads.ts";
import { isReply } from "../kit/replies.ts";
import { body } from "../kit/stanzas.ts";
import { test } from "./fixtures.ts";
import { microseconds, stampOf, writtenStamp } from "./stamps.ts";

const QUERYING = { spec: "XEP-0313 §4", level: "MUST" } as const;
const RESULTS = { spec: "XEP-0313 §4.2", level: "MUST" } as const;

test("the reply names the first and last result", { ...QUERYING, transports: "all" }, async ({ archive }) => {
  const page = await archive.page();

  expectEnds(archive, page, ["one", "five"]);
});

test("the reply comes after the last result", QUERYING, async ({ archive: { reader, address } }) => {
  using arrivals = reader.collect((stanza) => isReply(stanza) || stanza.getChild("result", NS_MAM) !== undefined);
  await reader.request(xml("iq", { type: "set", to: address }, xml("query", { xmlns: NS_MAM, queryid: "q" })));

  expect(
    arrivals.drain().map(({ name }) => name),
    "the stanzas that answered the query",
  ).toEqual([...FIVE.map(() => "message"), "iq"]);
});

test("a query needs no id of its own", QUERYING, async ({ archive: { reader, address } }) => {
  await reader.all(ANY_RESULT);
  await reader.request(xml("iq", { type: "set", to: address }, xml("query", { xmlns: NS_MAM })));

  const results = await reader.all(ANY_RESULT);
  expect(results, "the query's results").toHaveLength(5);
});

test("results go to the resource that asked, and to no other", QUERYING, async ({ archive, alice }) => {
  const phone = await alice.login();
  const { results } = await archive.page();

  expect(
    results.map(({ attrs }) => attrs.to ?? `${alice.jid}`),
    "the addresses of the results",
  ).toEqual(FIVE.map(() => `${alice.jid}`));
  await phone.none(ANY_RESULT, { after: alice });
});

test("a query leaves the archive as it was", QUERYING, async ({ archive }) => {
  const { items } = await archive.page();

  expectResults(
    items.map(({ id }) => archive.textOf(id)),
    FIVE,
  );
});

test("an empty archive answers with no results", { spec: "XEP-0313 §4.1", level: "MUST" }, async ({ empty }) => {
  const page = await empty.page();

  expectResults(textsOf(page), []);
  expect(page.stanza).toMatchXml(xml("iq", {}, xml("fin", { xmlns: NS_MAM }, xml("set", { xmlns: NS_RSM }))));
});

test("a form with no filters matches everything", { spec: "XEP-0313 §4.1", level: "MUST" }, async ({ archive }) => {
  const query = xml("query", { xmlns: NS_MAM, queryid: "all" }, submitForm(NS_MAM));
  await archive.reader.request(xml("iq", { type: "set", to: archive.address }, query));

  const results = await archive.reader.all(xml("message", {}, xml("result", { xmlns: NS_MAM, queryid: "all" })));
  expectResults(
    results.map((result) => archive.textOf(result.getChild("result")?.attrs.id)),
    FIVE,
  );
});

test("each result names its query, when several run at once", RESULTS, async ({ archive }) => {
  const pages = await Promise.all([archive.texts({ max: 1 }), archive.texts({ max: 3 }), archive.texts()]);

  expect(pages, "the results under each of three queryids").toEqual([["one"], ["one", "two", "three"], FIVE]);
});

test("a forwarded message stays in the client namespace", { ...RESULTS, spec: "XEP-0297 §3.2" }, async ({ empty }) => {
  await empty.add(body("Hello"));

  const { message } = await onlyItem(empty.reader, empty);
  expect(message).toMatchXml(xml("message", { xmlns: "jabber:client" }, body("Hello")));
});

test("each result has a timestamp in UTC", { ...RESULTS, level: "SHOULD" }, async ({ archive }) => {
  for (const stamp of archive.items.map(writtenStamp)) {
    if (!stamp) throw new Error("a result has no timestamp");
    expect(stamp, "the result's stamp").toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|\+00:00)$/);
  }
});

test("a timestamp is the time of arrival, not of the query", RESULTS, async ({ archive }) => {
  const stamps = archive.items.map(stampOf);
  const times = stamps.map(microseconds);

  expect((await archive.page()).items.map(stampOf), "the stamps in a second query").toEqual(stamps);
  expect(times, "the order of the stamps").toEqual(times.toSorted((a, b) => a - b));
  // The server may run by another clock.
  expect(
    Math.abs(Date.now() - Number(times[0]) / 1000),
    "the milliseconds between the stamp and our clock",
  ).toBeLessThan(10 * 60_000);
});

test("a sender cannot backdate a message", RESULTS, async ({ empty }) => {
  await empty.add(body("one"));
  await empty.add(body("two"), xml("delay", { xmlns: "urn:xmpp:delay", stamp: "2001-01-01T00:00:00Z" }));

  const page = await empty.page();
  expectResults(textsOf(page), ["one", "two"]);
  expect(stampOf(page.items[1]), "the stamp of a message that the sender dated").not.toMatch(/^2001/);
});
