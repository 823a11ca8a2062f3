import { promisify } from "node:util";
import { expect, test } from "vitest";
import { lookupFor } from "./lookup.ts";

const KNOWN = { "127.0.0.7": "127.0.0.7", "files.chat.test": "127.0.0.9" };
const dns = (name, _, done) => (KNOWN[name] ? done(null, KNOWN[name], 4) : done({ code: "EAI_AGAIN" }));

const endpoints = { c2s: { host: "127.0.0.7", port: 5222 } };
const resolve = (runtime, name) =>
  promisify(lookupFor({ runtime, domain: "chat.test", services: { upload: "up.test" }, endpoints }, dns))(name, {});

test.each([
  ["process", "chat.test", "127.0.0.7"],
  ["process", "up.test", "127.0.0.7"],
  ["process", "upload.localhost", "127.0.0.7"],
  ["process", "files.chat.test", "127.0.0.7"],
  ["external", "files.chat.test", "127.0.0.9"],
  ["external", "upload.chat.test", "127.0.0.7"],
])("for a server that runs as %s, %s is %s", async (runtime, name, address) => {
  expect(await resolve(runtime, name)).toBe(address);
});

test("another name that does not resolve is no fault of the server's", async () => {
  await expect(resolve("process", "groupchat.test")).rejects.toMatchObject({
    name: "UnsupportedError",
    message: expect.stringContaining("groupchat.test, which does not resolve here (EAI_AGAIN)"),
  });
});
