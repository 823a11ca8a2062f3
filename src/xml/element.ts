import { inheritedDeclarations, lookUpPrefix, prefixOf } from "./namespaces.ts";
import { serialize } from "./serialize.ts";

/** What an element holds: elements and text. */
export type XMLNode = Element | string;

/** What may be given as a child. Arrays are flattened; `null`, `undefined` and `false` are dropped. */
export type Child = XMLNode | number | null | undefined | false | readonly Child[];

/** What may be given as attributes. Values become strings; `null` and `undefined` are dropped. */
export type Attributes = Readonly<
  Record<string, string | number | boolean | { toString(): string } | null | undefined>
>;

/**
 * The parser's way to make an element. It takes over `attrs`, which must have no prototype, and does not become
 * one of its parent's children: a stream header must not keep its stanzas.
 */
export let parsedElement: (name: string, attrs: Element["attrs"], parent: Element | undefined) => Element;

/** An XML element. Build one with {@link xml}. */
export class Element {
  /** The name as written, with its prefix if it has one. */
  readonly name: string;
  /** The attributes as written, `xmlns` included. It inherits nothing, so `__proto__` is a name like any other. */
  readonly attrs: Record<string, string | undefined>;
  /** Elements and text, in order. Add to them with {@link append}. */
  readonly children: XMLNode[] = [];
  // Private, so that test runners neither compare nor print the rest of the tree.
  #parent: Element | undefined;

  static {
    parsedElement = (name, attrs, parent): Element => {
      const element = new Element(name);
      (element as { attrs: Element["attrs"] }).attrs = attrs;
      element.#parent = parent;
      return element;
    };
  }

  constructor(name: string, attrs?: Attributes | null) {
    this.name = name;
    this.attrs = Object.create(null);
    if (!attrs) return;
    if (typeof attrs !== "object" || attrs instanceof Element || Array.isArray(attrs)) {
      throw new TypeError(`The attributes of <${name}> must be an object. Pass {} before the children.`);
    }
    this.#setAttributes(attrs);
  }

  /** The enclosing element; for a received stanza, the stream header. */
  get parent(): Element | undefined {
    return this.#parent;
  }

  /** The name without its prefix. */
  get localName(): string {
    return this.name.slice(this.name.indexOf(":") + 1);
  }

  /** The namespace, whether declared here or on an ancestor. */
  get ns(): string | undefined {
    return lookUpPrefix(this, prefixOf(this.name)) || undefined;
  }

  /** Whether this has the name (local, or as written) and, if one is given, the namespace. */
  is(name: string, ns?: string): boolean {
    return (this.name === name || this.localName === name) && (ns === undefined || this.ns === ns);
  }

  /** The first child of that name; in any namespace unless one is given. */
  getChild(name: string, ns?: string): Element | undefined {
    return this.children.find((child): child is Element => typeof child !== "string" && child.is(name, ns));
  }

  /** All children of that name; in any namespace unless one is given. */
  getChildren(name: string, ns?: string): Element[] {
    return this.children.filter((child): child is Element => typeof child !== "string" && child.is(name, ns));
  }

  /** The children that are not text. */
  getChildElements(): Element[] {
    return this.children.filter((child) => typeof child !== "string");
  }

  /** The text of the first child of that name, if there is such a child. */
  getChildText(name: string, ns?: string): string | undefined {
    return this.getChild(name, ns)?.text();
  }

  /** The text directly inside this element. */
  text(): string {
    let text = "";
    for (const child of this.children) if (typeof child === "string") text += child;
    return text;
  }

  /** Adds children. An element that already has a parent is copied, so the tree it came from stays whole. */
  append(...children: Child[]): this {
    for (const child of children) this.#add(child);
    return this;
  }

  /** A deep copy with no parent. It declares the namespaces that the original inherits. */
  clone(): Element {
    return this.#copy(inheritedDeclarations(this));
  }

  /** XML that stands alone, inherited namespaces included. Throws an `XMLError` for what XML cannot hold. */
  toString(): string {
    return serialize(this);
  }

  #copy(declarations?: Attributes): Element {
    const copy = new Element(this.name, declarations);
    copy.#setAttributes(this.attrs);
    for (const child of this.children) copy.#add(typeof child === "string" ? child : child.#copy());
    return copy;
  }

  #setAttributes(attrs: Attributes): void {
    for (const key of Object.keys(attrs)) {
      const value = attrs[key];
      if (value !== undefined && value !== null) this.attrs[key] = String(value);
    }
  }

  #add(child: Child): void {
    if (child === undefined || child === null || child === false || child === "") return;
    if (child instanceof Element) {
      const own = child.#parent || child === this.#root() ? child.clone() : child;
      own.#parent = this;
      this.children.push(own);
    } else if (Array.isArray(child)) {
      for (const item of child) this.#add(item);
    } else if (typeof this.children.at(-1) === "string") {
      this.children.push(`${this.children.pop()}${child}`);
    } else {
      this.children.push(String(child));
    }
  }

  #root(): Element {
    let root: Element = this;
    while (root.#parent) root = root.#parent;
    return root;
  }
}

/** Builds an element: `xml("message", { to }, xml("body", {}, "Hello"))`. */
export function xml(name: string, attrs?: Attributes | null, ...children: Child[]): Element {
  return new Element(name, attrs).append(children);
}
