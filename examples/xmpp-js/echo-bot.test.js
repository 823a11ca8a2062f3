import assert from "node:assert/strict";
import { after, before, describe, mock, test } from "node:test";
import tls from "node:tls";
import { certificateAuthority, ejabberd, prosody, start } from "xmpp-integration";
import { filters, xml } from "xmpp-integration/client";
import { startEchoBot } from "./echo-bot.js";

// @xmpp/client has no option for a CA. This gives it the test CA, and leaves verification on.
const { cert: ca } = await certificateAuthority();
const { connect } = tls;
mock.method(tls, "connect", (options) => connect({ ca, ...options }));

for (const definition of [prosody(), ejabberd()]) {
  describe(`the echo bot on ${definition.name}`, () => {
    let server;
    before(async () => {
      server = await start(definition);
    });
    after(() => server?.stop());

    test("answers what was said while it was away, and what is said later", async () => {
      const { jid, username, password } = await server.createAccount();
      const user = await server.connect();
      const replies = user.collect(filters.message("chat"));
      const say = (text) => user.send(xml("message", { to: jid, type: "chat" }, xml("body", {}, text)));

      await say("Anyone there?");
      await user.ping(); // The server has now stored the message.
      const bot = await startEchoBot({ service: server.service(), domain: server.domain, username, password });
      try {
        assert.equal((await replies.next()).getChildText("body"), "Anyone there?");
        await say("Hello");
        assert.equal((await replies.next()).getChildText("body"), "Hello");
      } finally {
        await bot.stop();
      }
    });
  });
}
