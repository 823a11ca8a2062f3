import { expect, test } from "vitest";
import { parse, xml } from "../xml/index.ts";
import { Mux, NO_REPLY, StanzaError } from "./index.ts";

function setUp() {
  const [sent, reported, calls] = [[], [], []];
  const mux = new Mux({ send: (stanza) => sent.push(stanza), report: (error) => reported.push(error.message) });
  const feed = async (text) => {
    mux.dispatch(parse(text));
    await new Promise(setImmediate);
  };
  const note = (label) => (_, payload) => void calls.push(payload ? `${label}:${payload.name}` : label);
  return { mux, sent, reported, calls, feed, note };
}

const GET = '<iq type="get" id="1" from="bob@example.test/x"><q xmlns="urn:a"/></iq>';
const fail = (error) => () => {
  throw error;
};

test("the most exact name wins, whatever the order of registration", async () => {
  const { mux, calls, feed, note } = setUp();
  const names = { any: {}, name: { name: "q" }, ns: { ns: "urn:a" }, full: { name: "q", ns: "urn:a" } };
  const removers = Object.entries(names).map(([label, name]) => mux.get(name, note(label)));
  for (const remove of removers.reverse()) {
    await feed('<iq type="get" id="1"><p:q xmlns:p="urn:a"/></iq>');
    remove();
  }
  expect(calls).toEqual(["full:p:q", "ns:p:q", "name:p:q", "any:p:q"]);
});

test("a route can be held by one handler at a time", async () => {
  const { mux, calls, feed, note } = setUp();
  const remove = mux.get({ ns: "urn:a" }, note("first"));
  mux.set({ ns: "urn:a" }, note("set"));
  expect(() => mux.get({ ns: "urn:a" }, note("second"))).toThrow("already has a handler");
  remove();
  mux.get({ ns: "urn:a" }, note("third"));
  remove();
  await feed(GET);
  expect(calls).toEqual(["third:q"]);
});

test.each([
  ["a payload", () => xml("a", { xmlns: "urn:a" }), '><a xmlns="urn:a"/></iq>'],
  ["a payload, later", async () => xml("a", { xmlns: "urn:a" }), '><a xmlns="urn:a"/></iq>'],
  ["nothing", () => {}, "/>"],
])("a handler that returns %s makes a result", async (_, handler, rest) => {
  const { mux, sent, feed } = setUp();
  mux.get({ name: "q" }, handler);
  await feed(GET);
  expect(sent).toEqual([parse(`<iq type="result" id="1" to="bob@example.test/x"${rest}`)]);
});

test.each([
  ["a stanza error", fail(new StanzaError("forbidden", { type: "auth" })), "forbidden", []],
  ["anything else", fail(new Error("secret")), "internal-server-error", ["secret"]],
  ["later", async () => fail(new Error("secret"))(), "internal-server-error", ["secret"]],
])("a handler that throws %s makes an error", async (_, handler, condition, reports) => {
  const { mux, sent, reported, feed } = setUp();
  mux.get({ name: "q" }, handler);
  await feed(GET);
  expect(sent.map(StanzaError.from)).toMatchObject([{ condition, text: undefined }]);
  expect(reported).toEqual(reports);
});

test("a handler can keep the answer to itself", async () => {
  const { mux, sent, feed } = setUp();
  mux.get({}, () => NO_REPLY);
  await feed(GET);
  expect(sent).toEqual([]);
});

test.each([
  [GET, ["service-unavailable"]],
  ['<iq type="set" id="1"><q xmlns="urn:a"/></iq>', ["service-unavailable"]],
  ['<iq type="get" id="1"/>', ["bad-request"]],
  ['<iq type="get" id="1"><a/><b/></iq>', ["bad-request"]],
  ['<iq type="result" id="1"/>', []],
  ['<iq type="error" id="1"><error/></iq>', []],
  ['<iq xmlns="urn:other" type="get" id="1"><q/></iq>', []],
  ["<message/>", []],
])("unhandled, %s is answered with %j", async (text, conditions) => {
  const { sent, feed } = setUp();
  await feed(text);
  expect(sent.map((reply) => StanzaError.from(reply).condition)).toEqual(conditions);
});

test("a result may have no child, and an error several", async () => {
  const { mux, calls, sent, feed, note } = setUp();
  mux.result({}, note("result"));
  mux.error({ ns: "urn:a" }, note("error"));
  await feed('<iq type="result" id="1"/>');
  await feed('<iq type="error" id="1"><error/><q xmlns="urn:a"/></iq>');
  expect([calls, sent]).toEqual([["result", "error:q"], []]);
});

test("messages and presence go by type, to each payload's handler once", async () => {
  const { mux, calls, feed, note } = setUp();
  mux.message("normal", { name: "body" }, note("normal"));
  mux.message("*", { ns: "urn:a" }, note("all"));
  mux.presence("available", {}, note("available"));
  await feed('<message type="unheard-of"><body/><x xmlns="urn:a"/><y xmlns="urn:a"/></message>');
  await feed('<message type="chat"><body/></message>');
  await feed("<presence/>");
  await feed('<presence type="unavailable"/>');
  expect(calls).toEqual(["normal:body", "all:x", "available"]);
});

test("what no payload route takes goes by its own name, then to the fallback", async () => {
  const { mux, calls, sent, feed } = setUp();
  mux.element({ ns: "urn:a" }, ({ name }) => calls.push(`element:${name}`));
  mux.fallback(({ name }) => calls.push(`fallback:${name}`));
  for (const text of ['<r xmlns="urn:a"/>', "<message/>", GET]) await feed(text);
  expect(calls).toEqual(["element:r", "fallback:message", "fallback:iq"]);
  expect(sent.map(StanzaError.from)).toMatchObject([{ condition: "service-unavailable" }]);
});

test("one handler's failure does not stop the next", async () => {
  const { mux, calls, reported, feed, note } = setUp();
  mux.message("*", { name: "a" }, fail(new Error("now")));
  mux.message("*", { name: "b" }, async () => fail(new Error("later"))());
  mux.message("*", { name: "c" }, note("c"));
  await feed("<message><a/><b/><c/></message>");
  expect([calls, reported]).toEqual([["c:c"], ["now", "later"]]);
});
