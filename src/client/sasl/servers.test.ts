import { expect } from "vitest";
import { ejabberd, issueCertificate } from "../../index.ts";
import { integration } from "../../vitest/index.ts";
import { openSession } from "../index.ts";

// Prosody has no module of its own for client certificates, and offers one SCRAM hash at a time.
const test = integration(ejabberd({ clientCertificates: true }));

test("EXTERNAL logs in with a client certificate", async ({ server }) => {
  const { jid } = await server.createAccount({ username: "certified" });
  const { cert, key } = await issueCertificate({ names: [jid], kind: "client" });

  await using session = await openSession({ service: server.service(), ca: server.ca, jid, cert, key });

  expect(session.jid.bare.toString()).toBe(jid);
});

test("SCRAM-SHA-256 logs in", async ({ server }) => {
  const { jid, password } = await server.createAccount();
  const options = { service: server.service(), ca: server.ca, jid, password };

  await using session = await openSession({ ...options, mechanisms: ["SCRAM-SHA-256"] });

  expect(session.jid.bare.toString()).toBe(jid);
});
