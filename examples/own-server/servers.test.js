import assert from "node:assert/strict";
import { test } from "node:test";
import { start } from "xmpp-integration";
import myEjabberd from "./my-ejabberd.js";
import myProsody from "./my-prosody.js";

for (const definition of [myProsody, myEjabberd]) {
  test(`${definition.name} hosts rooms`, async (context) => {
    const server = await start(definition);
    context.after(() => server.stop());

    const alice = await server.connect();
    const room = await alice.muc.join(`team@${server.services.muc}`, { nick: "alice" });

    assert.equal(room.me.toString(), "team@rooms.chat.test/alice");
  });
}
