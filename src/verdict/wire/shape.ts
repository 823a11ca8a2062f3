import { type Element, parse } from "../../xml/index.ts";
import { byText } from "../order.ts";

/** Something that crossed the wire, less all that may differ between two runs of one server. */
export interface Shape {
  readonly name: string;
  /** Empty where it is the parent's, or that of stanzas. */
  readonly ns: string;
  readonly attrs: Readonly<Record<string, string>>;
  readonly text: string;
  readonly children: readonly Shape[];
  /** It all as XML. Shapes that are equal have the same. */
  readonly xml: string;
}

/** Stands for a name that another test of the run made. */
export const OTHERS = "{another test's}";

const STANZA_NS = /^jabber:(client|component:accept)$/;
/** Attributes that hold a time, a count of seconds or stanzas, or a digest, by `element@attribute`. */
const VARYING_ATTRIBUTE =
  /^(query@seconds|a@h|(resumed?|failed)@h|service@(username|password)|body@(rid|ack|sid|authid|time|report))$/;
/** Elements whose text is an id or a time of the server's. */
const VARYING_TEXT = /^(first|last|after|before|utc|display)$/;
const VARYING_HEADER = /^(date|etag|last-modified|expires|content-length|sec-websocket-accept|x-request-id)$/;
/** What counts or lists all that a server has, and so depends on the other tests. */
const CENSUS = /^(onlineusers(num)?|registereduser(jids|snum)|onlineuserjids|activeusers(num)?|idleusersnum)$/;

/** The shape of an entry whose names and ids have been taken out. What is no XML is kept as text. */
export function shapeOf(text: string): Shape {
  const [, status, head = "", body] =
    /^(HTTP \d+|[A-Z]+ (?=\w+:\/\/)\S+)((?:\n.+)*)(?:\n\n([\s\S]*))?$/.exec(text) ?? [];
  if (status) {
    const headers = [...head.matchAll(/^(.+?): (.*)$/gm)].map(([, name = "", value = ""]) => [
      name.toLowerCase(),
      value.split(", ").sort().join(", "),
    ]);
    const attrs = Object.fromEntries([
      ["line", status],
      ...headers.filter(([name = ""]) => !VARYING_HEADER.test(name)),
    ]);
    // A page is for people, and Prosody draws the words of its own at random. A file's bytes may be random too.
    const isOpaque = attrs["content-type"]?.startsWith("text/html") || body?.startsWith("(base64) ");
    return made("HTTP", "", attrs, "", body && !isOpaque ? [shapeOf(body)] : []);
  }
  const bare = text.replace(/^<\?xml[^>]*>\s*/, "");
  try {
    return fromElement(
      parse(
        /^<stream:stream [^>]*[^/]>/.test(bare) && !bare.endsWith("</stream:stream>")
          ? `${bare}</stream:stream>`
          : bare,
      ),
      "",
    );
  } catch {
    return made("", "", {}, withSortedKeys(text.trim()), []);
  }
}

/** JSON with its keys in order. Any other text stays as it is. */
function withSortedKeys(text: string): string {
  const sorted = (_key: string, value: unknown): unknown =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => byText(a, b))) : value;
  try {
    return JSON.stringify(JSON.parse(text), sorted);
  } catch {
    return text;
  }
}

/** An element's start tag, with its namespace and these attributes only. */
export function tagOf({ name, ns, attrs }: Shape, shown: readonly string[] = []): string {
  const pairs = shown.flatMap((key) => (attrs[key] === undefined ? [] : ` ${key}="${attrs[key]}"`));
  return name ? `<${name}${ns && ` xmlns="${ns}"`}${pairs.join("")}>` : "text";
}

function fromElement(element: Element, outerNs: string): Shape {
  const name = element.localName;
  const ns = STANZA_NS.test(element.ns ?? "") ? "" : (element.ns ?? "");
  const attrs = Object.entries(element.attrs)
    .filter(([key]) => !/^xmlns(:|$)/.test(key))
    .map(([key, value = ""]) => [key, VARYING_ATTRIBUTE.test(`${name}@${key}`) ? "…" : value]);
  const isCensus = CENSUS.test(element.attrs.var ?? "");
  const children = isCensus
    ? []
    : element
        .getChildElements()
        .filter(isSteady)
        .map((child) => fromElement(child, ns));
  const own = children.filter((child) => !Object.values(child.attrs).some((value) => value.includes(OTHERS)));
  // The lines of a text are the only children whose order a spec fixes.
  if (element.attrs.type !== "text-multi") own.sort((one, other) => (one.xml < other.xml ? -1 : 1));
  return made(name, ns === outerNs ? "" : ns, Object.fromEntries(attrs), textOf(element, children.length > 0), own);
}

function isSteady(element: Element): boolean {
  const list = element.parent;
  const isOfService = list?.ns?.endsWith("disco#items") && !list.attrs.node && !list.parent?.attrs.from?.includes("@");
  // A service counts the rooms of all tests. And ejabberd stamps what it sends again, which depends on when a link broke.
  return !(isOfService && element.is("set")) && !(element.is("delay") && element.text() === "Resent");
}

function textOf(element: Element, hasChildren: boolean): string {
  const text = hasChildren ? element.text().trim() : element.text();
  if (text && VARYING_TEXT.test(element.localName)) return "…";
  // Of several faults in a request, an error's text names whichever the server came upon first.
  return element.is("text") && element.parent?.is("error") ? text.replace(/: .*/s, ": …") : text;
}

function made(name: string, ns: string, attrs: Shape["attrs"], text: string, children: readonly Shape[]): Shape {
  const open = tagOf({ name, ns, attrs, text, children, xml: "" }, Object.keys(attrs).sort());
  const inner = text + children.map(({ xml }) => xml).join("");
  const xml = !name ? text : inner ? `${open}${inner}</${name}>` : `${open.slice(0, -1)}/>`;
  return { name, ns, attrs, text, children, xml };
}
