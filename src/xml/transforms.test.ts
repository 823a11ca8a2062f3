import { expect, test } from "vitest";
import {
  compose,
  innerContent,
  inspect,
  mapElements,
  mapText,
  parse,
  prettyPrint,
  removeAttributes,
  removeElements,
  xml,
} from "./index.ts";

const SOURCE = '<a xmlns="urn:a" id="1">x<b id="2"><c>secret</c></b>y</a>';

test.for([
  ["removeElements", removeElements((e) => e.is("b", "urn:a")), '<a xmlns="urn:a" id="1">xy</a>'],
  ["removeAttributes", removeAttributes(() => true), '<a xmlns="urn:a">x<b><c>secret</c></b>y</a>'],
  ["mapText", mapText((text, e) => (e.is("c") ? "***" : text)), SOURCE.replace("secret", "***")],
  ["mapElements", mapElements((e) => (e.is("c", "urn:a") ? xml("d") : e)), SOURCE.replace("<c>secret</c>", "<d/>")],
  [
    "compose",
    compose(
      mapElements((e) => e.append("!")),
      removeElements((e) => e.text() === "!"),
    ),
    '<a xmlns="urn:a" id="1">xy!</a>',
  ],
])("%s works on a copy", ([, transform, expected]) => {
  const source = parse(SOURCE);
  expect(`${transform(source)}`).toBe(expected);
  expect(`${source}`).toBe(SOURCE);
});

test("inspect visits parents first and passes the tree on", () => {
  const source = parse(SOURCE);
  const seen = [];
  expect(inspect((element) => seen.push(element.name))(source)).toBe(source);
  expect(seen).toEqual(["a", "b", "c"]);
});

test("inner content keeps its namespaces", () => {
  expect(innerContent(parse(SOURCE)).join("")).toBe('x<b xmlns="urn:a" id="2"><c>secret</c></b>y');
});

test("pretty-printing indents elements and leaves text alone", () => {
  const printed = prettyPrint(parse("<a> <b><c/></b><p>x <i><u/></i></p><s> </s></a>"));
  expect(printed).toBe("<a>\n  <b>\n    <c/>\n  </b>\n  <p>x <i><u/></i></p>\n  <s> </s>\n</a>");
  expect(prettyPrint(parse(printed))).toBe(printed);
});
