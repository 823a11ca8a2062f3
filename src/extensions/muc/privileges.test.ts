import { expect, test } from "vitest";
import { hasPrivilege } from "./privileges.ts";

test.each([
  ["send-messages", { role: "visitor" }, { role: "participant" }],
  ["kick", { role: "participant", affiliation: "owner" }, { role: "moderator" }],
  ["enter-open-room", { affiliation: "outcast" }, {}],
  ["ban", { role: "moderator", affiliation: "member" }, { affiliation: "admin" }],
  ["destroy", { affiliation: "admin" }, { affiliation: "owner" }],
])("%s is denied to %j and granted to %j", (privilege, lower, higher) => {
  expect([hasPrivilege(lower, privilege), hasPrivilege(higher, privilege)]).toEqual([false, true]);
});

test("an unknown privilege is refused", () => {
  expect(() => hasPrivilege({}, "toString")).toThrow(/not a privilege/);
});
