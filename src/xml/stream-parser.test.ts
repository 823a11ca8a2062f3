import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { DEFAULT_LIMITS, StreamParser } from "./index.ts";
import { chunked, HEADER, readStream } from "./testing/read-stream.ts";

const names = ({ stanzas }) => stanzas.map(({ name }) => name);

describe("reading", () => {
  test("a stanza is delivered with its last byte, and the header does not keep it", () => {
    expect(names(readStream([HEADER, "<a><a/></a", "\n"]))).toEqual([]);
    const reading = readStream([HEADER, "<a><a/></a", "\n", ">"]);
    expect(names(reading)).toEqual(["a"]);
    expect(reading.header.children).toEqual([]);
    expect(reading.closed).toBe(false);
  });

  test("a character may be split between chunks, of bytes or of text", () => {
    const text = `${HEADER}<a>é中😀\uFEFF</a>`;
    for (const chunks of [chunked(new TextEncoder().encode(text), [1]), text.split("")]) {
      expect(readStream(chunks).stanzas[0].text()).toBe("é中😀\uFEFF");
    }
  });

  test("a header that closes itself opens and closes the stream", () => {
    expect(readStream(["<stream/>"])).toMatchObject({ header: { name: "stream" }, stanzas: [], closed: true });
  });

  test("a keep-alive may come before the declaration", () => {
    expect(names(readStream([" ", `\n<?xml version="1.0"?>\n${HEADER}<a/>`]))).toEqual(["a"]);
  });

  test("a handler's error passes through, and the parser stays stopped", () => {
    const parser = new StreamParser({ open: () => expect.unreachable("from the handler"), element() {}, close() {} });
    expect(() => parser.write(HEADER)).toThrow(/from the handler/);
    expect(() => parser.write("<a/>")).toThrow(/from the handler/);
  });
});

describe("refusing", () => {
  test.for([
    ["a comment", "<a><!-- x --></a>", "restricted-xml"],
    ["a processing instruction", "<?x y?>", "restricted-xml"],
    ["a DTD", "<!DOCTYPE a>", "restricted-xml"],
    ["an entity", "<a>&nbsp;</a>", "restricted-xml"],
    ["an entity named like a member of Object", "<a>&constructor;</a>", "restricted-xml"],
    ["a bare & in text", "<a>tea & cake</a>", "not-well-formed"],
    ["a bare & in an attribute", '<a href="?x&y"/>', "not-well-formed"],
    ["a control", "<a>\x01</a>", "not-well-formed"],
    ["a reference to a control", "<a>&#0;</a>", "not-well-formed"],
    ["the wrong end tag", "<a></b>", "not-well-formed"],
    ["an end tag that only begins right", "<a></ab>", "not-well-formed"],
    ["the stream's end inside a stanza", "<a></stream:stream>", "not-well-formed"],
    ["a stanza's end tag for the stream's", "</a>", "not-well-formed"],
    ["an attribute twice", '<a k="" k=""/>', "not-well-formed"],
    ["an attribute twice under two prefixes", '<a xmlns:q="urn:p" p:k="" q:k=""/>', "not-well-formed"],
    ["two colons", "<p:a:b/>", "not-well-formed"],
    ["an emptied prefix", '<a xmlns:p=""/>', "not-well-formed"],
    ["a prefix bound to whitespace", '<a xmlns:p="\r"/>', "not-well-formed"],
    ["a reserved namespace", '<a xmlns="http://www.w3.org/2000/xmlns/"/>', "not-well-formed"],
    ["an undeclared prefix", "<q:a/>", "bad-namespace-prefix"],
    ["a prefix out of its scope", '<a><b xmlns:q="urn:q"/><b q:k=""/></a>', "bad-namespace-prefix"],
    ["text between stanzas", " x", "bad-format"],
    ["CDATA between stanzas", "<![CDATA[x]]>", "bad-format"],
    ["a byte that UTF-8 never uses", [0xff], "unsupported-encoding"],
    ["an overlong sequence", [0xe0, 0x80, 0xbc], "unsupported-encoding"],
    ["an encoded surrogate", [0xed, 0xa0, 0x80], "unsupported-encoding"],
  ])("%s, after delivering what came before", ([, fault, condition]) => {
    const bytes = Buffer.concat([Buffer.from(`${HEADER}<good/>`), Buffer.from(fault)]);
    for (const chunks of [[bytes], chunked(bytes, [1])]) {
      const reading = readStream(chunks);
      expect([names(reading), reading.closed, reading.error?.condition]).toEqual([["good"], false, condition]);
    }
  });

  test("a stanza after the end of the stream", () => {
    const { stanzas, error } = readStream([`${HEADER}</stream:stream>\n<a/>`]);
    expect([stanzas, error.condition]).toEqual([[], "not-well-formed"]);
  });

  test("an error gives line, column and path", () => {
    const { error } = readStream([`${HEADER}\n\n<message>\n <body>é\x02`]);
    expect(error).toMatchObject({ line: 4, column: 9, path: "/stream:stream/message/body" });
    expect(error.message).toContain("(line 4, column 9, in /stream:stream/message/body)");
  });

  test("text after the declaration is reported where it starts, however it is split", () => {
    const bytes = Buffer.from(`<?xml version="1.0"?>!\n${HEADER}`);
    for (const size of [1, 500])
      expect(readStream(chunked(bytes, [size])).error).toMatchObject({ line: 1, column: 22 });
  });
});

describe("limits", () => {
  const attributes = (count) => Array.from({ length: count }, (_, n) => ` k${n}=""`).join("");

  test.for([
    ["maxDepth", (n) => "<a>".repeat(n), (n) => "</a>".repeat(n)],
    ["maxAttributes", (n) => `<a${attributes(n)}`, () => "/>"],
    ["maxElements", (n) => `<a>${"<b/>".repeat(n - 1)}`, () => "</a>"],
  ])("%s is exact, and does not wait for the stanza's end", ([limit, start, end]) => {
    const most = DEFAULT_LIMITS[limit];
    expect(names(readStream([HEADER, start(most), end(most)]))).toEqual(["a"]);
    const { error } = readStream([HEADER, start(most + 1)]);
    expect(error).toMatchObject({ condition: "policy-violation", message: expect.stringContaining(limit) });
  });

  test("size is counted in bytes, for each stanza by itself", () => {
    const fits = `<a>${"中".repeat(100)}</a>`;
    const reading = readStream([`${HEADER}${fits}${fits} ${fits}<b>x${"中".repeat(100)}</b>`], { maxStanzaBytes: 307 });
    expect([names(reading), reading.error.condition]).toEqual([["a", "a", "a"], "policy-violation"]);
  });

  test.for(["<a>", "<a k='", "<a", "<!--", "<a><![CDATA[", "<a>&", "<?"])("an endless %s is cut off", (start) => {
    const { error } = readStream([HEADER, start, ...Array(9).fill("x".repeat(50))], { maxStanzaBytes: 300 });
    expect(error.condition).toBe("policy-violation");
  });

  test("keep-alives neither count toward a stanza nor pile up", () => {
    const script = `
      import { StreamParser } from ${JSON.stringify(new URL("./index.ts", import.meta.url))};
      const parser = new StreamParser({ open() {}, element: (e) => console.log(e.name) }, { maxStanzaBytes: 10 });
      parser.write("<stream>");
      for (let n = 0; n < 1500; n++) parser.write(Buffer.alloc(65536, " "));
      parser.write("<a/>");`;
    const flags = ["--max-old-space-size=64", "--import=tsx", "--input-type=module"];
    expect(String(execFileSync(process.execPath, [...flags, "-e", script]))).toBe("a\n");
  });
});
