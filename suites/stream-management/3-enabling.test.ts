import { expect } from "vitest";
import { secure } from "../stanza/streams.ts";
import { about, test } from "./fixtures.ts";
import { answerTo, handledCount, ping, sm } from "./wire.ts";

test("a bound stream can enable it", {
  ...about("XEP-0198 §3", "MUST"),
  transports: ["starttls", "directTls", "websocket"],
}, async ({ bound }) => {
  expect(await answerTo(bound, sm("enable"))).toMatchXml(sm("enabled"));
});

test("enabling before authentication fails", about("XEP-0198 §3", "MUST"), async ({ raw }) => {
  const stream = await secure(await raw());

  expect(await answerTo(stream, sm("enable"))).toMatchXml(sm("failed"));
});

test("enabling before binding fails", about("XEP-0198 §3", "MUST"), async ({ authenticated }) => {
  expect(await answerTo(await authenticated(), sm("enable"))).toMatchXml(sm("failed"));
});

// The text asks for a stream error, and its example shows <failed/>.
test("enabling twice is refused", about("XEP-0198 §3", "SHOULD"), async ({ managed }) => {
  expect((await answerTo(managed, sm("enable"))).localName).toBeOneOf(["error", "failed"]);
});

test("resume='1' means the same as resume='true'", about("XEP-0198 §3", "MUST"), async ({ session, authenticated }) => {
  const stream = await authenticated();
  await stream.bind();

  const { resume, id } = (await answerTo(stream, sm("enable", { resume: "1" }))).attrs;

  expect(resume).toBeOneOf(["true", "1"]);
  expect(id).not.toBe(session.id);
});

test("a stanza that follows the request at once is counted", about("XEP-0198 §4", "MUST"), async ({ bound }) => {
  await bound.send(`${sm("enable")}${ping(bound)}`);

  expect(await handledCount(bound, 1)).toBe(1);
});
