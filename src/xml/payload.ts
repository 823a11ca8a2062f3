import type { Element } from "./element.ts";
import { XMLError } from "./errors.ts";
import { pathOf } from "./namespaces.ts";

/** How to read a payload. */
export interface ReadOptions {
  /** Refuse child elements that the reader does not take. By default they are ignored, as XMPP expects. */
  strict?: boolean;
}

/** An element being read. Children are sought in its own namespace unless another is given. */
export interface Payload {
  /** The element itself, for its text and optional attributes. */
  readonly element: Element;
  /** An attribute that must be there. */
  requiredAttribute(name: string): string;
  /** Takes and reads the first child of that name, if there is one. */
  child<T>(name: string, read: (child: Payload) => T, ns?: string): T | undefined;
  /** Takes and reads every child of that name. */
  children<T>(name: string, read: (child: Payload) => T, ns?: string): T[];
  /** Takes the first child of that name for its text. */
  childText(name: string, ns?: string): string | undefined;
}

/** Makes a function that turns one kind of element into typed data, or throws an `XMLError` with its path. */
export function payloadReader<T>(
  name: string,
  ns: string,
  read: (payload: Payload) => T,
): (element: Element, options?: ReadOptions) => T {
  return (element, { strict = false } = {}) => {
    if (element.is(name, ns)) return readPayload(element, read, strict);
    throw badFormat(element, `Expected <${name} xmlns="${ns}">, not ${describe(element)}`);
  };
}

function readPayload<T>(element: Element, read: (payload: Payload) => T, strict: boolean): T {
  const taken = new Set<Element>();
  const find = (name: string, ns = element.ns): Element[] => element.getChildren(name).filter((c) => c.ns === ns);
  const take = <U>(child: Element, readChild: (payload: Payload) => U): U => {
    taken.add(child);
    return readPayload(child, readChild, strict);
  };
  const payload: Payload = {
    element,
    requiredAttribute(name) {
      const value = element.attrs[name];
      if (value === undefined) throw badFormat(element, `<${element.name}> lacks its "${name}" attribute`);
      return value;
    },
    child(name, readChild, ns) {
      const [first] = find(name, ns);
      return first && take(first, readChild);
    },
    children: (name, readChild, ns) => find(name, ns).map((child) => take(child, readChild)),
    childText: (name, ns) => payload.child(name, (child) => child.element.text(), ns),
  };
  const result = read(payload);
  const unknown = strict && element.getChildElements().find((child) => !taken.has(child));
  if (unknown) throw badFormat(unknown, `Unexpected ${describe(unknown)} in <${element.name}>`);
  return result;
}

function describe({ localName, ns }: Element): string {
  return ns === undefined ? `<${localName}>` : `<${localName} xmlns="${ns}">`;
}

function badFormat(element: Element, reason: string): XMLError {
  return new XMLError("bad-format", reason, { path: pathOf(element) });
}
