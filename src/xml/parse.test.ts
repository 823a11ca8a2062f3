import { expect, test } from "vitest";
import { parse, xml } from "./index.ts";

test("references, CDATA and line ends are resolved into one run of text", () => {
  const parsed = parse(`<?xml version="1.0"?>\n<a k="1\n2">&lt;&#x1F600;<![CDATA[ & <b> ]]>\r\n</a>\n`);
  expect(parsed).toEqual(xml("a", { k: "1 2" }, "<😀 & <b> \n"));
});

test.for([
  ["nothing", "", "not-well-formed"],
  ["an unfinished root", "<a><b/>", "not-well-formed"],
  ["two roots", "<a/><b/>", "not-well-formed"],
  ["text after the root", "<a/>x", "not-well-formed"],
  ["an unfinished tag after the root", "<a/><", "not-well-formed"],
  ["a DTD", '<!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>', "restricted-xml"],
  ["a control under XML 1.1", '<?xml version="1.1"?><a>&#1;</a>', "not-well-formed"],
  ["another encoding", '<?xml version="1.0" encoding="ISO-8859-1"?><a/>', "unsupported-encoding"],
  ["a lone surrogate", "<a>\uD800x</a>", "unsupported-encoding"],
  ["half a character at the end", Buffer.from("<a/>é").subarray(0, -1), "unsupported-encoding"],
])("refuses %s", ([, input, condition]) => {
  expect(() => parse(input)).toThrow(expect.objectContaining({ name: "XMLError", condition }));
});

test("limits apply to a document as to a stanza", () => {
  expect(parse("<a><b/></a>", { maxDepth: 2, maxElements: Infinity }).name).toBe("a");
  expect(() => parse("<a><b/></a>", { maxDepth: 1 })).toThrow(/raise maxDepth/);
});

test.for([{ maxDepth: Number.NaN }, { maxDepth: 0 }, { maxSize: 1 }])("%o is not a limit", (limits) => {
  expect(() => parse("<a/>", limits)).toThrow(RangeError);
});

test("an error does not repeat a huge name in full", () => {
  expect(() => parse(`<${"p".repeat(1e5)}:a/>`)).toThrow(/^.{1,600}$/);
});
