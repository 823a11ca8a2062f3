import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { test } from "./fixtures.ts";
import { expectOutcome } from "./outcome.ts";
import { body, message, NS } from "./stanzas.ts";
import { authenticate, headerText, reactionTo, secure } from "./streams.ts";

test("the server answers a header with its own, and with features", { spec: "RFC 6120 §4.3.2", level: "MUST" }, async ({
  stream,
}) => {
  const features = await stream.open();

  expect([stream.header?.localName, stream.header?.ns]).toEqual(["stream", NS.stream]);
  const misplaced = features.getChildElements().filter(({ ns }) => ns === NS.stream || ns === "jabber:client");
  expect(misplaced.map(String)).toEqual([]);
});

test("each restart brings a new stream id", { spec: "RFC 6120 §4.3.3", level: "MUST" }, async ({ stream, user }) => {
  await stream.open();
  const ids = [stream.id];
  await stream.startTls();
  await stream.open();
  ids.push(stream.id);
  await authenticate(stream, user);
  ids.push(stream.id);

  expect(new Set(ids.filter(Boolean)).size).toBe(3);
});

test("a stanza sent before authentication is not delivered", { spec: "RFC 6120 §4.3.5", level: "MUST" }, async ({
  secured,
  bob,
}) => {
  await reactionTo(secured, message({ to: bob.jid, id: "early" }, body("Hello")));

  await bob.none(message({ id: "early" }));
});

test("a stanza sent before authentication ends the stream", { spec: "RFC 6120 §4.3.5", level: "MUST" }, async ({
  secured,
  nobody,
}) => {
  expectOutcome(await reactionTo(secured, message({ to: nobody }, body("Hello"))), "stream error not-authorized");
});

test("the server answers a closing tag with its own", { spec: "RFC 6120 §4.4", level: "MUST" }, async ({ bound }) => {
  bound.sendClosingTag();

  expect(await bound.ended()).toMatchObject({ closingTag: true, error: undefined });
});

test("a stanza sent just before the closing tag is delivered", { spec: "RFC 6120 §4.4", level: "MUST" }, async ({
  bound,
  bob,
}) => {
  await bound.send(`${message({ to: bob.jid }, body("Last words"))}</stream:stream>`);

  await bob.next(message({}, body("Last words")));
});

test("whitespace between stanzas keeps the stream open", { spec: "RFC 6120 §4.6.1", level: "MUST" }, async ({
  bound,
}) => {
  expectOutcome(await reactionTo(bound, " \n\t\r\n "), "no answer");
});

test("the server's header names its domain", { spec: "RFC 6120 §4.7.1", level: "MUST" }, async ({
  secured,
  server,
}) => {
  expect(secured.header?.attrs.from).toBe(server.domain);
});

test("the server's header is addressed to the client that named itself", {
  spec: "RFC 6120 §4.7.2",
  level: "MUST",
}, async ({ stream, nobody }) => {
  await secure(stream, { from: nobody });

  expect(stream.header?.attrs.to).toBe(nobody);
});

test("the server's header has no recipient if the client gave no name", {
  spec: "RFC 6120 §4.7.2",
  level: "MUST",
}, async ({ secured }) => {
  expect(secured.header?.attrs.to).toBeUndefined();
});

test("each stream gets an id of its own, whatever the client proposes", {
  spec: "RFC 6120 §4.7.3",
  level: "MUST",
}, async ({ raw }) => {
  const streams = await Promise.all([raw(), raw(), raw()]);

  await Promise.all(streams.map((stream) => stream.open({ id: "mine" })));

  expect(new Set(["mine", undefined, ...streams.map(({ id }) => id)]).size).toBe(5);
});

test("the server's header has a language though the client's has none", {
  spec: "RFC 6120 §4.7.4",
  level: "MUST",
}, async ({ stream }) => {
  await stream.open();

  expect(stream.header?.attrs["xml:lang"]).toMatch(/^[a-z]{2,3}(-\w+)*$/i);
});

test("the server does not claim a language that it cannot speak", { spec: "RFC 6120 §4.7.4", level: "MUST" }, async ({
  stream,
}) => {
  // A tag reserved for private use.
  await stream.open({ "xml:lang": "qaa" });

  expect(stream.header?.attrs["xml:lang"]).not.toBe("qaa");
});

test("a stanza with no language takes that of its stream", { spec: "RFC 6120 §4.7.4", level: "SHOULD" }, async ({
  stream,
  user,
  bob,
}) => {
  await authenticate(await secure(stream, { "xml:lang": "cs" }), user, { "xml:lang": "cs" });
  await stream.bind();

  await stream.send(message({ to: bob.jid, id: "czech" }, body("Ahoj")));

  expect(await bob.next(message({ id: "czech" }))).toMatchXml(message({ "xml:lang": "cs" }));
});

for (const version of ["1.0", "1.10", "01.0"]) {
  test(`a client of version ${version} is answered with version 1.0`, {
    spec: "RFC 6120 §4.7.5",
    level: "MUST",
  }, async ({ stream }) => {
    await stream.open({ version });

    expect(stream.header?.attrs.version).toBe("1.0");
  });
}

test("a client of a later major version is told the server's own", { spec: "RFC 6120 §4.7.5", level: "MUST" }, async ({
  stream,
}) => {
  await stream.sendHeader({ version: "11.0" });

  expect((await stream.nextHeader()).attrs.version).toBe("1.0");
});

test("a header with no version is answered with none", { spec: "RFC 6120 §4.7.5", level: "SHOULD" }, async ({
  stream,
}) => {
  await stream.sendHeader({ version: undefined });

  expect((await stream.nextHeader()).attrs.version).toBeUndefined();
});

test("a header in the wrong namespace ends the stream", { spec: "RFC 6120 §4.8.1", level: "MUST" }, async ({
  stream,
}) => {
  await stream.sendHeader(headerText(stream, { "xmlns:stream": NS.unknown }));

  expect(await stream.next()).toBeStreamError();
});

test("the server's content namespace is the client's", { spec: "RFC 6120 §4.8.2", level: "MUST" }, async ({
  stream,
}) => {
  await stream.open();

  expect(stream.header?.attrs.xmlns).toBe("jabber:client");
});

test("an unknown content namespace ends the stream", { spec: "RFC 6120 §4.8.3", level: "MUST" }, async ({ stream }) => {
  const reaction = await reactionTo(stream, `${headerText(stream, { xmlns: NS.unknown })}<message/>`);

  expectOutcome(reaction, "stream error invalid-namespace");
});

test("a stanza in the servers' namespace never reaches a client as such", {
  spec: "RFC 6120 §4.8.3",
  level: "MUST",
}, async ({ bound, bob }) => {
  await reactionTo(bound, message({ xmlns: "jabber:server", to: bob.jid, from: bob.jid.domain }, body("Hello")));

  await bob.none(message({ from: bob.jid.domain }, body("Hello")));
});

test("an unknown first-level element is ignored or ends the stream, and is not routed", {
  spec: "RFC 6120 §4.8.4",
  level: "MUST",
}, async ({ bound, actor }) => {
  const arrived: string[] = [];
  const bob = await actor("bob", { onTraffic: ({ data }) => arrived.push(String(data)) });

  const reaction = await reactionTo(bound, xml("parcel", { xmlns: NS.unknown, to: bob.jid }));

  await bob.all();
  expect(arrived.filter((data) => data.includes(NS.unknown))).toEqual([]);
  expectOutcome(reaction.replace(/^stream error .*/, "a stream error"), ["no answer", "a stream error"]);
});

test("another prefix for the stream namespace works or ends the stream", {
  spec: "RFC 6120 §4.8.5",
  level: "MUST",
}, async ({ stream }) => {
  await stream.sendHeader(
    `<s:stream xmlns='jabber:client' xmlns:s='${NS.stream}' to='${stream.domain}' version='1.0'>`,
  );

  const answer = await stream.next();

  expect(answer.ns).toBe(NS.stream);
  expectOutcome(answer.localName, ["features", "error"]);
});

test("a stanza with a prefix on the content namespace is not passed on with it", {
  spec: "RFC 6120 §4.8.5",
  level: "MUST",
}, async ({ bound, bob }) => {
  await reactionTo(bound, `<c:message xmlns:c='jabber:client' to='${bob.jid}'><c:body>Hello</c:body></c:message>`);

  const elements = (await bob.all()).flatMap((stanza) => [stanza, ...stanza.getChildElements()]);
  expect(elements.map(({ name }) => name).filter((name) => name.includes(":"))).toEqual([]);
});

test("a prefix declared in the sender's header does not break the recipient's stream", {
  spec: "RFC 6120 §4.8.5",
  level: "MUST",
}, async ({ secured, user, bob }) => {
  await secured.authenticate(user);
  // The server may refuse the header, which keeps the recipient just as safe.
  const accepted = await secured.open({ "xmlns:x": NS.unknown }).then(
    () => secured.bind(),
    () => undefined,
  );

  if (accepted) await reactionTo(secured, `<message to='${bob.jid}' id='prefixed'><x:parcel/></message>`);

  const ending = await bob.all(message({ id: "prefixed" })).then(
    () => "an intact stream",
    () => "a broken stream",
  );
  expectOutcome(ending, "an intact stream");
});

test("a stream error names a defined condition, and the stream then closes", {
  spec: "RFC 6120 §4.9.1.1",
  level: "MUST",
}, async ({ bound }) => {
  await bound.send("<message></presence>");

  const error = await bound.nextMatching((element) => element.is("error", NS.stream));
  expect(error.getChildElements().filter((child) => child.ns === NS.streamErrors && !child.is("text"))).toHaveLength(1);
  expect((await bound.ended()).closingTag).toBe(true);
});

test("an error in the client's header is still framed by a header and a closing tag", {
  spec: "RFC 6120 §4.9.1.2",
  level: "MUST",
}, async ({ stream }) => {
  await stream.sendHeader({ to: "unknown.invalid" });

  const { error, closingTag } = await stream.ended();

  expect({ header: stream.header?.localName, error: error?.name, closingTag }).toEqual({
    header: "stream",
    error: "StreamError",
    closingTag: true,
  });
});

test("the server does not answer in the name of a host that it lacks", {
  spec: "RFC 6120 §4.9.1.3",
  level: "MUST",
}, async ({ stream }) => {
  await stream.sendHeader({ to: "unknown.invalid" });

  expect((await stream.nextHeader()).attrs.from).not.toBe("unknown.invalid");
});

test("a stream to a host that the server lacks gets host-unknown", {
  spec: "RFC 6120 §4.9.3.6",
  level: "MUST",
}, async ({ stream }) => {
  await expect(stream.open({ to: "unknown.invalid" })).rejects.toBeStreamError("host-unknown");
});
