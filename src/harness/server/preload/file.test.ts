import { truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFile } from "../../../verdict/testing/scratch.ts";
import { readPreloadFile } from "./file.ts";
import { checkPreload, LIMITS } from "./input.ts";

const read = (text) => readPreloadFile(scratchFile("world.yaml", text));

test("values are text, a blank is none, and aliases are followed", async () => {
  const input = await read(
    "\ufeffaccounts:\r\n  bond: &p 007\r\n  q: *p\r\nrooms:\r\n  hq: { owner: q, public: false }\r\npep:\r\n",
  );

  expect(input.accounts).toEqual({ bond: "007", q: "007" });
  expect(checkPreload(input).rooms[0].settings).toEqual([["public", "false"]]);
});

test("a closing bracket may stand under its key, and a tagged value is text too", async () => {
  const input = await read(
    "accounts: {\n  a: !!int 007\n}\nrooms:\n  r:\n    members: [\n      a\n    ]\n    owner: a\n    subject: |\n      {\n      }\n",
  );

  expect(input).toEqual({ accounts: { a: "007" }, rooms: { r: { members: ["a"], owner: "a", subject: "{\n}\n" } } });
});

test.each([
  ["", ":1: the file is empty"],
  ["accounts:\n  a: x\n  a: y", ":3: this is not valid YAML"],
  ["accounts:\n  a: *secret", ":2: this is not valid YAML.*in quotes"],
  ["accounts:\n  a: x\n  b:\n", ":3: accounts.b is missing"],
  ["accounts: { a: x }\ncontacts:\n  - [a, a@far.test]\n  - - a\n    - b", ':5: contacts.1..1. names "b"'],
  ["accounts: { a: x }\nrooms:\n  r:\n    owner: a\n    public: yes", ":5: rooms.r.public .* true or false"],
  ['{\n"accounts": {"a": "x"},\n"messages": [\n{"from": "a", "to": "a",\n"xml": "<message>"}]}', ":5: .*not one XML"],
  ["accounts: { a: x }\nmessages:\n  - { from: a, to: a, xml: <iq/> }", ":3: .*is <iq>"],
  ['accounts:\n  a: "\\u00ad"', ":2: .*SASLprep"],
])("%j is refused with its line", async (text, message) => {
  await expect(read(text)).rejects.toThrow(new RegExp(`world.yaml${message}`));
});

test("a file past the limit is not read", async () => {
  const file = scratchFile("world.yaml", "");
  truncateSync(file, 2 ** 31);

  await expect(readPreloadFile(file)).rejects.toThrow("larger than 16 MB");
});

const long = { from: "a", to: "a", body: "x".repeat(LIMITS.characters) };
const crowded = { owner: "a", members: Array(LIMITS.members + 1) };
test.each([
  ["messages has 500,001 entries", { messages: Array(LIMITS.messages + 1) }],
  ["pep has 10,001 entries", { pep: Array(LIMITS.pep + 1) }],
  ["contacts has 10,001 pairs with a", { contacts: Array(LIMITS.contactsOfOne + 1).fill(["a", "b"]) }],
  ["rooms.r.members has 100,001 entries", { rooms: { r: crowded } }],
  ["body has 262,145 characters", { messages: [{ ...long, body: `${long.body}x` }] }],
  ["characters or more", { messages: Array(1000).fill(long) }],
])("a limit is kept: %s", (message, input) => {
  expect(() => checkPreload(input)).toThrow(message);
});
