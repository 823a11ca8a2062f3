import { expect, test } from "vitest";
import { buildForm, DataForm, JID, parse, submitForm, xml } from "../index.ts";

const form = new DataForm(
  buildForm({
    type: "form",
    formType: "urn:example",
    title: "Order",
    instructions: ["One", "Two"],
    fields: [
      { type: "fixed", values: ["Heading"] },
      { name: "token", type: "hidden", values: ["t"] },
      { name: "size", type: "list-single", required: true, values: ["s"], options: [{ value: "s", label: "Small" }] },
      { name: "gift", type: "boolean", label: "Gift", description: "Wrap it", values: ["true"] },
      { name: "to", type: "jid-multi" },
    ],
  }),
);
const valuesOf = (element) => Object.fromEntries(new DataForm(element).fields.map((f) => [f.name, f.values]));

test("a form reads back as it was built", () => {
  expect(form).toMatchObject({ type: "form", formType: "urn:example", title: "Order", instructions: ["One", "Two"] });
  expect(form.field("size")).toMatchObject({ required: true, options: [{ value: "s", label: "Small" }] });
  expect(form.field("gift")).toMatchObject({ required: false, label: "Gift", description: "Wrap it" });
  expect([form.boolean("gift"), form.boolean("none")]).toEqual([true, undefined]);
});

test("an answer holds the given values and the hidden and required fields", () => {
  expect(valuesOf(form.submit({ to: [JID.parse("a@b"), "c@d"], size: undefined }))).toEqual({
    FORM_TYPE: ["urn:example"],
    token: ["t"],
    size: ["s"],
    to: ["a@b", "c@d"],
  });
});

test("an answer with a field that the form lacks is refused", () => {
  expect(() => form.submit({ colour: "red" })).toThrow(/no field "colour".*size, gift, to/);
});

test("values of every kind become text", () => {
  const values = { yes: true, no: false, zero: 0, when: new Date(0), empty: [], absent: undefined };
  expect(valuesOf(submitForm(undefined, values))).toEqual({
    yes: ["1"],
    no: ["0"],
    zero: ["0"],
    when: ["1970-01-01T00:00:00.000Z"],
    empty: [],
  });
});

test("a result table is read by column and row", () => {
  const table = new DataForm(
    parse(`<x xmlns="jabber:x:data" type="result"><reported><field var="n"/></reported>
      <item><field var="n"><value>1</value></field></item><item><field var="n"><value>2</value></field></item></x>`),
  );
  expect(table).toMatchObject({
    fields: [],
    reported: [{ name: "n" }],
    items: [[{ values: ["1"] }], [{ values: ["2"] }]],
  });
});

test("a form is found by its FORM_TYPE", () => {
  const parent = xml("query", {}, xml("x", { xmlns: "urn:other" }), submitForm("a"), submitForm("b"));
  expect([undefined, "b", "c"].map((type) => DataForm.find(parent, type)?.formType)).toEqual(["a", "b", undefined]);
});
