import { SaxesParser } from "saxes";

// What saxes 6 needs in order to be fit for a stream. This file alone knows its insides.

const HANDLERS = "openTag closeTag text attribute cdata xmldecl doctype comment pi error".split(" ");
const STATE_IN_REFERENCE = 14;
const SUSPECT = /&(?!#?\w+;)/;
/** From an `&`, or from the start of the text, to a character that shows that no `;` is coming. */
const UNTERMINATED = /(?<=^|&)[^;&<\s"']*(?=[&<\s"'])/g;

/** A parser for XML 1.0. Namespaces are checked on the elements, by the same code as when they are serialised. */
export function createTokenizer(): SaxesParser {
  const saxes = new SaxesParser({ xmlns: false, defaultXMLVersion: "1.0", forceXMLVersion: true });
  // saxes adds handlers by computed key. After a few, V8 turns the parser into a hash table and it runs
  // five times slower. Properties that were defined beforehand do not have that effect.
  for (const name of HANDLERS) Object.defineProperty(saxes, `${name}Handler`, { writable: true });
  return saxes;
}

/**
 * Writes text, and fails at a bare `&`. Left to itself saxes reads on to the next `;`,
 * swallowing end tags and whole stanzas, so that a stream would go silent instead of failing.
 */
export function feed(saxes: SaxesParser, text: string): void {
  let start = 0;
  if (inReference(saxes) || (text.includes("&") && SUSPECT.test(text))) {
    for (const match of text.matchAll(UNTERMINATED)) {
      const end = match.index + match[0].length;
      saxes.write(text.slice(start, end));
      start = end;
      if (inReference(saxes)) saxes.fail('"&" starts no reference; write it as &amp;');
    }
  }
  saxes.write(text.slice(start));
}

function inReference(saxes: SaxesParser): boolean {
  return (saxes as unknown as { state: number }).state === STATE_IN_REFERENCE;
}
