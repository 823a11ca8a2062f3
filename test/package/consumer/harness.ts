import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { ejabberd, type Link, type PreloadedMessage, prosody, start } from "xmpp-integration";

// @ts-expect-error: options are typed, server by server
export const mistyped = () => ejabberd({ storage: "internal" });

// These compiled against earlier releases.
export const textsOf = ({ from, to, body }: PreloadedMessage): string[] => [from, to, body];
export const stallOn = (signal: AbortSignal, link: Link): void => signal.addEventListener("abort", link.stall);

let configDir: string;
{
  await using server = await start(prosody());
  const { c2s, directTls, component, websocket, bosh } = server.endpoints;
  configDir = server.configDir;
  assert.equal(server.domain, "localhost");
  assert.equal(new Set([c2s.port, directTls.port, component.port]).size, 3);
  assert.deepEqual([new URL(websocket).protocol, new URL(bosh).protocol], ["wss:", "https:"]);
  assert.ok(existsSync(server.caFile) && existsSync(configDir));

  const account = await server.createAccount({ username: "bot", password: "secret" });
  assert.deepEqual(account, { jid: "bot@localhost", username: "bot", password: "secret" });
  const bot = await server.connect(account);
  console.log(`${bot.jid.bare} is online on ${server.name} ${server.version}`);
}
assert.ok(!existsSync(configDir));
