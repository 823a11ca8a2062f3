import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { integration } from "../../src/vitest/index.ts";

const test = integration();

test("a federated server and its rooms dial none but their peers", { federated: true }, async ({
  alice,
  room,
  peer,
}) => {
  const outsider = `127.53.${randomInt(256)}.${randomInt(1, 255)}`;
  let dialled = false;
  // A container has a loopback of its own, so there the refusal alone tells.
  const listener = createServer((socket) => {
    dialled = true;
    socket.destroy();
  });
  if (peer.runtime === "process") await once(listener.listen(5269, outsider).unref(), "listening");

  await room.invite(`someone@${outsider}`);
  await alice.send(xml("message", { to: `someone@${outsider}`, type: "chat", id: "out" }, xml("body", {}, "Hello")));
  const bounce = await alice.next(xml("message", { id: "out" }));
  await room.getConfig();
  await alice.ping(peer.domain);
  listener.close();

  // A server that had tried, and failed, would say remote-server-not-found or -timeout.
  expect(bounce).toBeStanzaError(["not-allowed", "forbidden"]);
  expect(dialled).toBe(false);
});
