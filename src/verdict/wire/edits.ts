import { type Shape, tagOf } from "./shape.ts";

/** The attributes that tell an element from its siblings of the same name. */
const IDENTITY = ["var", "code", "node", "jid", "category", "name", "id"];
/** With another of these it is another element, not the same one changed. */
const ESSENCE = ["var", "code"];
const LONGEST_VALUE = 80;

/**
 * How an element changed, in sentences that hold no names, so that one change reads the same in every test.
 * `place` says what the element is.
 */
export function editsOf(before: Shape, after: Shape, place: string): string[] {
  if (before.xml === after.xml) return [];
  const attributes = [...new Set([...Object.keys(before.attrs), ...Object.keys(after.attrs)])].flatMap((key) => {
    const [was, is] = [before.attrs[key], after.attrs[key]];
    if (was === is) return [];
    if (was === undefined) return `${place} now has the attribute ${key}`;
    if (is === undefined) return `${place} no longer has the attribute ${key}`;
    return `${place} has another ${key}${values(was, is)}`;
  });
  const text = before.text === after.text ? [] : [`${place} has another text${values(before.text, after.text)}`];
  return [...attributes, ...text, ...childEdits(before, after, place)];
}

function childEdits(before: Shape, after: Shape, place: string): string[] {
  const likenesses: ((shape: Shape) => string)[] = [
    ({ xml }) => xml,
    (shape) => tagOf(shape, IDENTITY),
    (shape) => tagOf(shape, ESSENCE),
  ];
  const { pairs, lost, gained } = paired(before.children, after.children, likenesses);
  const edits = [
    ...pairs.flatMap(([was, is]) => editsOf(was, is, placeOf(is, place))),
    ...lost.map((child) => `${place} no longer has ${outline(child)}`),
    ...gained.map((child) => `${place} now has ${outline(child)}`),
  ];
  const order = ({ children }: Shape): string => children.map(({ xml }) => xml).join("");
  return edits.length === 0 && order(before) !== order(after) ? [`${place} has its lines in another order`] : edits;
}

/** Pairs the items of two lists, first those that are alike by the first measure, and so on. The rest are left over. */
export function paired<T>(
  before: readonly T[],
  after: readonly T[],
  likenesses: readonly ((item: T) => string)[],
): { pairs: [T, T][]; lost: T[]; gained: T[] } {
  const pairs: [T, T][] = [];
  let [lost, gained] = [[...before], [...after]];
  for (const likeness of likenesses) {
    const waiting = new Map<string, number[]>();
    for (const [at, item] of gained.entries()) {
      const key = likeness(item);
      if (!waiting.get(key)?.push(at)) waiting.set(key, [at]);
    }
    const taken = new Set<number>();
    lost = lost.filter((item) => {
      const at = waiting.get(likeness(item))?.shift();
      if (at === undefined) return true;
      taken.add(at);
      pairs.push([item, gained[at] as T]);
      return false;
    });
    gained = gained.filter((_, at) => !taken.has(at));
  }
  return { pairs, lost, gained };
}

/** A payload is the same thing in whichever stanza it comes, so its namespace starts a place anew. */
function placeOf(child: Shape, outer: string): string {
  const tag = tagOf(child, ESSENCE);
  const isGeneric = /^(jabber:x:data|urn:ietf:params:xml:ns:xmpp-stanzas|http:\/\/jabber.org\/protocol\/rsm)$/.test(
    child.ns,
  );
  const isStanza = /^(message|presence|iq)$/.test(child.name);
  if (isStanza) return tagOf(child, ["type"]);
  return child.ns && !isGeneric ? tag : `${outer}${isGeneric ? `<${child.name}>` : tag}`;
}

function outline(child: Shape): string {
  if (/^(value|mechanism)$/.test(child.name) && isPlain(child.text)) return child.xml;
  return tagOf(child, child.attrs.var ? ESSENCE : [...ESSENCE, "type"]);
}

function values(was: string, is: string): string {
  return isPlain(was) && isPlain(is) ? `: "${is}", not "${was}"` : "";
}

function isPlain(value: string): boolean {
  return value.length <= LONGEST_VALUE && !/@|\b(alice|bob|carol|dave)\b/.test(value);
}
