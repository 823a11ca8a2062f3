import { isIP } from "node:net";
import { expect } from "vitest";
import { ejabberd, prosody } from "xmpp-integration";
import { xml } from "xmpp-integration/client";
import { integration } from "xmpp-integration/vitest";

const test = integration(
  prosody({ plugins: `${import.meta.dirname}/plugins`, modules: { ip_check: true } }),
  // ejabberd has the protocol built in, which shows that the tests ask for nothing peculiar to our module.
  ejabberd({ modules: { mod_sic: true } }),
);

const check = (type: string, to?: string) => xml("iq", { type, to }, xml("address", { xmlns: "urn:xmpp:sic:1" }));

test("a client is told its IP address", async ({ alice }) => {
  const reply = await alice.request(check("get"));

  expect(reply.getChild("address")?.getChildText("ip")).toSatisfy((ip: string) => isIP(ip) > 0);
});

test("the address cannot be set", async ({ alice }) => {
  await expect(alice.request(check("set"))).rejects.toBeStanzaError("not-allowed");
});

test("nobody is told another user's address", async ({ alice, bob }) => {
  await expect(alice.request(check("get", bob.account.jid))).rejects.toBeStanzaError();
});
