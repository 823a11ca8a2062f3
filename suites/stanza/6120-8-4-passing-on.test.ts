import { expect } from "vitest";
import { parse, xml } from "xmpp-integration/client";
import { NS_MAM } from "../kit/archives/payloads.ts";
import { body, extension, message, NS } from "../kit/stanzas.ts";
import { attributesOf, expectPassedOn, test } from "./passing-on.ts";
import { PATHS } from "./paths.ts";

const [NS_SID, NS_OCCUPANT] = ["urn:xmpp:sid:0", "urn:xmpp:occupant-id:0"];

// Mixed text, names that mean something in a stanza, prefixes on elements and attributes, and one that is bound anew.
const payload = parse(
  `<parcel xmlns="${NS.unknown}" xmlns:p="urn:example:p" size="&lt;&amp;&quot;'é🙂" p:size="other" xml:lang="de">` +
    `before<body xml:space="preserve" xml:id="b"> ]]&gt; </body>between<error type="none"/>` +
    `<p:inner p:a="1"><p:inner xmlns:p="urn:example:q" p:a="2"/><中 é=""/></p:inner>after</parcel>`,
);

for (const [words, path] of Object.entries(PATHS)) {
  test(
    `unknown elements, attributes and prefixes keep their meaning ${words}`,
    {
      spec: "RFC 6120 §8.4",
      level: path.kind === "routed" ? "MUST" : "MAY",
      requires: path.requires,
    },
    ({ cast }) => expectPassedOn(path, cast, { payload }, payload),
  );
}

for (const [name, child] of [
  ["message", "body"],
  ["presence", "status"],
] as const) {
  test(`a ${name} with an unknown child keeps the extension attributes on itself and on its ${child}`, {
    spec: "RFC 6120 §8.4",
    level: "MUST",
  }, async ({ alice, bob }) => {
    const attrs = { "xmlns:p": "urn:example:p", "p:mood": "calm" };
    await alice.send(xml(name, { to: bob.jid, id: "sent", ...attrs }, xml(child, attrs, "Hello"), extension()));

    const came = await bob.next(xml(name, { id: "sent" }), { after: alice });
    const keeping = [came, ...came.getChildren(child)].filter((one) =>
      attributesOf(one).includes("{urn:example:p}mood=calm"),
    );
    expect(
      keeping.map(({ localName }) => localName),
      "the elements that keep theirs",
    ).toEqual([name, child]);
  });
}

test("a body with a prefix is not delivered with it", { spec: "RFC 6120 §4.8.5", level: "MUST" }, async ({
  alice,
  bob,
}) => {
  await alice.send(message({ to: bob.jid, id: "sent" }, xml("c:body", { "xmlns:c": "jabber:client" }, "Hello")));
  // The server may end her stream for it, and then no marker can follow from her.
  await alice.ping().catch(() => {});

  const came = (await bob.all(message({ id: "sent" }))).flatMap((stanza) => stanza.getChildElements());
  expect(
    came.filter(({ name }) => name.endsWith(":body")),
    "the bodies with a prefix",
  ).toHaveLength(0);
});

for (const [name, ns, spec] of [
  ["stanza-id", NS_SID, "XEP-0359 §3"],
  ["occupant-id", NS_OCCUPANT, "XEP-0421 §4"],
] as const) {
  test(`a prefix does not get a forged ${name} past a room`, {
    spec,
    level: "MUST",
    requires: { room: name === "stanza-id" ? NS_MAM : ns },
  }, async ({ room }) => {
    const echo = await room.send([body("Hello"), xml(`p:${name}`, { "xmlns:p": ns, id: "forged", by: room.address })]);

    const ids = echo.getChildren(name, ns).map(({ attrs }) => attrs.id);
    expect(ids.includes("forged") ? "passed on" : "removed", "the forged id").toBe("removed");
  });
}
