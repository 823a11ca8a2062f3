import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { shippedServers } from "../../servers/index.ts";
import { unexpected } from "../client/errors.ts";
import { StanzaError } from "../client/index.ts";
import { Requests } from "../client/requests.ts";
import { judgeBy } from "../verdict/judge.ts";
import { Records } from "../verdict/known/records.ts";
import { explained } from "../vitest/index.ts";
import { parse } from "../xml/index.ts";
import { pinOf } from "./pin.ts";

const sent = (xml) => ({ actor: "alice", direction: "sent", at: 0, xml });
const transcript = [
  sent(`<iq type="set" id="1" to="room-77"><query xmlns="urn:q"><item nick="x"/></query></iq>`),
  sent(`<presence to="room-77"><c xmlns="urn:caps"/></presence>`),
  sent(`<iq type="result" id="push"/>`),
];
const refusal = StanzaError.from(
  parse(
    `<iq type="error" id="1"><error type="auth"><forbidden xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/></error></iq>`,
  ),
);
const REQUEST = `the answer to alice's <iq type="set"><query xmlns="urn:q"><item>`;
const many = Array.from({ length: 100 }, (_, index) => `request ${index}`);

const pinned = (step, isShipped = false) =>
  Promise.resolve()
    .then(step)
    .then(expect.unreachable, (error) => pinOf(error, { transcript, suffix: "77", isShipped, clean: (text) => text }));
const outcome = (line, { failure, formerly = [] }) =>
  judgeBy([{ failure: line }], [failure, ...formerly]).verdict.outcome;

test.each([
  [() => expect("bob-77", "the nick").toBe("carol"), `the nick: wanted "carol", but got "bob"`],
  [() => expect("c", "the answer").toBeOneOf(["a", "b"]), `the answer: wanted "a" or "b", but got "c"`],
  [() => expect(["b", "a"], "the features").toContain("c"), `the features: wanted "c" in it, but got none`],
  [() => expect("x1", "the second id").not.toBe("x1"), "the second id: wanted another value, but got the same"],
  [() => expect(1, "the hold").toBeLessThanOrEqual(0), "the hold: wanted at most 0, but got 1"],
  [
    () => expect(many.toSpliced(70, 1), "the ids").toEqual(many),
    `the ids: wanted […, "request 70", …], but got […, …]`,
  ],
  [() => Promise.reject(refusal), `${REQUEST}: wanted success, but got forbidden`],
  [() => expect(refusal).toBeStanzaError("gone"), `${REQUEST}: wanted the stanza error gone, but got forbidden`],
  [
    () => expect(Promise.resolve()).rejects.toBeStanzaError(),
    "the answer to alice's <presence>: wanted a stanza error, but got success",
  ],
])("a failure names its subject, in our words: %#", async (step, line) => {
  const { failure, mismatch } = await pinned(step);

  expect([failure, `${mismatch.subject}: wanted ${mismatch.wanted}, but got ${mismatch.seen}`]).toEqual([line, line]);
});

test("the words are ours after a test has made an `expect` of its own", async ({ expect: own }) => {
  own(1).toBe(1);

  expect((await pinned(() => expect(1, "it").toBeOneOf([2]))).failure).toBe("it: wanted 2, but got 1");
});

test("the record of one assertion does not excuse another, and an earlier release's record matches as it did", async () => {
  const first = await pinned(() => explained("the room is listed", () => expect(false).toBe(true)));
  const second = await pinned(() => explained("a stranger was let in", () => expect(false).toBe(true)));

  expect([outcome(first.failure, first), outcome(first.failure, second)]).toEqual(["known", "failed"]);
  expect(outcome("expected false to be true", first)).toBe("known");
});

test.each([
  [() => expect("c", "the answer").toBeOneOf(["a", "b"]), `expected "a" or "b", but got "c"`],
  [() => expect("member", "the role").toEqual("outcast"), "expected 'member' to be 'outcast'"],
  [() => expect(["a"], "the items").toEqual([]), "expected [ 'a' ] to deeply equal []"],
])("a shipped test keeps the line that it had without a subject, and a user's gains none: %#", async (step, line) => {
  expect([outcome(line, await pinned(step, true)), outcome(line, await pinned(step))]).toEqual(["known", "failed"]);
});

test.each([
  ["Timed out waiting for the server to answer ", (iq) => new Requests().track(iq, { timeout: 0 }, async () => {})],
  ["Expected a result, but the server sent ", (iq) => Promise.reject(unexpected(iq, "a result"))],
])("%s… is one line whatever the length of its ids, and an earlier release's matches", async (lead, fail) => {
  const long = (id) => `<iq id="${id}"><query>${"text ".repeat(200)}</query></iq>`;
  const [one, other] = await Promise.all(["z", "10"].map((id) => pinned(() => fail(parse(long(id))))));

  expect([one.failure, other.failure]).toEqual(Array(2).fill((lead + long("…")).slice(0, 500).trim()));
  expect(outcome(lead + long("…").slice(0, 300).trim(), one)).toBe("known");
});

test("no shipped finding pins a library's words, or a line with no subject", () => {
  const pins = shippedServers
    .flatMap(({ name }) => new Records(`servers/${name}/deviations`).all().evidence)
    .flatMap(({ failure }) => failure);

  expect(pins.length).toBeGreaterThan(700);
  expect(pins.filter((line) => /^(expected (?!<)|expect\(|wanted |refused with )/.test(line))).toEqual([]);
});

test("each comparison in a shipped test names its subject", () => {
  const files = readdirSync("suites", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const unnamed = files.flatMap((file) =>
    [
      ...readFileSync(`suites/${file}`, "utf8").matchAll(
        /\bexpect\(((?:(?!\bexpect\(|;\n)[\s\S])*?)\)\.(?:not\.)?(to[A-Z]\w+)\(/g,
      ),
    ]
      .filter(([, , matcher]) => !/^(toBe\w+Error|toMatchXml|toString|toSorted|toArray|to\w+Case)$/.test(matcher))
      .filter(([, args]) => !/,\s*(["'`][\s\S]*["'`]|[\w.]+(\([\s\S]*\))?),?\s*$/.test(args))
      .map(([call]) => `${file}: ${call}`),
  );

  expect(unnamed).toEqual([]);
});

test.each([
  ["(0,__vite_ssr_import_5__.isReply)(stanza) && stanza.is(__vite_ssr_import_12__.NS.client)"],
  ["isReply(stanza) && stanza.is(NS.client)"],
])("a timeout's line has a filter's source as it was written, not as %s", (source) => {
  const error = Object.assign(new Error(`Timed out waiting for ${source}`), { name: "TimeoutError" });

  const { failure, formerly = [] } = pinOf(error, { transcript, suffix: "77", isShipped: true, clean: String });

  expect(failure).toBe("Timed out waiting for isReply(stanza) && stanza.is(NS.client)");
  expect([failure, ...formerly]).toContain(error.message);
});
