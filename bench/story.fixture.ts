import { createSecureContext } from "node:tls";
import { test as plainTest } from "vitest";
import { xml } from "../src/extensions/index.ts";
import { integration } from "../src/vitest/index.ts";
import { bareStory } from "./bare-socket.ts";

const test = integration();
const inTurn = process.env.BENCH_IN_TURN === "1";
let bare: () => Promise<void>;

test("set-up", { concurrent: false }, ({ server }) => {
  const target = {
    ...server.endpoints.c2s,
    domain: server.domain,
    secureContext: createSecureContext({ ca: server.ca }),
  };
  bare = () => bareStory(target, server.services.muc);
});

for (let round = 0; round < Number(process.env.BENCH_ROUNDS); round++) {
  test(`ours ${round}`, { concurrent: !inTurn }, async ({ alice, bob, room }) => {
    await bob.muc.join(room.address);
    await alice.send(xml("message", { to: room.address, type: "groupchat" }, xml("body", {}, "Hello")));
    await bob.next(xml("message", {}, xml("body", {}, "Hello")));
  });
  if (inTurn) plainTest(`bare ${round}`, () => bare());
}

test("last", { concurrent: false }, () => {});

plainTest("memory", ({ task }) => {
  task.meta.megabytes = process.resourceUsage().maxRSS / 1024;
});
