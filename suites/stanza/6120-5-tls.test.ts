import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { test } from "./fixtures.ts";
import { expectOutcome } from "./outcome.ts";
import { NS } from "./stanzas.ts";
import { nextOrEnd, plain } from "./streams.ts";

test("the server offers STARTTLS", { spec: "RFC 7590 §3.1", level: "MUST" }, async ({ stream }) => {
  expect(await stream.open()).toMatchXml(xml("features", {}, xml("starttls", { xmlns: NS.tls })));
});

test("a server that requires TLS offers nothing else before it", { spec: "RFC 6120 §5.3.1", level: "SHOULD" }, async ({
  stream,
}) => {
  const features = await stream.open();

  const required = features.getChild("starttls", NS.tls)?.getChild("required");
  const others = features.getChildElements().filter(({ ns }) => ns !== NS.tls);
  expect(required ? others.map(({ ns }) => ns) : []).toEqual([]);
});

test("a server that requires TLS lets nobody log in without it", { spec: "RFC 6120 §5.3.1", level: "MUST" }, async ({
  stream,
  user,
}) => {
  const required = (await stream.open()).getChild("starttls", NS.tls)?.getChild("required");

  await stream.send(plain(user.username, user.password));

  const loggedIn = (await nextOrEnd(stream))?.is("success", NS.sasl);
  expectOutcome(required && loggedIn ? "a login in the clear" : "a refusal", "a refusal");
});

test("a server that offers no way round TLS marks it as required", { spec: "RFC 6120 §5.4.1", level: "MUST" }, async ({
  stream,
}) => {
  const features = await stream.open();

  const way = features.getChild("mechanisms", NS.sasl) ?? features.getChild("starttls", NS.tls)?.getChild("required");
  expectOutcome(way?.name ?? "neither", ["mechanisms", "required"]);
});

test("STARTTLS leads to a handshake with a certificate for the domain", {
  spec: "RFC 6120 §5.4.2.3",
  level: "MUST",
}, async ({ stream }) => {
  await stream.open();

  await stream.send(xml("starttls", { xmlns: NS.tls }));

  expect(await stream.next()).toMatchXml(xml("proceed", { xmlns: NS.tls }));
  await stream.handshake();
  expect(stream.secure).toBe(true);
});

test("a failed handshake ends the connection without a closing tag", {
  spec: "RFC 6120 §5.4.3.2",
  level: "MUST",
}, async ({ stream }) => {
  await stream.open();
  await stream.send(xml("starttls", { xmlns: NS.tls }));
  await stream.next();

  await stream.send("This is no ClientHello, though it is long enough for one.");

  expect((await stream.ended()).closingTag).toBe(false);
});

test("after TLS the server offers SASL, and STARTTLS no more", { spec: "RFC 6120 §5.4.3.3", level: "MUST" }, async ({
  secured,
}) => {
  const offered = secured.features.getChildElements().map(({ ns }) => ns);

  expect(offered).toContain(NS.sasl);
  expect(offered).not.toContain(NS.tls);
});

test("the server forgets the name that a client gave before TLS", { spec: "RFC 6120 §5.4.3.3", level: "MUST" }, async ({
  stream,
  nobody,
}) => {
  await stream.open({ from: nobody });
  await stream.startTls();

  await stream.open();

  expect(stream.header?.attrs.to).not.toBe(nobody);
});

test("a second STARTTLS does not proceed", { spec: "RFC 6120 §5.4.2.2", level: "MUST" }, async ({ secured }) => {
  await secured.send(xml("starttls", { xmlns: NS.tls }));

  expectOutcome((await secured.next()).localName, ["failure", "error"]);
  await secured.ended();
});
