import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";

test("a plain test fails", () => expect(1).toBe(2));

test("a rejection is left unhandled", async () => {
  void Promise.reject(new Error("nobody caught this"));
  await setImmediate();
});
