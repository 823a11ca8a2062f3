import { expect, test } from "vitest";
import { merge } from "../../verdict/merge.ts";
import { StreamParser } from "../../xml/index.ts";
import { Audit } from "./audit.ts";
import { STANZA_RULES } from "./rules.ts";

const BOUND = `<iq type="result" id="b"><bind><jid>a@x/r</jid></bind></iq>`;
const ASK = `→<iq type="get" id="1" to="x"><q xmlns="urn:q"/></iq>`;
const ANSWER = `<iq type="result" id="1" from="x" to="a@x/r"/>`;
const sid = (id, by = "a@x") => `<stanza-id xmlns="urn:xmpp:sid:0" id="${id}" by="${by}"/>`;
const said = (text, ...more) => `<message><body>${text}</body>${more.join("")}</message>`;
const push = (id) => `<iq type="set" id="${id}"><q xmlns="urn:q"/></iq>`;
const refusal = (name, type = "cancel") =>
  `<message type="error"><error type="${type}"><${name} xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/></error></message>`;
const form = (...names) =>
  `<message><x xmlns="jabber:x:data">${names.map((name) => `<field var="${name}"/>`).join("")}</x></message>`;
const stamped = (stamp) => `<message><delay xmlns="urn:xmpp:delay" stamp="${stamp}"/></message>`;
const archived = (id, message) =>
  `<message><result xmlns="urn:xmpp:mam:2" id="${id}"><forwarded xmlns="urn:xmpp:forward:0">${message}</forwarded></result></message>`;
const inClient = (message) => message.replace("<message", `<message xmlns="jabber:client"`);

/** Audits a session that is bound. What starts with an arrow is sent. */
function audited(...traffic) {
  const audit = new Audit();
  for (const text of [`→<iq type="set" id="b"><bind/></iq>`, BOUND, ...traffic]) {
    const element = (data) => audit.see("a", { direction: text.startsWith("→") ? "sent" : "received", data });
    const parser = new StreamParser({ open() {}, element, close() {} }, {}, { tolerant: true });
    parser.write(`<stream:stream xmlns="jabber:client" xmlns:stream="http://etherx.jabber.org/streams">`);
    parser.write(text.replace("→", ""));
  }
  return audit;
}

// For each rule in turn: traffic that keeps it, and traffic that breaks it and no other.
const CASES = [
  [[said("a")], [`<message><c:body xmlns:c="jabber:client"/></message>`]],
  [[`<message to="A@x/other"/>`], [`<message to="b@x/r"/>`]],
  [[`<message from="b@x/a b@c"/>`], [`<message from="a b@x"/>`]],
  [
    [ASK, ANSWER],
    [ASK, `<iq type="result" id="1" from="y"/>`],
  ],
  [
    [push(1), push(2)],
    [push(1), push(1)],
  ],
  [[push(1)], [`<iq type="set" id="1"/>`]],
  [
    [ASK, ANSWER, ASK, ANSWER],
    [ASK, ANSWER, ANSWER],
  ],
  [[refusal("gone")], [refusal("gone", "later")]],
  [[`<message xmlns:p="urn:p" p:a="1"/>`], [`<message><p:a/></message>`]],
  [[`<presence type="probe"/>`], [`<presence type="away"/>`]],
  [[`<message type="chat"/>`], [`<message type="talk"/>`]],
  [[form("a", "b")], [form("a", "a")]],
  [[stamped("2020-01-01T00:00:00.5Z")], [stamped("2020-01-01T00:00:00+01:00")]],
  [[archived(1, inClient(said("a")))], [archived(1, said("a"))]],
  [
    [said("a", sid(1)), said("a", sid(1)), said("b", sid(2))],
    [said("a", sid(1)), archived(1, inClient(said("b")))],
  ],
  [[said("a", sid(1), sid(1, "r@x"))], [archived(1, inClient(said("a", sid(1), sid(1))))]],
];

test.each(STANZA_RULES.map((rule, at) => [rule.title, rule, ...CASES[at]]))("%s", (_, rule, good, bad) => {
  expect(audited(...good).breaches).toEqual([]);
  expect(audited(...good).checked).toContain(rule);
  expect(audited(...bad).breaches.map((breach) => breach.rule.title)).toEqual([rule.title]);
});

test("a rule that no stanza could have broken is not checked", () => {
  const titles = [...audited(said("a", sid(1)), push(1)).checked].map(({ title }) => title);

  expect(titles.filter((title) => /error|two messages|differ|form|stamp|forwarded/.test(title))).toEqual([]);
});

test.each([
  ["a flaw that the test sent", [`→${refusal("lost")}`, refusal("lost")]],
  ["the carbon of an error", [`<message type="error"><received xmlns="urn:xmpp:carbons:2"/></message>`]],
  ["an id that the test forged", [said("a", sid(1)), `→${said("b", sid(1))}`, said("b", sid(1))]],
  ["an answer that is sent again on a resumed stream", [ASK, ANSWER, `<resumed xmlns="urn:xmpp:sm:3"/>`, ANSWER]],
])("%s is no breach", (_, traffic) => {
  expect(audited(...traffic).breaches).toEqual([]);
});

test("parts of a run that both have a rule can be merged, and a breach in one outweighs a pass in the other", () => {
  const part = (...results) => ({
    name: "part",
    results: {
      format: 1,
      servers: [{ id: "s" }],
      tests: results.map(([id]) => ({ id: `every-stanza/${id}` })),
      results: results.map(([id, outcome]) => ({ test: `every-stanza/${id}`, server: "s", outcome })),
    },
  });

  const { results, tests } = merge([part(["a", "passed"], ["b", "passed"]), part(["a", "passed"], ["b/x", "failed"])]);

  expect(results.map(({ test, outcome }) => `${test} ${outcome}`)).toEqual([
    "every-stanza/a passed",
    "every-stanza/b/x failed",
  ]);
  expect(tests).toHaveLength(2);
});
