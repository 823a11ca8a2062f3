// A server is the TLS client when it dials another, and public authorities no longer issue certificates for that
// purpose. No spec has caught up with this, so the test cites none.
import { once } from "node:events";
import { isIP } from "node:net";
import { connect } from "node:tls";
import { expect } from "vitest";
import type { RunningServer } from "xmpp-integration";
import { integration, needs } from "xmpp-integration/vitest";
import { body, message } from "../kit/stanzas.ts";

const test = integration().on("server-only");
const CLIENT_AUTHENTICATION = "1.3.6.1.5.5.7.3.2";

/** Whether the certificate that a server shows its clients names its purposes, and that one is not among them. */
async function isForServersOnly({ endpoints, domain, ca }: RunningServer): Promise<boolean> {
  const socket = connect({ ...endpoints.directTls, servername: isIP(domain) ? undefined : domain, ca });
  try {
    await once(socket, "secureConnect");
    return socket.getPeerCertificate().ext_key_usage?.includes(CLIENT_AUTHENTICATION) === false;
  } finally {
    socket.destroy();
  }
}

test("a server whose certificate is for servers only can send to another", { federated: true }, async ({
  server,
  alice,
  bob,
}) => {
  needs(await isForServersOnly(server), "The server's certificate also allows client authentication.");

  await alice.send(message({ to: bob.jid, type: "chat", id: "first" }, body("Hello")));

  const fate = await Promise.race([
    bob.next(message({ id: "first" })).then(() => "delivered"),
    alice.next(message({ id: "first", type: "error" })).then(() => "bounced"),
  ]);
  expect(fate, "the message").toBe("delivered");
});
