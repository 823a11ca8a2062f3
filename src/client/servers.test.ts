import { expect } from "vitest";
import { integration } from "../vitest/index.ts";
import { xml } from "../xml/index.ts";
import { filters, NS, openComponent, openRawStream, openSession } from "./index.ts";

const test = integration();
const query = (to) => xml("iq", { type: "get", to }, xml("query", { xmlns: "urn:example:query" }));
const chat = (to, body) => xml("message", { to, type: "chat" }, xml("body", {}, body));

async function optionsFor(server, transport) {
  const { jid, password } = await server.createAccount({ password: "pässword, =1" });
  return { service: server.service(transport), ca: server.ca, jid, password };
}

for (const transport of ["starttls", "directTls", "websocket", "bosh"]) {
  test(`${transport}: a session binds, asks, answers and closes cleanly`, async ({ server }) => {
    const options = await optionsFor(server, transport);
    const traffic = [];
    await using one = await openSession({ ...options, resource: "one", onTraffic: (item) => traffic.push(item) });
    await using two = await openSession(options);
    expect(one.jid.toString()).toBe(`${options.jid}/one`);
    expect(one.streamId).toBeTruthy();

    await expect(two.request(query(one.jid))).rejects.toMatchObject({ condition: "service-unavailable" });
    one.mux.get({ ns: "urn:example:query" }, () => xml("query", { xmlns: "urn:example:query" }, "answer"));
    expect((await two.request(query(one.jid))).getChildText("query")).toBe("answer");

    await one.close();
    expect(await one.closed).toBeUndefined();
    expect(traffic.at(-1)).toEqual({ direction: "received", data: "</stream:stream>" });
  });

  test(`${transport}: a burst of messages arrives whole and in order`, async ({ server }) => {
    await using session = await openSession(await optionsFor(server, transport));
    const inbox = session.collect(filters.message());
    const bodies = Array.from({ length: 100 }, (_, n) => `${n} <&> ${"é😀".repeat(n)}`);

    for (const body of bodies) await session.send(chat(session.jid, body));

    for (const body of bodies) expect((await inbox.next()).getChildText("body")).toBe(body);
  });

  test(`${transport}: a wrong password is a SASL error`, async ({ server }) => {
    const connecting = openSession({ ...(await optionsFor(server, transport)), password: "wrong" });
    await expect(connecting).rejects.toMatchObject({ name: "SaslError", condition: "not-authorized" });
  });

  test(`${transport}: a session that is replaced ends with the stream error`, async ({ server }) => {
    const options = { ...(await optionsFor(server, transport)), resource: "same" };
    await using first = await openSession(options);
    await using _second = await openSession(options);
    expect(await first.closed).toMatchObject({ name: "StreamError", condition: "conflict" });
  });
}

for (const mechanism of ["SCRAM-SHA-1", "PLAIN"]) {
  test(`${mechanism} logs in`, async ({ server }) => {
    const used = [];
    const onTraffic = ({ data }) => data.name === "auth" && used.push(data.attrs.mechanism);
    await using _session = await openSession({ ...(await optionsFor(server)), mechanisms: [mechanism], onTraffic });
    expect(used).toEqual([mechanism]);
  });
}

test("a domain alone logs in anonymously", async ({ server }) => {
  await using session = await openSession({ service: server.service(), ca: server.ca, jid: server.services.anonymous });
  expect(session.jid).toMatchObject({ local: expect.any(String), domain: server.services.anonymous });
});

test("a domain that the server lacks is a stream error", async ({ server }) => {
  const connecting = openSession({ service: server.service(), jid: "a@unknown.invalid", password: "x" });
  await expect(connecting).rejects.toMatchObject({ name: "StreamError", condition: "host-unknown" });
});

// A server has one component, and the stanza suite uses that of the shared server.
test("a component with the secret asks and answers, and one without is refused", { ownServer: true }, async ({
  server,
}) => {
  const { host, port } = server.endpoints.component;
  const options = { service: `xmpp://${host}:${port}`, ...server.services.component };
  await expect(openComponent({ ...options, secret: "wrong" })).rejects.toMatchObject({ condition: "not-authorized" });
  await using component = await openComponent(options);
  await using user = await openSession(await optionsFor(server));
  for (const { mux } of [component, user]) mux.get({ name: "query" }, () => {});

  expect((await component.request(query(user.jid))).attrs.to).toBe(options.domain);
  expect((await user.request(query(`bot@${options.domain}`))).attrs.from).toBe(`bot@${options.domain}`);
});

test("a raw stream takes each step when told, and sees how the server ends it", async ({ server }) => {
  const account = await server.createAccount();
  await using stream = await openRawStream({ service: server.service(), domain: server.domain, ca: server.ca });
  expect((await stream.open()).getChild("starttls", NS.tls)).toBeDefined();
  await stream.startTls();
  await stream.open();
  await stream.authenticate(account);
  await stream.open();
  expect((await stream.bind("raw")).toString()).toBe(`${account.jid}/raw`);

  await stream.send("<message></presence>");

  expect((await stream.next()).getChild("not-well-formed", NS.streamErrors)).toBeDefined();
  expect(await stream.ended({ until: "disconnect" })).toMatchObject({ closingTag: true, disconnected: true });
});
