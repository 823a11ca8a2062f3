import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { about, test } from "./fixtures.ts";
import { answerTo, chat, deliver, handledCount, messagesOn, ping, sm } from "./wire.ts";

const itemNotFound = xml("item-not-found", { xmlns: "urn:ietf:params:xml:ns:xmpp-stanzas" });

test(
  "a later session of the same resource has an id of its own",
  about("XEP-0198 §5", "MUST"),
  async ({ session, authenticated }) => {
    await session.stream.close();
    const later = await authenticated();
    await later.bind("raw");

    const { id = "" } = (await answerTo(later, sm("enable", { resume: "true" }))).attrs;

    expect(new Set(["", session.id, id]).size).toBe(3);
  },
);

test("resuming gives the session's id and the server's count", about("XEP-0198 §5", "MUST"), async ({ session }) => {
  for (const _ of [1, 2]) await session.stream.send(ping(session.stream));
  await handledCount(session.stream, 2);
  session.stream.destroy();

  const { answer } = await session.resume(0);

  expect(answer).toMatchXml(sm("resumed", { previd: session.id, h: 2 }));
});

test(
  "what the client has not handled is sent again, in order, and nothing else",
  about("XEP-0198 §5", "MUST"),
  async ({ session, alice }) => {
    await deliver(alice, session.stream.jid, "one", "two", "three", "four");
    await session.stream.nextMatching(({ attrs }) => attrs.id === "four");
    session.stream.destroy();

    const { stream } = await session.resume(2);

    expect(await messagesOn(stream, alice)).toEqual(["three", "four"]);
  },
);

test("the server's count carries on after resuming", about("XEP-0198 §5", "MUST"), async ({ session }) => {
  await session.stream.send(ping(session.stream));
  await handledCount(session.stream, 1);
  session.stream.destroy();
  const { stream } = await session.resume(0);

  await stream.send(ping(stream));

  expect(await handledCount(stream, 2)).toBe(2);
});

test("a stanza that is sent again keeps its number", about("XEP-0198 §5", "MUST"), async ({ session, alice }) => {
  await deliver(alice, session.stream.jid, "one", "two", "three");
  await session.stream.nextMatching(({ attrs }) => attrs.id === "three");
  session.stream.destroy();
  const second = await session.resume(1);
  await second.stream.nextMatching(({ attrs }) => attrs.id === "three");
  second.stream.destroy();

  const third = await session.resume(2);

  expect(await messagesOn(third.stream, alice)).toEqual(["three"]);
});

test(
  "half a stanza is neither counted nor joined to the next stream",
  about("XEP-0198 §5", "MUST"),
  async ({ session, alice }) => {
    await session.stream.send(`${sm("r")}<message to='${alice.jid}' id='half'><body>Hel`);
    await session.stream.nextMatching(({ name }) => name === "a");
    session.stream.destroy();

    const { stream, answer } = await session.resume(0);
    await stream.send(chat(alice.jid, "whole"));
    stream.sendClosingTag();

    expect(answer).toMatchXml(sm("resumed", { h: 0 }));
    expect((await stream.ended()).error?.condition).toBeUndefined();
    expect(await alice.next(xml("message"))).toMatchXml(xml("message", { from: stream.jid, id: "whole" }));
  },
);

test(
  "a stream that is still open is ended with conflict when it is resumed",
  about("XEP-0198 §5", "SHOULD"),
  async ({ session }) => {
    await session.resume(0);

    expect((await session.stream.ended()).error).toBeStreamError("conflict");
  },
);

test("an unknown session is not found", about("XEP-0198 §5", "SHOULD"), async ({ session, authenticated }) => {
  const answer = await answerTo(await authenticated(), sm("resume", { previd: `not-${session.id}`, h: 0 }));

  expect(answer).toMatchXml(xml("failed", {}, itemNotFound));
});

test(
  "a stream can bind after it has failed to resume",
  about("XEP-0198 §5", "SHOULD"),
  async ({ authenticated, user }) => {
    const stream = await authenticated();

    expect(await answerTo(stream, sm("resume", { previd: "unknown", h: 0 }))).toMatchXml(sm("failed"));
    expect(String((await stream.bind()).bare)).toBe(user.jid);
  },
);
