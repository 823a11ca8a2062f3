import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { isReply } from "../kit/replies.ts";
import {
  chatWithId,
  deliver,
  expectHandled,
  expectMessages,
  handledCount,
  isAnswer,
  negotiate,
  resumptionId,
  serverPing,
  sm,
} from "../kit/stream-management.ts";
import { about, test } from "./fixtures.ts";

const itemNotFound = xml("item-not-found", { xmlns: "urn:ietf:params:xml:ns:xmpp-stanzas" });

test(
  "a later session of the same resource has an id of its own",
  about("XEP-0198 §5", "MUST"),
  async ({ session, authenticated }) => {
    await session.stream.close();
    const later = await authenticated();
    await later.bind("raw");

    const id = resumptionId(await negotiate(later, sm("enable", { resume: "true" })));

    expect(new Set(["", session.id, id]).size, "the number of different session ids, with the empty one").toBe(3);
  },
);

test("resuming gives the session's id and the server's count", {
  ...about("XEP-0198 §5", "MUST"),
  transports: ["starttls", "bosh"],
}, async ({ session, authenticated }) => {
  for (const _ of [1, 2]) await session.stream.send(serverPing(session.stream));
  await handledCount(session.stream, 2);
  session.stream.destroy();

  const stream = await authenticated();
  await stream.send(sm("resume", { previd: session.id, h: 0 }));
  // A server handles the two in order, so the ping's answer shows that no other is coming.
  await stream.send(serverPing(stream));

  const answer = await stream.nextMatching((element) => isAnswer(element) || isReply(element));
  expect(isAnswer(answer) ? "an answer" : "silence", "the server's reaction to <resume/>").toBe("an answer");
  expect(answer).toMatchXml(sm("resumed", { previd: session.id, h: 2 }));
});

test(
  "what the client has not handled is sent again, in order, and nothing else",
  about("XEP-0198 §5", "MUST"),
  async ({ session, alice }) => {
    await deliver(alice, session.stream.jid, "one", "two", "three", "four");
    await session.stream.nextMatching(({ attrs }) => attrs.id === "four");
    session.stream.destroy();

    const stream = await session.resumed(2);

    await expectMessages(stream, alice, ["three", "four"]);
  },
);

test("the server's count carries on after resuming", about("XEP-0198 §5", "MUST"), async ({ session }) => {
  await session.stream.send(serverPing(session.stream));
  await handledCount(session.stream, 1);
  session.stream.destroy();
  const stream = await session.resumed(0);

  await stream.send(serverPing(stream));

  await expectHandled(stream, 2);
});

test("a stanza that is sent again keeps its number", about("XEP-0198 §5", "MUST"), async ({ session, alice }) => {
  await deliver(alice, session.stream.jid, "one", "two", "three");
  await session.stream.nextMatching(({ attrs }) => attrs.id === "three");
  session.stream.destroy();
  const second = await session.resumed(1);
  await second.nextMatching(({ attrs }) => attrs.id === "three");
  second.destroy();

  const third = await session.resumed(2);

  await expectMessages(third, alice, ["three"]);
});

test(
  "half a stanza is neither counted nor joined to the next stream",
  about("XEP-0198 §5", "MUST"),
  async ({ session, alice }) => {
    await session.stream.send(`${sm("r")}<message to='${alice.jid}' id='half'><body>Hel`);
    await session.stream.nextMatching(({ name }) => name === "a");
    session.stream.destroy();

    const { stream, answer } = await session.resume(0);
    await stream.send(chatWithId(alice.jid, "whole"));
    stream.sendClosingTag();

    expect(answer).toMatchXml(sm("resumed", { h: 0 }));
    const condition = (await stream.ended()).error?.condition;
    expect(condition, "the error that ended the resumed stream").toBeUndefined();
    expect(await alice.next(xml("message"))).toMatchXml(xml("message", { from: stream.jid, id: "whole" }));
  },
);

test(
  "a stream that is still open is ended with conflict when it is resumed",
  about("XEP-0198 §5", "SHOULD"),
  async ({ session }) => {
    await session.resumed(0);

    const { error } = await session.stream.ended();
    expect(error).toBeStreamError("conflict");
  },
);

test("an unknown session is not found", about("XEP-0198 §5", "SHOULD"), async ({ session, authenticated }) => {
  const answer = await negotiate(await authenticated(), sm("resume", { previd: `not-${session.id}`, h: 0 }));

  expect(answer).toMatchXml(xml("failed", {}, itemNotFound));
});

test(
  "a stream can bind after it has failed to resume",
  about("XEP-0198 §5", "SHOULD"),
  async ({ authenticated, user }) => {
    const stream = await authenticated();

    expect(await negotiate(stream, sm("resume", { previd: "unknown", h: 0 }))).toMatchXml(sm("failed"));
    const { bare } = await stream.bind();
    expect(String(bare), "the account that was bound").toBe(user.jid);
  },
);
