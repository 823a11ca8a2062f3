import { afterEach, describe, expect } from "vitest";
import { integration } from "../../index.ts";

const test = integration();

test("passes", { spec: "XEP-0199 §4.2", level: "MUST" }, ({ alice }) => alice.ping());
test("fails", async ({ alice }) => expect(await alice.ping().then(() => "pong")).toBe("silence"));
test("is unsupported", { requires: { server: "urn:example:absent" } }, () => expect.unreachable());
test.skip("is skipped", () => expect.unreachable());

describe("hook", () => {
  afterEach(() => expect.unreachable("the hook broke"));
  test("fails afterwards", ({ alice }) => alice.ping());
});
