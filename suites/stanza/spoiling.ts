import { type Element, xml } from "xmpp-integration/client";

const NUMBERS = ["-1", "0", "1.5", "4294967296", `1${"0".repeat(30)}`, "many"];
const TIMES = ["0000-00-00T00:00:00Z", "0001-01-01T00:00:00Z", "9999-12-31T23:59:59Z", "yesterday"];

/**
 * Every way to get one thing wrong in an element, each with words for it: an attribute, a child or a text is left out,
 * or a number or a time is out of range or is none. The last parts come first, since a test ends at the first that does
 * harm, and a fault at the head of a form would hide those in its fields.
 */
export function spoilings(element: Element, owner = ""): [words: string, spoilt: Element][] {
  const { name, attrs, children } = element;
  const own = attrs.var ?? (name === "value" ? `the value of ${owner}` : `<${name}/>`);
  const remade = (changes: object, content = children): Element =>
    xml(
      name,
      { ...attrs, ...changes },
      content.map((child) => (typeof child === "string" ? child : copy(child))),
    );
  const all: [string, Element][] = [];
  for (const [key, value = ""] of Object.entries(attrs).filter(([key]) => key !== "xmlns")) {
    all.unshift([`no ${key} in ${own}`, remade({ [key]: undefined })]);
    for (const odd of oddValues(value)) all.unshift([`${shown(odd)} as ${key}`, remade({ [key]: odd })]);
  }
  for (const [at, child] of children.entries()) {
    const without = remade({}, children.toSpliced(at, 1));
    if (typeof child === "string") {
      all.unshift([`nothing as ${own}`, without]);
      for (const odd of oddValues(child)) all.unshift([`${shown(odd)} as ${own}`, remade({}, [odd])]);
      continue;
    }
    all.unshift([child.attrs.var ? `no ${child.attrs.var}` : `no <${child.name}/> in ${own}`, without]);
    for (const [words, spoilt] of spoilings(child, own).reverse())
      all.unshift([words, remade({}, children.with(at, spoilt))]);
  }
  return all;
}

function oddValues(value: string): readonly string[] {
  return /^\d+$/.test(value) ? NUMBERS : /^\d{4}-\d\d-\d\dT/.test(value) ? TIMES : [];
}

function shown(value: string): string {
  return value.length > 30 ? "10^30" : value;
}

/** Unlike `clone`, it does not declare again the namespace that it inherits. */
function copy({ name, attrs, children }: Element): Element {
  return xml(
    name,
    attrs,
    children.map((child) => (typeof child === "string" ? child : copy(child))),
  );
}
