import { expect, test } from "vitest";
import { causeRecords } from "./causes.ts";
import { cellsOf } from "./matrix.ts";
import { refused, twoFaults } from "./testing/refusals.ts";
import { type Brief, sample } from "./testing/sample.ts";

const groups = (...briefs: Brief[]): unknown => causeRecords(cellsOf(sample(...briefs)))?.map(({ tests }) => tests);

/** A test that sent a message and then found this list, where it wanted another. */
function listed(test: string, wanted: string, seen: string): Brief {
  const transcript = [{ actor: "alice", direction: "sent", at: 0, xml: "<message/>", blame: "unanswered" }] as const;
  return [test, "x@1", "failed", { mismatch: { subject: "bob's messages", wanted, seen }, transcript }];
}

test("one condition from two requests is two causes, the larger first", () => {
  expect(causeRecords(cellsOf(twoFaults()))).toEqual([
    {
      server: "x@1",
      summary: '<iq type="set"><query xmlns="muc#owner"> gets the error not-acceptable, "No logging"',
      tests: ["muc/one", "muc/three", "muc/two"],
    },
    expect.objectContaining({ tests: ["blocking/list"] }),
  ]);
});

test("one request that is refused for two reasons, or by two servers, is two causes", () => {
  expect(groups(refused("a", "n", "No logging"), refused("b", "n", "No password"))).toEqual([["a"], ["b"]]);
  expect(groups(refused("a", "n"), refused("b", "n", "", "y@1"))).toEqual([["a"], ["b"]]);
});

test("tests that miss their own messages share a cause, and one that gets too many does not", () => {
  const briefs = [
    listed("s/a", '["x, y"]', "none"),
    listed("s/b", '["p", "q"]', '["p"]'),
    listed("s/c", "none", '["z"]'),
  ];

  expect(groups(...briefs)).toEqual([["s/a", "s/b"], ["s/c"]]);
});

test("like words with no exchange are no common cause, and what is on record is none at all", () => {
  const failure = "wanted true, but got false";

  expect(groups(["a", "x@1", "failed", { failure }], ["b", "x@1", "failed", { failure }])).toEqual([["a"], ["b"]]);
  expect(groups(["a", "x@1", "known", { failure }])).toBeUndefined();
});

/** A test with this exchange, whose last entry is blamed. A line is `alice > XML` or `alice < XML`. */
function told(test: string, wanted: string, seen: string, ...lines: string[]): Brief {
  const transcript = lines.map((line, at) => {
    const [, actor = "", arrow, xml = ""] = /^(\S+) ([<>]) (.*)$/.exec(line) ?? [];
    const direction = arrow === ">" ? ("sent" as const) : ("received" as const);
    return { actor, direction, xml, at, ...(at === lines.length - 1 && { blame: "judged" as const }) };
  });
  return [test, "x@1", "failed", { mismatch: { wanted, seen }, transcript }];
}

const set = (payload: string): string => `alice > <iq type="set" id="1">${payload}</iq>`;
const BLOCK = set('<block xmlns="urn:xmpp:blocking"/>');

test("one refusal of one request is one cause, whatever each test wanted", () => {
  const refusal =
    'alice < <iq type="error" id="1"><error><gone xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/></error></iq>';

  expect(groups(told("a", "success", "gone", BLOCK, refusal), told("b", "conflict", "gone", BLOCK, refusal))).toEqual([
    ["a", "b"],
  ]);
});

test("stanzas of any kind that get past one setting share a cause, and one that the server had kept does not", () => {
  const briefs = [
    told("s/a", "none", "one", BLOCK, "bob > <message/>", "alice < <message/>"),
    told("s/b", "none", "one", BLOCK, "bob > <presence/>", "alice < <presence/>"),
    told("s/c", "none", "one", "bob > <presence/>", BLOCK, "alice < <presence/>"),
  ];

  expect(groups(...briefs)).toEqual([["s/a", "s/b"], ["s/c"]]);
});

test("queries that get wrong results share a cause if they name the same options", () => {
  const query = (test: string, option: string, seen: string): Brief =>
    told(
      test,
      '["a", "b"]',
      seen,
      set(`<query xmlns="urn:xmpp:mam:2"><${option}/></query>`),
      'alice < <iq type="result" id="1"/>',
    );

  expect(
    groups(query("s/a", "before", '["a"]'), query("s/b", "before", '["b", "c"]'), query("s/c", "after", '["a"]')),
  ).toEqual([["s/a", "s/b"], ["s/c"]]);
});

test("a request and the one that undoes it share a cause if both set off too little", () => {
  const unblock = set('<unblock xmlns="urn:xmpp:blocking"/>');

  expect(groups(told("s/a", "1", "0", BLOCK), told("s/b", '["x"]', "none", unblock))).toEqual([["s/a", "s/b"]]);
});
