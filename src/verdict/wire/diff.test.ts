import { expect, test } from "vitest";
import { pack } from "../recording.ts";
import type { Results } from "../results.ts";
import { type Brief, sample } from "../testing/sample.ts";
import { wireDiff } from "./diff.ts";

/**
 * A run of one test for each exchange. `>` begins what alice sent, `>>` what she sent to log in, and `bob>>` what he
 * did. `#` stands for the test's suffix.
 */
function run(suffix: string, exchanges: readonly string[][], settled = ["alice"]): Results {
  const briefs = exchanges.map((lines, at): Brief => {
    const entries = lines.map((line) => ({
      actor: `${line.startsWith("bob") ? "bob" : "alice"}-${suffix}`,
      direction: /^(bob)?>/.test(line) ? ("sent" as const) : ("received" as const),
      setup: /^(bob)?>>/.test(line),
      at: 0,
      xml: line.replace(/^(bob)?>+/, "").replaceAll("#@", `-${suffix}@`),
    }));
    return [`suite/${at}`, "x@1", "passed", { recording: pack({ suffix, settled, entries }) }];
  });
  return sample(...briefs);
}

function changes(before: string[], after: string[], settled?: string[]): string[] {
  return wireDiff(run("1111111a", [before], settled), run("22222222", [after], settled)).changes.flatMap(
    ({ summaries }) => summaries,
  );
}

const ASK = '><iq type="get" id="q"><query xmlns="n"/></iq>';
const answer = (inner: string, attributes = ""): string =>
  `<iq type="result" id="q"><query xmlns="n"${attributes}>${inner}</query></iq>`;
const says = (words: string, from = "bob#@h/r"): string => `<message from="${from}"><body>${words}</body></message>`;

test.for([
  ["names", [says("a")], [says("a")]],
  ["ids that the server made", ['<message id="x1"/>'], ['<message id="Zq"/>']],
  ["times", ['<delay stamp="2026-01-01T10:00:00Z"/>'], ['<delay stamp="2027-02-02T11:11:11.5Z"/>']],
  [
    "the order of attributes and children",
    [ASK, answer('<a x="1" y="2"/><b/>')],
    [ASK, answer('<b/><a y="2" x="1"/>')],
  ],
  ["the order of two senders", [says("a"), says("b", "h")], [says("b", "h"), says("a")]],
  ["other tests' rooms", [ASK, answer('<item jid="room-abcdef12@h"/>')], [ASK, answer("")]],
  [
    "a service's count",
    ...["3", "4"].map((count) => [`<iq from="h"><query xmlns="disco#items"><set>${count}</set></query></iq>`]),
  ],
  ["names in capitals", ['<message to="BOB-1111111A@h"/>'], ['<message to="BOB@h"/>']],
  [
    "the detail of an error's text",
    ...["a", "b"].map((field) => [`<message><error><text>Bad: ${field}</text></error></message>`]),
  ],
  ["times with a space", ["<value>2027-01-02 11:30:33</value>"], ["<value>2027-01-02 11:32:17</value>"]],
  ["a client's port", ["<value>172.17.0.1:36470</value>"], ["<value>172.17.0.1:45444</value>"]],
  ["the order of keys", ['HTTP 200\n\n{"a":[{"x":1,"y":2}]}'], ['HTTP 200\n\n{"a":[{"y":2,"x":1}]}']],
  ["the answers to a step of logging in that one run left out", [`>${ASK}`, answer(""), says("a")], [says("a")]],
  ["the effects of a login that one run did not get to", [says("a"), "bob>><presence/>", "<presence/>"], [says("a")]],
  ["the effects of a try that one run did not need", [ASK, says("a"), ASK, says("a")], [ASK, says("a")]],
  ["how often a test had to ask", [ASK, answer(""), ASK, answer("<a/>")], [ASK, answer("<a/>")]],
] as [string, string[], string[]][])("%s are no change", ([, before, after]) => {
  expect(changes(before, after)).toEqual([]);
});

test.for([
  [[ASK, answer("")], [ASK, answer("", ' new="1"')], '<query xmlns="n"> now has the attribute new'],
  [[ASK, answer('<f var="a"/>')], [ASK, answer("")], '<query xmlns="n"> no longer has <f var="a">'],
  [[says("a")], [says("a"), says("a")], "<message><body> now comes"],
  [[says("a")], [], "<message><body> no longer comes"],
  [[says("a"), says("b")], [says("b"), says("a")], "<message><body> of one sender come in another order"],
  [
    ['><message id="m"/>', '<message id="m"/>'],
    ['><message id="m"/>', '<message id="k"/>'],
    '<message> has another id: "{id}", not "m"',
  ],
  [["<features/>"], ['<features><b type="t"/></features>'], '<features> now has <b type="t">'],
  [
    ['<message to="a"><e xmlns="n"/></message>', '<message to="a/r"><e xmlns="n"/></message>'],
    ['<message to="a/r"><e xmlns="n" p="1"/></message>', '<message to="a"><e xmlns="n" p="1"/></message>'],
    '<e xmlns="n"> now has the attribute p',
  ],
  [["HTTP 200\nvary: a"], ["HTTP 200"], "<HTTP> no longer has the attribute vary"],
  [
    [ASK, answer("<a/>")],
    [ASK, '<iq type="error" id="q"><error><forbidden xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/></error></iq>'],
    'the answer to <iq type="get"><query xmlns="n"> is now the error forbidden, not a result',
  ],
] as [string[], string[], string][])("change %#: $2", ([before, after, summary]) => {
  expect(changes(before, after)).toEqual([summary]);
});

test("a last stanza that one run did not wait for is no change, but one that it skipped is", () => {
  expect(changes([says("a"), says("b")], [says("a")], [])).toEqual([]);
  expect(changes([says("a"), says("b")], [says("b")], [])).toEqual(["<message><body> no longer comes"]);
});

test("presence of another type is another stanza", () => {
  expect(changes(['<presence type="unavailable"/>'], ['<presence type="subscribed"/>']).sort()).toEqual([
    '<presence type="subscribed"> now comes',
    '<presence type="unavailable"> no longer comes',
  ]);
});

test("the offer of tls-server-end-point counts, except over WebSocket", () => {
  const [offer, none] = ['<features><channel-binding type="tls-server-end-point"/></features>', "<features/>"];
  const open = '><open xmlns="urn:ietf:params:xml:ns:xmpp-framing"/>';

  expect(changes([offer], [none])).not.toEqual([]);
  expect(changes([open, offer], [open, none])).toEqual([]);
});

test("a test whose fault comes and goes in both runs is not compared", () => {
  const chancy = (results: Results): Results => ({
    ...results,
    results: results.results.map((result) => ({ ...result, intermittent: true })),
  });
  const [before, after] = [run("1111111a", [[says("a")]]), run("22222222", [[]])];

  expect(wireDiff(chancy(before), chancy(after))).toEqual({ changes: [], compared: 0 });
  expect(wireDiff(chancy(before), after).changes).toHaveLength(1);
});

test("what a test no longer got round to asking is no change", () => {
  expect(changes([says("a"), ASK, answer("")], [says("a")])).toEqual([]);
});

test("a change is listed once, with its tests, and the most widely seen comes first", () => {
  const before = [[says("a")], [ASK, answer("<long/>")], [ASK, answer("")]];
  const after = [[], [ASK, answer("<long/>", ' new="1"')], [ASK, answer("", ' new="2"')]];

  expect(wireDiff(run("1111111a", before), run("22222222", after))).toMatchObject({
    compared: 3,
    changes: [{ tests: ["suite/1", "suite/2"], example: { test: "suite/2" } }, { tests: ["suite/0"] }],
  });
});

test("a damaged recording is named", () => {
  const damaged = sample(["suite/0", "x@1", "passed", { recording: "AAAA" }]);

  expect(() => wireDiff(run("1111111a", [[]]), damaged)).toThrow(/suite\/0 on x@1 is damaged/);
});
