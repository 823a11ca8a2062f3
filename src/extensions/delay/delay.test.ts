import { expect, test } from "vitest";
import { parse, readDelay } from "../index.ts";

const message = parse(`<message>
  <delay xmlns="urn:xmpp:delay" from="a.test" stamp="yesterday"/>
  <delay xmlns="urn:xmpp:delay" from="b.test" stamp="2020-01-01T00:00:00Z">Offline</delay>
  <delay xmlns="urn:xmpp:delay" from="C.test" stamp="2021-01-01T00:00:00Z"/></message>`);

test("the first well-formed delay is read", () => {
  expect(readDelay(message)).toMatchObject({ stamp: new Date("2020-01-01"), reason: "Offline" });
});

test("a delay can be picked by who it names", () => {
  expect(readDelay(message, "c.test")?.stamp).toEqual(new Date("2021-01-01"));
  expect(readDelay(message, "a.test")).toBeUndefined();
});
