import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { describe, expect } from "vitest";
import { integration } from "../vitest/index.ts";
import { connect, filters, register, SaslError, xml } from "./index.ts";

const test = integration();
const chat = (to, body) => xml("message", { to, type: "chat" }, xml("body", {}, body));
const fresh = (server) => ({
  service: server.service("starttls"),
  ca: server.ca,
  jid: `${randomUUID()}@${server.domain}`,
  password: "secret",
});

describe("registration", () => {
  test("connect makes the account if asked, and then sends nothing", async ({ server }) => {
    const sent = [];
    const onTraffic = ({ direction, data }) => direction === "sent" && sent.push(data);
    const client = await connect({ ...fresh(server), register: true, onTraffic });
    await client.ping();
    expect(sent.slice(-2).map((iq) => iq.getChildElements()[0].name)).toEqual(["bind", "ping"]);
    await client.close();
  });

  test("register makes an account once", async ({ server }) => {
    const options = fresh(server);
    const account = { ...options, domain: server.domain, username: options.jid.split("@")[0] };
    await register(account);
    await expect(register(account)).rejects.toMatchObject({ condition: "conflict" });
    await using client = await connect(options);
    expect(await client.registration.get()).toMatchObject({ registered: true, fields: { username: account.username } });
  });

  test("a password can be changed and the account removed", async ({ server }) => {
    const options = fresh(server);
    await using first = await connect({ ...options, register: true });
    await first.registration.changePassword("other");
    await using second = await connect({ ...options, password: "other" });
    await second.registration.remove();
    await second.closed;
    await expect(connect({ ...options, password: "other" })).rejects.toThrow(SaslError);
  });
});

describe("disco and ping", () => {
  test("the server's identity and services are found", async ({ server, alice }) => {
    expect((await alice.disco.info(server.domain)).identities).toMatchObject([{ category: "server" }]);
    expect((await alice.disco.items(server.domain)).map((item) => `${item.jid}`)).toContain(server.services.muc);
  });

  test("a client advertises its extensions, and has no nodes", async ({ alice, bob }) => {
    bob.disco.addFeature("urn:example");
    expect((await alice.disco.info(bob.jid)).features).toEqual(
      expect.arrayContaining(["urn:example", "urn:xmpp:receipts", "http://jabber.org/protocol/muc", "jabber:x:event"]),
    );
    await expect(alice.disco.info(bob.jid, { node: "n" })).rejects.toMatchObject({ condition: "item-not-found" });
  });

  test("an automatic answer can be switched off and on, and its feature follows", async ({ alice, bob }) => {
    bob.autoAnswer.ping = false;
    await expect(alice.ping(bob.jid)).rejects.toMatchObject({ condition: "service-unavailable" });
    expect(await alice.disco.supports(bob.jid, "urn:xmpp:ping")).toBe(false);
    bob.autoAnswer.ping = true;
    expect((await alice.ping(bob.jid)).attrs.type).toBe("result");
    expect(await alice.disco.supports(bob.jid, "urn:xmpp:ping")).toBe(true);
  });

  test("a client can start with no automatic answers", async ({ server, alice }) => {
    await using mute = await connect({ ...fresh(server), register: true, autoAnswer: false });
    await mute.send(xml("presence", { to: alice.jid }));
    await alice.next(filters.from(mute.jid));
    await expect(alice.disco.info(mute.jid)).rejects.toMatchObject({ condition: "service-unavailable" });
    expect({ ...mute.autoAnswer }).toEqual({ disco: false, ping: false, roster: false, receipts: false });
  });
});

describe("carbons and message events", () => {
  test("copies of both directions reach another resource", async ({ server, bob }) => {
    const account = await server.createAccount();
    const [phone, desk] = [await server.connect(account), await server.connect(account)];
    await desk.carbons.enable();
    for (const [from, to, direction] of [
      [phone, bob, "sent"],
      [bob, phone, "received"],
    ]) {
      const [[carbon]] = await Promise.all([once(desk.carbons, "carbon"), from.send(chat(to.jid, direction))]);
      expect([carbon.direction, carbon.message.getChildText("body")]).toEqual([direction, direction]);
    }
    expect((await desk.carbons.disable()).attrs.type).toBe("result");
  });

  test("only the message events that were asked for are raised", async ({ alice, bob }) => {
    const events = [];
    alice.messageEvents.on("event", ({ kind, id }) => events.push([kind, id]));
    const { id } = (await alice.messageEvents.send(chat(bob.jid, "Hi"), ["delivered", "composing"])).attrs;
    const message = await bob.next(filters.id(id));
    for (const kind of ["delivered", "displayed", "composing", "cancelled"])
      await bob.messageEvents.raise(message, kind);
    await bob.ping(alice.jid);
    expect(events).toEqual(["delivered", "composing", "cancelled"].map((kind) => [kind, id]));
  });
});
