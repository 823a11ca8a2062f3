import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { prosody } from "../../src/index.ts";
import { integration } from "../../src/vitest/index.ts";

const plugins = fileURLToPath(new URL("plugins", import.meta.url));
const test = integration(
  prosody({ plugins, modules: { crash: true } }),
  prosody(),
  prosody({ modules: { absent: true } }),
);
const inTurn = { concurrent: false };
let healthyFolder = "";

test("provokes", inTurn, async ({ alice, server }) => {
  await alice.send(xml("message", { to: server.domain, id: "crash" }));
  await alice.ping();
  healthyFolder = server.configDir;
});

test("has a deviation", inTurn, () => expect(1).toBe(2));

test("needs a feature", { ...inTurn, requires: { server: "urn:absent" } }, () => {});

integration(prosody())("comes after the others' last subtest", inTurn, () => {
  expect([healthyFolder !== "", existsSync(healthyFolder)]).toEqual([true, false]);
});
