import { once } from "node:events";
import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { createServer } from "node:net";
import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { integration } from "../../src/vitest/index.ts";

const test = integration();

/** The local addresses, as the kernel writes them, of all that listens in the process that holds a TCP port. */
function listenersBeside(port) {
  const sockets = ["tcp", "tcp6", "udp", "udp6"].flatMap((table) =>
    readFileSync(`/proc/net/${table}`, "utf8")
      .split("\n")
      .slice(1, -1)
      .map((line) => line.trim().split(/\s+/))
      .filter((columns) => table.startsWith("udp") || columns[3] === "0A")
      .map((columns) => ({
        address: columns[1].split(":")[0],
        port: Number.parseInt(columns[1].split(":")[1], 16),
        link: `socket:[${columns[9]}]`,
      })),
  );
  const orNone = (read) => {
    try {
      return read();
    } catch {
      return [];
    }
  };
  const held = readdirSync("/proc").map((pid) =>
    orNone(() => readdirSync(`/proc/${pid}/fd`)).flatMap((fd) => orNone(() => readlinkSync(`/proc/${pid}/fd/${fd}`))),
  );
  const ours = sockets.filter((socket) => socket.port === port);
  const links = held.find((candidate) => candidate.includes(ours[0].link)) ?? [];
  return [...ours, ...sockets.filter((socket) => links.includes(socket.link))].map((socket) => socket.address);
}

(process.platform === "linux" ? test : test.skip)("nothing listens beyond loopback", ({ server }) => {
  const { c2s, directTls, component, bosh } = server.endpoints;
  const ports = [c2s.port, directTls.port, component.port, Number(new URL(bosh).port)];

  expect(new Set(ports.flatMap(listenersBeside))).toEqual(new Set(["0100007F"]));
});

test("a stanza for another server is refused, and nothing is dialled", async ({ alice }) => {
  let dialled = false;
  const address =
    process.platform === "linux"
      ? `127.${[1, 2, 3].map(() => 1 + Math.floor(Math.random() * 250)).join(".")}`
      : "127.0.0.1";
  const peer = createServer(() => {
    dialled = true;
  });
  if (address !== "127.0.0.1") await once(peer.listen(5269, address), "listening");

  await alice.send(xml("message", { to: `someone@${address}`, type: "chat" }, xml("body", {}, "Hello")));

  // A server that had tried, and failed, would say remote-server-not-found or -timeout.
  expect(await alice.next(xml("message")).finally(() => peer.close())).toBeStanzaError(["not-allowed", "forbidden"]);
  expect(dialled).toBe(false);
});
