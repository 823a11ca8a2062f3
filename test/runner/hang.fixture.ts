import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { prosody } from "../../src/index.ts";
import { integration } from "../../src/vitest/index.ts";

const plugins = fileURLToPath(new URL("plugins", import.meta.url));
const test = integration(prosody({ plugins, modules: { crash: true } }));
const inTurn = { concurrent: false };
let folder = "";

test("hangs it", inTurn, async ({ alice, server }) => {
  folder = server.configDir;
  await alice.send(xml("message", { to: server.domain, id: "hang" }));
  await alice.ping(undefined, { timeout: 100 });
});

test("comes after the hang", { ...inTurn, requires: { server: "urn:absent" } }, () => {});

integration(prosody())("finds it gone", inTurn, () => {
  expect([folder !== "", existsSync(folder)]).toEqual([true, false]);
});
