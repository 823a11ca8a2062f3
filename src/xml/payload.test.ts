import { expect, test } from "vitest";
import { parse, payloadReader } from "./index.ts";

const readList = payloadReader("list", "urn:list", (list) => ({
  title: list.childText("title"),
  note: list.childText("note", "urn:note"),
  ids: list.children("item", (item) => item.requiredAttribute("id")),
}));
const list = (content) => parse(`<list xmlns="urn:list">${content}</list>`);

test("a payload becomes typed data", () => {
  const payload = list('<title>T</title> <item id="1"/><item id="2"/><note xmlns="urn:note">N</note>');
  expect(readList(payload, { strict: true })).toEqual({ title: "T", note: "N", ids: ["1", "2"] });
});

test.for([
  ["an unknown child", "<other/>", "/list/other"],
  ["a known name in another namespace", '<item xmlns="urn:other" id="2"/>', "/list/item"],
  ["an unknown grandchild", '<note xmlns="urn:note"><b/></note>', "/list/note/b"],
  ["a second title", "<title>U</title>", "/list/title"],
])("%s is ignored, unless reading is strict", ([, extra, path]) => {
  const payload = list(`<title>T</title><item id="1"/>${extra}`);
  expect(readList(payload)).toMatchObject({ title: "T", ids: ["1"] });
  expect(() => readList(payload, { strict: true })).toThrow(expect.objectContaining({ condition: "bad-format", path }));
});

test("another element, or a missing attribute, is always refused", () => {
  expect(() => readList(parse("<list/>"))).toThrow('Expected <list xmlns="urn:list">, not <list>');
  expect(() => readList(list("<item/>"))).toThrow('<item> lacks its "id" attribute (in /list/item)');
});
