import { expect, test } from "vitest";
import { readStanzaId, xml } from "../index.ts";

test.each([
  [["Me@a.test"], "0"],
  [["other@a.test", "@", "me@a.test"], "2"],
  [["me@a.test/r", "a.test", undefined], undefined],
  [["me@a.test", "ME@a.test"], undefined],
])("of ids by %j, the account's is %s", (assigners, expected) => {
  const ids = assigners.map((by, id) => xml("stanza-id", { xmlns: "urn:xmpp:sid:0", by, id }));
  expect(readStanzaId(xml("message", {}, ids), "me@a.test")).toBe(expected);
});
