import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { certificateAuthority } from "../../../certs/index.ts";
import { checkServer } from "./check.ts";
import { handsOff, RunningServer } from "./running-server.ts";

const HEADER = "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' version='1.0'>";

test("a first check that fails on bad XML shows it, and does not blame registration", async () => {
  const peer = createServer((socket) => {
    socket.on("error", () => {}).once("data", () => socket.write(`${HEADER}<stream:features><a></b>`));
  });
  await once(peer.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void peer.close());
  const { cert: ca } = await certificateAuthority();
  const endpoints = { c2s: { host: "127.0.0.1", port: peer.address().port } };
  const server = new RunningServer({ name: "odd", domain: "localhost", endpoints, services: {}, ca }, handsOff());

  const { message } = await checkServer(server, { remedy: "Allow registration." }).catch((error) => error);

  expect(message).toMatch(/^Could not make an account: The server sent XML that XMPP does not allow/);
  expect(message).toMatch(/\n {2}-> .*<stream:stream.*\n {2}<- .*<stream:features><a><\/b>$/s);
  expect(message).not.toContain("Allow registration");
});
