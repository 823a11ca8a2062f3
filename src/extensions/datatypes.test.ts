import { expect, test } from "vitest";
import { readBoolean, readCount, readDateTime } from "./datatypes.ts";

test.each([
  ["2024-02-29T10:00:00Z", "2024-02-29T10:00:00.000Z"],
  ["2024-02-29T10:00:00.123456Z", "2024-02-29T10:00:00.123Z"],
  ["2024-01-01T00:30:00+01:00", "2023-12-31T23:30:00.000Z"],
  ["2023-02-29T10:00:00Z", undefined],
  ["2024-13-01T10:00:00Z", undefined],
  ["2024-01-01T10:00:00", undefined],
  ["1 May", undefined],
  [undefined, undefined],
])("the timestamp %s is %s", (text, expected) => {
  expect(readDateTime(text)?.toISOString()).toBe(expected);
});

test("a count is a whole number that is not negative", () => {
  expect(["0", " 12 ", "+3"].map(readCount)).toEqual([0, 12, 3]);
  expect(["", "-1", "1.5", "1e3", "0x10", "9".repeat(30)].flatMap((text) => readCount(text) ?? [])).toEqual([]);
});

test("a boolean has two spellings", () => {
  expect(["1", "true", "0", "false", "yes", undefined].filter(readBoolean)).toEqual(["1", "true"]);
});
