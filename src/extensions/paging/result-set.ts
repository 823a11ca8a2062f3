import { type Element, xml } from "../../xml/index.ts";
import { readCount } from "../datatypes.ts";

const NS_RSM = "http://jabber.org/protocol/rsm";

/** Which page to ask for (XEP-0059). */
export interface PageRequest {
  /** At most this many items. 0 asks for the count alone. */
  readonly max?: number;
  /** The page that follows the item with this id. */
  readonly after?: string;
  /** The page that precedes the item with this id. An empty string asks for the last page. */
  readonly before?: string;
  /** The page that starts at this position. */
  readonly index?: number;
}

/** Where a page lies in the whole set. A peer may leave any of it out. */
export interface PagePosition {
  /** The id of the page's first item. */
  readonly first: string | undefined;
  /** The id of the page's last item. */
  readonly last: string | undefined;
  /** The position of the page's first item. */
  readonly index: number | undefined;
  /** The size of the whole set, perhaps approximate. */
  readonly count: number | undefined;
}

/** Builds the `<set/>` for a request; undefined if it asks for nothing in particular. */
export function buildPageRequest({ max, after, before, index }: PageRequest): Element | undefined {
  const children = Object.entries({ max, after, before, index }).flatMap(([name, value]) =>
    value === undefined ? [] : [xml(name, {}, value !== "" && value)],
  );
  return children.length > 0 ? xml("set", { xmlns: NS_RSM }, children) : undefined;
}

/** Reads the `<set/>` inside a reply's payload. */
export function readPagePosition(payload: Element | undefined): PagePosition {
  const set = payload?.getChild("set", NS_RSM);
  const first = set?.getChild("first", NS_RSM);
  return {
    first: first?.text() || undefined,
    last: set?.getChildText("last", NS_RSM) || undefined,
    index: readCount(first?.attrs.index),
    count: readCount(set?.getChildText("count", NS_RSM)),
  };
}
