import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { UNPARSED } from "../errors.ts";
import { openRawStream } from "../raw-stream.ts";

async function failureOn(answer) {
  const server = createServer((socket) => socket.on("error", () => {}).once("data", () => socket.end(answer)));
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stream = await openRawStream({ service: `xmpp://127.0.0.1:${server.address().port}`, domain: "localhost" });
  return stream.open().catch((error) => error);
}

test("the bytes that could not be parsed outlast another connection's read", async () => {
  const first = await failureOn("the first answer");
  await failureOn("another stream's bytes");

  expect(String(UNPARSED.get(first.cause))).toBe("the first answer");
});
