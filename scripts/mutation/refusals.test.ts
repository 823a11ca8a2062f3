import { expect, test } from "vitest";
import { unreachedAnswers } from "./refusals.ts";
import { faultsOf } from "./rules.ts";

const source = `local errors = { "gone" }
if full then send("wait", "conflict") end
if banned then send("auth", "forbidden") end
if new then tag("status", { code = "201", limit = 300 }) end
`;

test("only a condition or a code that neither a test nor the start reaches is listed", () => {
  const faults = faultsOf("room.lua", source);
  const onLine = (line) => new Set(faults.flatMap((fault, index) => (fault.line === line ? [index] : [])));

  const lines = unreachedAnswers(
    { faults, sources: new Map([["room.lua", source]]) },
    { witnesses: [{ reaches: onLine(2) }], atStart: onLine(1) },
  );

  expect(lines).toEqual([
    'room.lua:3  if banned then send("auth", "forbidden") end',
    'room.lua:4  if new then tag("status", { code = "201", limit = 300 }) end',
    "No test reaches 2 of the 3 lines with a refusal or a status code.",
  ]);
});
