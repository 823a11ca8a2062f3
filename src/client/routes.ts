import type { Element } from "../xml/index.ts";

/** An element's local name and namespace. What is left out matches anything. */
export interface Name {
  name?: string | undefined;
  ns?: string | undefined;
}

/** Values filed by group and element name, looked up from the most exact name to the least. */
export class Routes<T> {
  readonly #groups = new Map<string, Map<string, { value: T }>>();

  /** Files a value, and returns how to remove it. */
  add(group: string, { name, ns }: Name, value: T): () => void {
    const routes = this.#groups.get(group) ?? new Map<string, { value: T }>();
    const key = keyOf(name, ns);
    if (routes.has(key)) {
      const route = `${group} <${name ?? "*"} xmlns="${ns ?? "*"}"/>`;
      throw new Error(`The route ${route} already has a handler. Remove that one first, or use session.listen().`);
    }
    const entry = { value };
    this.#groups.set(group, routes.set(key, entry));
    return () => {
      if (routes.get(key) === entry) routes.delete(key);
    };
  }

  /** The value filed under the element's full name, else its namespace, else its local name. */
  best(group: string, element: Element): T | undefined {
    const routes = this.#groups.get(group);
    if (!routes) return undefined;
    const { localName, ns = "" } = element;
    const entry =
      routes.get(keyOf(localName, ns)) ?? routes.get(keyOf(undefined, ns)) ?? routes.get(keyOf(localName, undefined));
    return entry?.value;
  }

  /** The value filed under no name at all. */
  any(group: string): T | undefined {
    return this.#groups.get(group)?.get(keyOf(undefined, undefined))?.value;
  }
}

function keyOf(name: string | undefined, ns: string | undefined): string {
  return ns === undefined ? (name ?? "") : `${name ?? ""} ${ns}`;
}
