import { type Child, Element, type XMLNode } from "./element.ts";
import { isBlank } from "./syntax.ts";

/** Makes one element from another. Those made here never change their input. */
export type Transform = (element: Element) => Element;

/** Applies transforms from left to right. */
export function compose(...transforms: Transform[]): Transform {
  return (element) => transforms.reduce((result, transform) => transform(result), element);
}

/** Shows `visit` every element, parents first, and passes the tree on as it is. */
export function inspect(visit: (element: Element) => void): Transform {
  return function walk(element: Element): Element {
    visit(element);
    for (const child of element.getChildElements()) walk(child);
    return element;
  };
}

/**
 * Replaces every element, children first and the root last, with what `replace` returns.
 * It is given a copy that still knows its ancestors, and may change and return that.
 */
export function mapElements(replace: (element: Element) => Element): Transform {
  const rewrite = (element: Element): Element => {
    replaceChildren(element, (child) => (typeof child === "string" ? child : rewrite(child)));
    return replace(element);
  };
  return (element) => rewrite(element.clone());
}

/** Replaces each run of text with what `replace` returns. */
export function mapText(replace: (text: string, parent: Element) => string): Transform {
  return editCopy((element) =>
    replaceChildren(element, (child) => (typeof child === "string" ? replace(child, element) : child)),
  );
}

/** Removes the descendants that match, with all they hold. */
export function removeElements(matches: (element: Element) => boolean): Transform {
  return editCopy((element) =>
    replaceChildren(element, (child) => (typeof child !== "string" && matches(child) ? undefined : child)),
  );
}

/** Removes the attributes that match, at every level. Namespace declarations stay. */
export function removeAttributes(matches: (name: string, element: Element) => boolean): Transform {
  return editCopy((element) => {
    for (const name of Object.keys(element.attrs)) {
      if (name !== "xmlns" && !name.startsWith("xmlns:") && matches(name, element)) delete element.attrs[name];
    }
  });
}

/** Copies of what an element holds, each declaring the namespaces it needs. */
export function innerContent(element: Element): XMLNode[] {
  return element.children.map((child) => (typeof child === "string" ? child : child.clone()));
}

/** Puts each element on its own line, except inside one that holds text, where whitespace has meaning. */
export function indent(unit = "  "): Transform {
  const layOut = (element: Element, margin: string): Element => {
    const children = element.getChildElements();
    if (children.length === 0 || !isBlank(element.text())) return element;
    element.children.length = 0;
    for (const child of children) element.children.push(margin + unit, layOut(child, margin + unit));
    element.children.push(margin);
    return element;
  };
  return (element) => layOut(element.clone(), "\n");
}

/** Indented XML, for people to read. */
export function prettyPrint(element: Element): string {
  return indent()(element).toString();
}

function editCopy(edit: (element: Element) => void): Transform {
  return (element) => inspect(edit)(element.clone());
}

function replaceChildren(parent: Element, replace: (child: XMLNode) => Child): void {
  const replacements = parent.children.map(replace);
  parent.children.length = 0;
  const kept = new Set<Element>();
  for (const child of replacements) {
    // `append` would copy a child that stays, as it already has a parent.
    if (child instanceof Element && child.parent === parent && !kept.has(child)) {
      kept.add(child);
      parent.children.push(child);
    } else {
      parent.append(child);
    }
  }
}
