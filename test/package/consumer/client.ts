import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { connect, JID, xml } from "xmpp-integration/client";

const env = (name: string): string => process.env[`XMPP_${name}`] ?? assert.fail(`XMPP_${name} is not set`);
const service = `xmpp://${env("HOST")}:${env("PORT")}`;
const ca = readFileSync(env("CA_FILE"), "utf8");

const { local, domain, resource } = JID.parse(`${env("JID")}/phone`);
assert.deepEqual([`${local}@${domain}`, resource], [env("JID"), "phone"]);

const client = await connect({ service, jid: env("JID"), password: env("PASSWORD"), ca });
const peer = await connect({ service, jid: env("JID_2"), password: env("PASSWORD_2"), ca });
peer.receipts.shouldAnswer = () => true;

const reply = await client.request(xml("iq", { type: "get", to: domain }, xml("ping", { xmlns: "urn:xmpp:ping" })));
assert.equal(reply.attrs.type, "result");

const room = await client.muc.join(`team@${env("MUC")}`, { nick: "alice" });
assert.equal(room.me.toString(), `team@${env("MUC")}/alice`);

const message = xml("message", { to: peer.jid, type: "chat" }, xml("body", {}, "Hi"));
await client.receipts.send(message, { signal: AbortSignal.timeout(30_000) });
for await (const item of client.mam.query({ with: env("JID_2") })) {
  console.log(`archived: ${item.message.getChildText("body")}`);
}
await Promise.all([client.close(), peer.close()]);
