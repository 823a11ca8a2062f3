import { join } from "node:path";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { diff } from "../diff.ts";
import { readResults } from "../read-results.ts";
import { HOSTILE, hostileSample, largeSample, sample } from "../testing/sample.ts";
import { renderHtml } from "./html.ts";
import { renderJUnit } from "./junit.ts";
import { renderMarkdown } from "./markdown.ts";
import { renderDiff, renderTerminal } from "./terminal.ts";
import { printable } from "./text.ts";

const run = readResults(join(import.meta.dirname, "../testing/format-1"));
const views = { renderTerminal, renderJUnit, renderMarkdown, renderHtml };

function parseTags(xml) {
  const tags = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => tags.push({ tag: name, ...attributes }));
  parser.write(xml).close();
  return tags;
}

describe.each(Object.entries(views))("%s", (_name, render) => {
  test("spells out control characters", () => {
    const text = render(hostileSample());
    expect(text).not.toMatch(/(?![\n\t])[\p{Cc}\p{Cs}\u202e]/u);
    expect(text).toContain("u001b");
  });

  test("shows a server's problem and a file that did not load", () => {
    expect(render(run)).toContain("ejabberd@23.01 went down, which failed 1 test");
    expect(render(run)).toContain("SyntaxError: Unexpected token");
  });
});

describe("the terminal", () => {
  test("has the matrix, the failures, each problem once, and the stale deviations", () => {
    expect(renderTerminal(run)).toMatchInlineSnapshot(`
      "suite   ejabberd@23.01                               prosody@0.12.3+sqlite
              process                                      container
      mam     1 known, 1 unsupported                       2 passed
      muc     2 passed                                     1 passed, 1 failed
      own     1 failed                                     not run
      total   2 passed, 1 failed, 1 known, 1 unsupported   3 passed, 1 failed

      FAILED muc/a-banned-user-cannot-come-back [prosody@0.12.3+sqlite]
        a banned user cannot come back
        XEP-0045 §7.2.7 (MUST) https://xmpp.org/extensions/xep-0045.html
        | expected forbidden, got not-allowed
        | bob expected the error forbidden, and got not-allowed
        XML (→ sent, ← received):
        |    20 ms  alice → <iq type="set" id="1" to="r@conference.localhost"><query xmlns="http://jabber.org/protocol/muc#admin"><item affiliation="outcast" jid="bob@localhost"/></query></iq>
        |    24 ms  alice ← <iq type="result" id="1" from="r@conference.localhost"/>
        |    51 ms  bob   → <presence to="r@conference.localhost/bob"><x xmlns="http://jabber.org/protocol/muc"/></presence>
        |    55 ms  bob   ← <presence type="error" from="r@conference.localhost/bob"><error type="cancel"><not-allowed xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/></error></presence>
        Server log:
        | c2s debug Received[c2s]: <presence>

      ejabberd@23.01 went down, which failed 1 test
        | It exited with status 1.

      suites/own/broken.test.ts did not load
        | SyntaxError: Unexpected token

      This is only part of a run
        | Shard 2/2 is missing (ejabberd, prosody+sqlite).

      These deviations no longer occur. Take them off the record:
        mam/pages-can-be-flipped [prosody@0.12.3+sqlite]

      5 passed, 2 failed, 1 known, 1 unsupported; 2 errors
      "
    `);
  });

  test("prints a wide matrix a few servers at a time", () => {
    const heads = renderTerminal(largeSample(4), { columns: 60 }).match(/^suite .*/gm);
    expect(heads?.map((head) => head.split(/ +/).slice(1))).toEqual([
      ["ejabberd@23.01", "ejabberd@24.12"],
      ["prosody@0.12.3", "prosody@13.0.1"],
    ]);
  });

  test("colours when asked, and starts no line with a CI runner's command", () => {
    expect(renderTerminal(run, { color: true })).toContain("\u001b[31mFAILED");
    expect(renderTerminal(hostileSample())).not.toMatch(/^\s*::/m);
    expect(renderDiff(diff(sample(["a", "x@1", "passed"]), hostileSample()))).not.toMatch(/^\s*::|(?!\n)\p{Cc}/mu);
  });
});

describe("JUnit", () => {
  test("counts what it lists, and has spec links and transcripts", () => {
    const tags = parseTags(renderJUnit(run));
    const count = (name) => tags.filter(({ tag }) => tag === name).length;
    expect(tags[0]).toMatchObject({ tests: "11", failures: "2", errors: "2", skipped: "2" });
    expect(["testcase", "failure", "error", "skipped"].map(count)).toEqual([11, 2, 2, 2]);
    expect(tags).toContainEqual({ tag: "property", name: "url", value: "https://xmpp.org/extensions/xep-0045.html" });
    expect(renderJUnit(run)).toContain('bob   → &lt;presence to="r@conference.localhost/bob"&gt;');
  });

  test("keeps markup as text", () => {
    expect(parseTags(renderJUnit(hostileSample()))).toContainEqual({ tag: "failure", message: printable(HOSTILE) });
  });
});

describe("Markdown", () => {
  test("has the matrix and links each failure to its spec", () => {
    expect(renderMarkdown(run)).toContain("| muc | 2 passed | ❌ **1 passed, 1 failed** |");
    expect(renderMarkdown(run)).toContain("[XEP-0045 §7.2.7 (MUST)](<https://xmpp.org/extensions/xep-0045.html>)");
  });

  test("keeps markup as text", () => {
    const outsideCode = renderMarkdown(hostileSample()).replace(/^(`{3,})text\n.*?\n\1$/gms, "");
    expect(outsideCode).not.toMatch(/<img|<\/script|(?<!\\)\]\(|(?<!\\)`/);
    expect(outsideCode.match(/^\| suite .*/m)?.[0].split(/(?<!\\)\|/)).toHaveLength(4);
  });

  test("fits a job summary, and says what it left out", () => {
    const markdown = renderMarkdown(largeSample(2500));
    expect(Buffer.byteLength(markdown)).toBeLessThan(1024 * 1024);
    const left = Number(/(\d+) more entries do not fit/.exec(markdown)?.[1]);
    expect(markdown.split("<summary>XML").length - 1 + left).toBe(1000);
  });
});
