import { describe, expect, test } from "vitest";
import { escapeXML, openTag, parse, xml } from "./index.ts";
import { HEADER, readStream } from "./testing/read-stream.ts";

const received = (text) => readStream([HEADER + text]).stanzas[0];

describe("building", () => {
  test("values become strings, and what is absent is dropped", () => {
    const attrs = { n: 0, b: false, to: { toString: () => "a.test" }, none: undefined };
    const built = xml("a", attrs, "x", 0, [null, [xml("b"), false]], undefined);
    expect(`${built}`).toBe('<a n="0" b="false" to="a.test">x0<b/></a>');
    expect(built.children).toHaveLength(2);
  });

  test("a child in the place of the attributes is refused", () => {
    expect(() => xml("body", "Hello")).toThrow(/Pass \{\} before the children/);
    expect(() => xml("a", xml("b"))).toThrow(TypeError);
  });

  test("appending an element to itself makes no cycle", () => {
    const a = xml("a");
    expect(`${a.append(a)}`).toBe("<a><a/></a>");
  });

  test("a clone shares nothing", () => {
    const original = parse('<a><b id="1"/></a>');
    original.clone().getChild("b").append("x").attrs.id = "2";
    expect(`${original}`).toBe('<a><b id="1"/></a>');
  });

  test("the names of Object's own members are ordinary attributes", () => {
    const text = '<a __proto__="x" constructor="y"/>';
    expect([parse(text), parse(text).clone()].map(String)).toEqual([text, text]);
    expect([parse("<a/>"), xml("a")].map(({ attrs }) => attrs.constructor)).toEqual([undefined, undefined]);
  });
});

describe("namespaces", () => {
  test("children are found by namespace, whatever their prefix", () => {
    const message = received('<message><p:body>1</p:body><body xmlns="">2</body><body>3</body></message>');
    expect(message.getChildren("body").map((body) => body.ns)).toEqual(["urn:p", undefined, "jabber:client"]);
    expect(message.getChildText("body", "jabber:client")).toBe("3");
    expect(message.getChildText("p:body")).toBe("1");
    expect(message.getChildText("body", "urn:other")).toBeUndefined();
  });

  test("a child taken out of a stanza declares just what it uses", () => {
    const child = received('<iq xmlns:q="urn:q" xmlns:unused="urn:u"><p:a><b q:k="v"/></p:a></iq>').getChild("a");
    expect(`${child}`).toBe('<p:a xmlns:p="urn:p" xmlns="jabber:client" xmlns:q="urn:q"><b q:k="v"/></p:a>');
  });

  test("a child put into another tree keeps its namespace, and its old tree keeps it", () => {
    const message = received("<message><body>Hi</body></message>");
    const wrapper = xml("x", { xmlns: "urn:x" }, message.getChild("body"));
    expect(`${wrapper}`).toBe('<x xmlns="urn:x"><body xmlns="jabber:client">Hi</body></x>');
    expect(message.getChild("body").parent).toBe(message);
  });

  test("the stream prefix is declared for an element built in code", () => {
    expect(openTag(xml("stream:stream"))).toBe('<stream:stream xmlns:stream="http://etherx.jabber.org/streams">');
  });
});

describe("serialising", () => {
  test("markup, and whitespace that a parser would change, are escaped", () => {
    const text = `<&>"'\t\n\r`;
    const inAttribute = "&lt;&amp;&gt;&quot;&apos;&#9;&#10;&#13;";
    expect(`${xml("a", { k: text }, text)}`).toBe(`<a k="${inAttribute}">&lt;&amp;&gt;"'\t\n&#13;</a>`);
    expect(escapeXML(text)).toBe(inAttribute);
  });

  test.for([
    ["a control in text", xml("b", {}, "\0"), /U\+0000/],
    ["a lone surrogate", xml("b", { k: "\uD800" }), /U\+D800/],
    ["a non-character", xml("b", {}, "\uFFFE"), /U\+FFFE/],
    ["markup in a name", xml("b><c"), /not an XML name/],
    ["markup in an attribute's name", xml("b", { 'k="" j': "" }), /not an XML name/],
    ["an undeclared prefix", xml("p:b"), /no xmlns:p declaration/],
    ["an undeclared prefix on an attribute", xml("b", { "p:k": "" }), /no xmlns:p declaration/],
    ["a rebound xml prefix", xml("b", { "xmlns:xml": "urn:x" }), /reserved/],
  ])("refuses %s", ([, child, message]) => {
    const serialise = () => xml("a", {}, child).toString();
    expect(serialise).toThrow(message);
    expect(serialise).toThrow(expect.objectContaining({ name: "XMLError", path: `/a/${child.name}` }));
  });
});
