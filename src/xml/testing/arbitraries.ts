import fc from "fast-check";
import { type Element, xml } from "../index.ts";
import { HEADER } from "./read-stream.ts";

const text = fc.string({
  unit: fc.constantFrom(..."ab <>&\"'\t\n\r];\x7F\x85\xE9\u2028\u4E2D\uFEFF\uFFFD\u{1F600}", "]]>", "&amp;", "</a>"),
  maxLength: 6,
});
const name = fc.constantFrom("a", "ab", "message", "\xE9", "\u{10000}", "__proto__", "p:a", "q:b", "stream:error");
const uri = fc.constantFrom("urn:a", "urn:b", "urn:a&b");
const attribute = fc.oneof(
  fc.tuple(fc.constantFrom("id", "to", "__proto__", "constructor", "toString", "xml:lang", "p:x", "q:y"), text),
  fc.tuple(fc.constantFrom("xmlns", "xmlns:p", "xmlns:q"), uri),
  fc.constant(["xmlns", ""]),
);

function tree(depth: number): fc.Arbitrary<Element> {
  const children =
    depth === 0 ? fc.array(text, { maxLength: 1 }) : fc.array(fc.oneof(text, tree(depth - 1)), { maxLength: 3 });
  return fc
    .tuple(name, fc.array(attribute, { maxLength: 3 }), children)
    .map(([tag, attrs, content]) => xml(tag, Object.fromEntries(attrs), content));
}

/** An element that declares every prefix it uses. */
export const element: fc.Arbitrary<Element> = tree(3).map(({ name, attrs, children }) =>
  xml(name, { "xmlns:p": "urn:p", "xmlns:q": "urn:q", "xmlns:stream": "urn:stream", ...attrs }, children),
);

const FRAGMENTS = [
  ...[
    "<",
    ">",
    "/>",
    "</",
    "<a>",
    "</a>",
    "</a >",
    "</ab>",
    "<a/>",
    "<p:a/>",
    "<z:a/>",
    "<a:b:c/>",
    ":",
    "=",
    "'",
    '"',
  ],
  ...["&", "&amp;", "&x;", "&#0;", "&#65;", "&#xD800;", "&#x1F600;", "&__proto__;", ";", "]]>", "<![CDATA[", "]"],
  ...[
    "<![CDATA[</a>]]>",
    "<!--",
    "-->",
    "<!-- -->",
    "<?",
    "?>",
    "<?x y?>",
    "<!DOCTYPE a>",
    '<!DOCTYPE a [<!ENTITY x "y">]>',
  ],
  ...[
    " ",
    "\r",
    "\n",
    "\r\n",
    "\0",
    "\x1B",
    "\uFEFF",
    "\uFFFE",
    "\u{1F600}",
    ' id="1"',
    ' xmlns:p=""',
    ' xmlns:xml="x"',
  ],
  ...[
    ' xmlns:q="urn:p" p:k="" q:k=""',
    ' xmlns:1="x"',
    "<xmlns:a/>",
    "<?xml version='1.1'?>",
    "</stream:stream>",
    HEADER,
  ],
];
const insertion = fc.oneof(
  { arbitrary: fc.constantFrom(...FRAGMENTS).map((fragment): Uint8Array => Buffer.from(fragment)), weight: 4 },
  fc.uint8Array({ maxLength: 3 }),
);
const edit = fc.record({
  at: fc.noBias(fc.nat(9999)),
  atTag: fc.boolean(),
  remove: fc.constantFrom(0, 0, 1, 5),
  insertion,
});

/** The bytes of a stream, damaged in up to three places. */
export const damagedStream: fc.Arbitrary<Buffer> = fc
  .tuple(
    fc.constantFrom("", "<?xml version='1.0'?>", "\r\n<?xml version='1.0' encoding='UTF-8'?>\n"),
    fc.array(fc.oneof(element.map(String), fc.constantFrom(" ", "\r\n", "<a>x</a\n>", "<p:a/>")), { maxLength: 4 }),
    fc.array(edit, { maxLength: 3 }),
  )
  .map(([prolog, stanzas, edits]) => {
    let bytes = Buffer.from(`${prolog}${HEADER}${stanzas.join("")}</stream:stream>`);
    for (const { at, atTag, remove, insertion } of edits) {
      const anywhere = Math.floor((at / 10_000) * bytes.length);
      const index = atTag ? bytes.indexOf(">", anywhere) + (at % 2) : anywhere;
      bytes = Buffer.concat([bytes.subarray(0, index), insertion, bytes.subarray(index + remove)]);
    }
    return bytes;
  });
