import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import type { Archive } from "./archive.ts";
import { test } from "./fixtures.ts";
import { NS_MAM } from "./payloads.ts";

const MUST = { spec: "XEP-0313 §4.1.5", level: "MUST" } as const;
const STANDARD = ["FORM_TYPE", "with", "start", "end", "before-id", "after-id", "ids", "include-groupchat"];

const formOf = ({ reader, address }: Archive) => reader.mam.form(address);

test("the form offers with, start and end, each of its type", MUST, async ({ empty }) => {
  const form = await formOf(empty);

  expect(form.type).toBe("form");
  expect(["with", "start", "end"].map((name) => form.field(name) && (form.field(name)?.type ?? "text-single"))).toEqual(
    ["jid-single", "text-single", "text-single"],
  );
});

test("the form names its type in a hidden field", { ...MUST, spec: "XEP-0313 §4.1" }, async ({ empty }) => {
  const formType = xml("field", { var: "FORM_TYPE", type: "hidden" }, xml("value", {}, NS_MAM));

  expect((await formOf(empty)).element).toMatchXml(xml("x", {}, formType));
});

test("no field of the form is required", { ...MUST, spec: "XEP-0313 §4.1" }, async ({ empty }) => {
  const { fields } = await formOf(empty);

  expect(fields.filter(({ required }) => required).map(({ name }) => name)).toEqual([]);
});

test("an extended form offers the fields for ids", { ...MUST, extended: true }, async ({ empty }) => {
  const form = await formOf(empty);

  expect(["before-id", "after-id", "ids"].filter((name) => !form.field(name))).toEqual([]);
  expect(form.field("ids")?.type).toBe("list-multi");
});

test("the ids field lists no ids and is open to any", { ...MUST, extended: true }, async ({ archive }) => {
  const { element } = await formOf(archive);
  const field = element.getChildren("field").find(({ attrs }) => attrs.var === "ids");
  const open = xml("validate", { xmlns: "http://jabber.org/protocol/xdata-validate" }, xml("open"));

  expect(field?.getChildren("option")).toEqual([]);
  expect(field).toMatchXml(xml("field", {}, open));
});

test("a server's own fields have a namespace in their name", { ...MUST, level: "SHOULD" }, async ({ empty }) => {
  const names = (await formOf(empty)).fields.flatMap(({ name }) => name ?? []);

  expect(names.filter((name) => !STANDARD.includes(name) && !/^\{.+\}./.test(name))).toEqual([]);
});

test("a field that the server does not know is refused", MUST, async ({ empty }) => {
  const fields = { "{urn:example:weather}sky": "blue" };

  await expect(empty.page({ fields })).rejects.toBeStanzaError("feature-not-implemented");
});
