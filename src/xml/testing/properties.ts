import assert from "node:assert/strict";
import { StringDecoder } from "node:string_decoder";
import fc from "fast-check";
import { SaxesParser } from "saxes";
import { type Element, inspect, parse } from "../index.ts";
import { lookUpPrefix, prefixOf } from "../namespaces.ts";
import { damagedStream, element } from "./arbitraries.ts";
import { chunked, HEADER, type Reading, readStream } from "./read-stream.ts";

const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 5 });
const limits = fc.option(
  fc.record({
    maxDepth: fc.integer({ min: 2, max: 5 }),
    maxAttributes: fc.integer({ min: 3, max: 7 }),
    maxElements: fc.integer({ min: 3, max: 20 }),
    maxStanzaBytes: fc.integer({ min: 100, max: 400 }),
  }),
  { nil: undefined, freq: 2 },
);

/** What an element says, whatever its prefixes and wherever they are declared. */
function meaning(node: Element | string): unknown {
  if (typeof node === "string") return node;
  const attributes = Object.entries(node.attrs)
    .filter(([name]) => name !== "xmlns" && prefixOf(name) !== "xmlns")
    .map(([name, value]) => [prefixOf(name) && lookUpPrefix(node, prefixOf(name)), name, value]);
  return [node.ns, node.localName, attributes, node.children.map(meaning)];
}

function outcome({ header, stanzas, closed, error }: Reading): unknown {
  return [header?.attrs, stanzas.map(String), closed, error?.condition, error?.message];
}

/** The namespace of each element by saxes' own namespace mode, which the parser does not use. */
function referenceNamespaces(document: string): string[] {
  const namespaces: string[] = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", (tag) => namespaces.push(tag.uri));
  parser.write(document);
  return namespaces;
}

/** What must hold for all input. The unit tests sample these, and `npm run fuzz` runs them at length. */
export const xmlProperties = {
  "serialising and then parsing is the identity": fc.property(element, (original) => {
    assert.deepEqual(parse(original.toString()), original);
  }),
  "an element means the same once taken out of its stanza": fc.property(element, (original) => {
    inspect((inner) => {
      assert.deepEqual(meaning(parse(inner.toString())), meaning(inner));
      assert.deepEqual(meaning(inner.clone()), meaning(inner));
    })(original);
  }),
  "a sound stream yields exactly its stanzas": fc.property(fc.array(element, { maxLength: 3 }), sizes, (sent, cuts) => {
    const bytes = Buffer.from(`${HEADER}${sent.join("\n")}</stream:stream>`);
    const { stanzas, closed, error } = readStream(chunked(bytes, cuts));
    assert.deepEqual({ stanzas, closed, error }, { stanzas: sent, closed: true, error: undefined });
  }),
  "how the bytes are split changes neither stanzas nor error": fc.property(
    damagedStream,
    sizes,
    limits,
    (bytes, cuts, max) => {
      const whole = outcome(readStream([bytes], max));
      assert.deepEqual(outcome(readStream(chunked(bytes, cuts), max)), whole);
      assert.deepEqual(outcome(readStream(chunked(bytes, [1]), max)), whole);
    },
  ),
  "whatever is accepted is within the limits and can be sent on": fc.property(damagedStream, limits, (bytes, max) => {
    for (const stanza of readStream([bytes], max).stanzas) {
      assert.deepEqual(meaning(parse(stanza.toString())), meaning(stanza));
      const all: Element[] = [];
      inspect((inner) => all.push(inner))(stanza);
      assert.ok(all.length <= (max?.maxElements ?? Infinity));
      assert.ok(all.every(({ attrs }) => Object.keys(attrs).length <= (max?.maxAttributes ?? Infinity)));
    }
  }),
  "a stream that is accepted has the namespaces that saxes finds": fc.property(damagedStream, (bytes) => {
    const { header, stanzas, closed, error } = readStream([bytes]);
    if (!header || !closed || error) return;
    const namespaces: string[] = [];
    // saxes trims namespace names.
    for (const root of [header, ...stanzas]) inspect(({ ns = "" }) => namespaces.push(ns.trim()))(root);
    // Not `toString`: the input may stop inside a character, after the end of the stream.
    assert.deepEqual(namespaces, referenceNamespaces(new StringDecoder().write(bytes).trimStart()));
  }),
};
