import { expect } from "vitest";
import { ConnectionError, type Element, StreamError, xml } from "xmpp-integration/client";
import { type Actor, needs, setUp } from "xmpp-integration/vitest";
import { body, message, NS } from "../kit/stanzas.ts";
import { test } from "../kit/stream-fixtures.ts";
import { authenticate, expectReaction, headerText, reactionTo, secure } from "../kit/streams.ts";

test("the server answers a header with its own, and with features", { spec: "RFC 6120 §4.3.2", level: "MUST" }, async ({
  stream,
}) => {
  const features = await stream.open();

  expect([stream.header?.localName, stream.header?.ns], "the header's name and namespace").toEqual([
    "stream",
    NS.stream,
  ]);
  const misplaced = features.getChildElements().filter(({ ns }) => ns === NS.stream || ns === "jabber:client");
  expect(misplaced.map(String), "the misplaced elements").toEqual([]);
});

test("each restart brings a new stream id", { spec: "RFC 6120 §4.3.3", level: "MUST" }, async ({ stream, user }) => {
  await stream.open();
  const ids = [stream.id];
  await stream.startTls();
  await stream.open();
  ids.push(stream.id);
  await authenticate(stream, user);
  ids.push(stream.id);

  expect(
    new Set(ids.filter(Boolean)).size,
    "the number of different stream ids at the start, after TLS and after SASL",
  ).toBe(3);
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
  await expectReaction(secured, message({ to: nobody }, body("Hello")), "stream error not-authorized");
});

test("the server answers a closing tag with its own", { spec: "RFC 6120 §4.4", level: "SHOULD" }, async ({ bound }) => {
  bound.sendClosingTag();

  const end = await bound.ended();
  expect(end, "the end of the stream").toMatchObject({ closingTag: true, error: undefined });
});

test("a stanza sent just before the closing tag is delivered", { spec: "RFC 6120 §10.1", level: "MUST" }, async ({
  bound,
  bob,
}) => {
  await bound.send(`${message({ to: bob.jid }, body("Last words"))}</stream:stream>`);

  await bob.next(message({}, body("Last words")));
});

test("whitespace between stanzas keeps the stream open", { spec: "RFC 6120 §11.7", level: "SHOULD" }, async ({
  bound,
}) => {
  await expectReaction(bound, " \n\t\r\n ", "no answer");
});

test("the server's header names its domain", { spec: "RFC 6120 §4.7.1", level: "MUST" }, async ({ secured }) => {
  const from = secured.header?.attrs.from;

  // It need not be the domain that the client asked for.
  expect(from, '"from" in the server\'s header').toMatch(/^[^@/\s]+$/);
});

test("the server's header is addressed to the client that named itself", {
  spec: "RFC 6120 §4.7.2",
  level: "MUST",
}, async ({ stream, nobody }) => {
  await secure(stream, { from: nobody });

  expect(stream.header?.attrs.to, '"to" in the server\'s header').toBe(nobody);
});

test("the server's header has no recipient if the client gave no name", {
  spec: "RFC 6120 §4.7.2",
  level: "MUST",
}, async ({ secured }) => {
  expect(secured.header?.attrs.to, '"to" in the server\'s header').toBeUndefined();
});

test("each stream gets an id of its own, whatever the client proposes", {
  spec: "RFC 6120 §4.7.3",
  level: "MUST",
}, async ({ raw }) => {
  const streams = await Promise.all([raw(), raw(), raw()]);

  await Promise.all(streams.map((stream) => stream.open({ id: "mine" })));

  expect(
    new Set(["mine", undefined, ...streams.map(({ id }) => id)]).size,
    'the number of different ids, with "mine" and none',
  ).toBe(5);
});

test("the server's header has a language though the client's has none", {
  spec: "RFC 6120 §4.7.4",
  level: "MUST",
}, async ({ stream }) => {
  await stream.open();

  expect(stream.header?.attrs["xml:lang"], "xml:lang in the server's header").toMatch(/^[a-z]{2,3}(-\w+)*$/i);
});

test("the server does not claim a language that it cannot speak", { spec: "RFC 6120 §4.7.4", level: "MUST" }, async ({
  stream,
}) => {
  // A tag reserved for private use.
  await stream.open({ "xml:lang": "qaa" });

  expect(stream.header?.attrs["xml:lang"], "xml:lang in the server's header").not.toBe("qaa");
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

    expect(stream.header?.attrs.version, "the version in the server's header").toBe("1.0");
  });
}

test("a client of a later major version is told the server's own", { spec: "RFC 6120 §4.7.5", level: "MUST" }, async ({
  stream,
}) => {
  await stream.sendHeader({ version: "11.0" });

  const header = await stream.nextHeader();
  expect(header.attrs.version, "the version in the server's header").toBe("1.0");
});

test("a header with no version is answered with none", { spec: "RFC 6120 §4.7.5", level: "SHOULD" }, async ({
  stream,
}) => {
  await stream.sendHeader({ version: undefined });

  const header = await stream.nextHeader();
  expect(header.attrs.version, "the version in the server's header").toBeUndefined();
});

test("a header in the wrong namespace ends the stream", { spec: "RFC 6120 §4.8.1", level: "MUST" }, async ({
  stream,
}) => {
  await stream.sendHeader(headerText(stream, { "xmlns:stream": NS.unknown }));

  expect(await stream.next()).toBeStreamError();
});

test("a header in the wrong namespace gets invalid-namespace", { spec: "RFC 6120 §4.8.1", level: "SHOULD" }, async ({
  stream,
}) => {
  await stream.sendHeader(headerText(stream, { "xmlns:stream": NS.unknown }));

  expect(await stream.next()).toBeStreamError("invalid-namespace");
});

test("the server's content namespace is the client's", { spec: "RFC 6120 §4.8.2", level: "MUST" }, async ({
  stream,
}) => {
  await stream.open();

  // A server may also declare none, and qualify each stanza.
  const { xmlns = NS.stream } = stream.header?.attrs ?? {};
  expect(xmlns, "the default namespace of the server's header").toBeOneOf(["jabber:client", NS.stream]);
});

test("an unknown content namespace gets invalid-namespace", {
  id: "an-unknown-content-namespace-ends-the-stream",
  spec: "RFC 6120 §4.8.3",
  level: "MUST",
}, async ({ stream }) => {
  await expectReaction(
    stream,
    `${headerText(stream, { xmlns: NS.unknown })}<message/>`,
    "stream error invalid-namespace",
  );
});

test("a stanza in the servers' namespace never reaches a client as such", {
  spec: "RFC 6120 §4.8.3",
  level: "MUST",
}, async ({ bound, actor }) => {
  const traffic: string[] = [];
  const bob = await actor("bob", { onTraffic: ({ data }) => traffic.push(String(data)) });

  await reactionTo(bound, message({ xmlns: "jabber:server", to: bob.jid }, body("Hello")));

  await bob.all();
  const leaked = traffic.find((data) => data.includes("jabber:server"));
  expect(leaked ?? "nothing", "what bob got in jabber:server").toBe("nothing");
});

test("the servers' namespace does not let a client choose its sender", {
  spec: "RFC 6120 §8.1.2.1",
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

  await expectReaction(bound, xml("parcel", { xmlns: NS.unknown, to: bob.jid }), ["no answer", "a stream error"]);

  await bob.all();
  expect(
    arrived.filter((data) => data.includes(NS.unknown)),
    "the elements that reached bob and are no stanza",
  ).toEqual([]);
});

test("another prefix for the stream namespace works or ends the stream", {
  spec: "RFC 6120 §4.8.5",
  level: "MUST",
}, async ({ stream }) => {
  await stream.sendHeader(
    `<s:stream xmlns='jabber:client' xmlns:s='${NS.stream}' to='${stream.domain}' version='1.0'>`,
  );

  const answer = await stream.next();

  expect(answer.ns, "the answer's namespace").toBe(NS.stream);
  expect(answer.localName, "the answer to the header").toBeOneOf(["features", "error"]);
});

test("a stanza with a prefix on the content namespace is not passed on with it", {
  spec: "RFC 6120 §4.8.5",
  level: "MUST",
}, async ({ bound, bob }) => {
  await reactionTo(bound, `<c:message xmlns:c='jabber:client' to='${bob.jid}'><c:body>Hello</c:body></c:message>`);

  const elements = (await bob.all()).flatMap((stanza) => [stanza, ...stanza.getChildElements()]);
  expect(
    elements.map(({ name }) => name).filter((name) => name.includes(":")),
    "the prefixed names that reached bob",
  ).toEqual([]);
});

/** Our client would pass over a stanza that misuses a namespace, where most end their stream. */
const STRICT = { tolerant: false };

/** Fails if what has been sent to a strict actor is XML that its parser has to refuse. */
async function expectIntactStream(actor: Actor) {
  const ending = await actor.all().then(
    () => "an intact stream",
    (error) =>
      error instanceof StreamError || error instanceof ConnectionError ? "a broken stream" : Promise.reject(error),
  );
  expect(ending, `${actor.name}'s stream after a stanza with a prefix`).toBe("an intact stream");
}

test("a prefix declared in the sender's header does not break the recipient's stream", {
  spec: "RFC 6120 §4.8.5",
  level: "MUST",
}, async ({ secured, user, actor }) => {
  const bob = await actor("bob", STRICT);
  await setUp("the sender is authenticated", () => secured.authenticate(user));
  // The server may refuse the header, which keeps the recipient just as safe.
  const accepted = await secured.open({ "xmlns:x": NS.unknown }).then(
    () => secured.bind(),
    (error) => (error instanceof StreamError ? undefined : Promise.reject(error)),
  );

  if (accepted) await reactionTo(secured, `<message to='${bob.jid}' id='prefixed'><x:parcel/></message>`);

  await expectIntactStream(bob);
});

test("a prefix declared on a stanza and used inside it does not break the recipient's stream", {
  spec: "RFC 6120 §11.3",
  level: "MUST",
}, async ({ bound, actor }) => {
  const bob = await actor("bob", STRICT);

  await reactionTo(
    bound,
    `<message to='${bob.jid}' xmlns:e='urn:example:e'><x xmlns='${NS.unknown}' e:a='1'/></message>`,
  );

  await expectIntactStream(bob);
});

test("a stream error names a defined condition, and the stream then closes", {
  spec: "RFC 6120 §4.9.1.1",
  level: "MUST",
}, async ({ bound }) => {
  await bound.send("<message></presence>");

  const isError = Object.assign((element: Element) => element.is("error", NS.stream), {
    toString: () => "a stream error",
  });
  const error = await setUp("malformed XML has brought a stream error", () => bound.nextMatching(isError));
  expect(
    error.getChildElements().filter((child) => child.ns === NS.streamErrors && !child.is("text")),
    "the defined conditions in the error",
  ).toHaveLength(1);
  expect((await bound.ended()).closingTag, "whether a closing tag followed the stream error").toBe(true);
});

test("an error in the client's header is still framed by a header and a closing tag", {
  spec: "RFC 6120 §4.9.1.2",
  level: "MUST",
}, async ({ stream }) => {
  await stream.sendHeader({ to: "unknown.invalid" });
  const answer = await stream.next().catch(() => undefined);
  needs(!answer?.is("features", NS.stream), "The server sees no error in a header to a host that it lacks.");

  const { error, closingTag } = await stream.ended();

  expect({ header: stream.header?.localName, error: error?.name, closingTag }, "the end of the stream").toEqual({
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

  expect((await stream.nextHeader()).attrs.from, '"from" in the server\'s header').not.toBe("unknown.invalid");
});

test("a stream to a host that the server lacks gets host-unknown", {
  spec: "RFC 6120 §4.9.3.6",
  level: "SHOULD",
}, async ({ stream }) => {
  await expect(stream.open({ to: "unknown.invalid" })).rejects.toBeStreamError("host-unknown");
});
