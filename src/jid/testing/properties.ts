import assert from "node:assert/strict";
import fc from "fast-check";
import { JID, JIDError } from "../index.ts";

const AWKWARD = [
  ..."@/.-:[]%\\ _'lL09",
  ..."\xDF\u1E9E\u03A3\u03C2\u0130\u0131\u212A\u2163\xC5\xB7\u0375\u03B1\u30FB\u30A2\u4E2D",
  ..."\u0301\u0323\u0338\u0345\xAD\xA0\u2003\u3000\u3002\uFF0E\uFF0F\uFF20\uFF21\uFF76\uFF9E\uFFA1\u1100\u1161\uAC00",
  ..."\u05D0\u05F3\u0628\u0627\u064E\u0661\u06F1\u0915\u094D\u200C\u200D\u{1F600}",
  ...["\uD800", "xn--", "xn--bcher-kva", "xn--4db", "\\20", "\\5C", "\\5c", "::1", "%25", "a".repeat(62)],
];
const letter = fc.constantFrom(..."abcXYZ1\xE9\xC9\u4E2D");
const codePoint = fc.oneof(fc.nat(0x7f), fc.nat(0x33ff), fc.nat(0x1ffff)).map((code) => String.fromCodePoint(code));
const unit = fc.oneof(
  { arbitrary: letter, weight: 4 },
  { arbitrary: fc.constantFrom(...AWKWARD), weight: 2 },
  codePoint,
);
const part = fc.oneof(
  { arbitrary: fc.string({ unit, minLength: 1, maxLength: 5 }), weight: 30 },
  { arbitrary: fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 4 }), weight: 5 },
  fc.tuple(unit, fc.constantFrom(255, 256, 341, 342, 511, 512, 1023, 1024)).map(([text, n]) => text.repeat(n)),
);
const domain = fc.oneof(
  fc.constant("example.test"),
  fc.array(part, { minLength: 1, maxLength: 2 }).map((labels) => labels.join(".")),
  fc.tuple(fc.ipV6(), fc.constantFrom("", "%25eth0", "%")).map(([address, zone]) => `[${address}${zone}]`),
);
const address = fc
  .tuple(fc.option(part, { freq: 3 }), domain, fc.option(part, { freq: 3 }))
  .map(
    ([local, host, resource]) =>
      `${local === null ? "" : `${local}@`}${host}${resource === null ? "" : `/${resource}`}`,
  );

/** Runs `check` if the text is an address. Any error but a JIDError escapes from `tryParse`, and fails. */
function ifValid(check: (jid: JID, text: string) => void): (text: string) => void {
  return (text) => {
    const jid = JID.tryParse(text);
    if (jid) check(jid, text);
  };
}

/** What must hold for all input. The unit tests sample these, and `npm run fuzz` runs them at length. */
export const jidProperties = {
  "an address survives being written and read, plain or URL-encoded": fc.property(
    address,
    ifValid((jid) => {
      assert.deepEqual(JID.parse(jid.toString()), jid);
      assert.deepEqual(JID.fromURLEncoded(jid.toURLEncoded()), jid);
      assert.match(jid.toURLEncoded(), /^[!-~]+$/);
    }),
  ),
  "every part is short, composed and free of controls and separators": fc.property(
    address,
    ifValid(({ local = "x", domain, resource = "x" }) => {
      for (const text of [local, domain, resource]) {
        assert.ok(text !== "" && Buffer.byteLength(text) <= 1023);
        assert.equal(text, text.normalize("NFC"));
        assert.doesNotMatch(text, /[\p{Cc}\p{Cs}\p{Cn}\p{Co}]/u);
      }
      assert.doesNotMatch(local + domain, /[@/\s]/);
      assert.equal(local, local.toLowerCase());
    }),
  ),
  "canonically equivalent spellings are one address": fc.property(
    address,
    ifValid((jid, text) => assert.ok(jid.equals(text.normalize("NFD")))),
  ),
  "escaping is undone exactly, and leaves nothing reserved": fc.property(part, (inner) => {
    const text = `a${inner}z`;
    const escaped = JID.escapeLocal(text);
    assert.equal(JID.unescapeLocal(escaped), text);
    const lower = (mixed: string): string => mixed.replace(/[A-Z]/g, (capital) => capital.toLowerCase());
    assert.equal(JID.unescapeLocal(lower(escaped)), lower(text));
    assert.doesNotMatch(escaped, /[ "&'/:<>@]/);
  }),
  "a URL-encoded address is read or refused with a JIDError": fc.property(address, (text) => {
    try {
      JID.fromURLEncoded(text);
    } catch (error) {
      if (!(error instanceof JIDError)) throw error;
    }
  }),
};
