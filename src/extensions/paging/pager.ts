import type { Element } from "../../xml/index.ts";
import { ReplyError } from "../reply-error.ts";
import type { PagePosition, PageRequest } from "./result-set.ts";

/** Pages in a row with nothing readable on them, after which a peer is taken to be stalling. */
const MAX_BARREN_PAGES = 100;

/** One page of a result set. */
export interface Page<Item> extends PagePosition {
  /** The readable items, in the order they came. */
  readonly items: readonly Item[];
  /** Whether the peer said that no page lies further in the direction asked for. */
  readonly complete: boolean;
  /** The IQ result. */
  readonly stanza: Element;
}

/** How to walk a result set. */
export interface PagerOptions {
  /** Items to ask for at a time. The peer chooses by default. */
  readonly pageSize?: number;
  /** Walk from the last item to the first. */
  readonly reverse?: boolean;
  /** Where a forward walk starts: after the item with this id. */
  readonly after?: string;
  /** Where a reverse walk starts: before the item with this id. */
  readonly before?: string;
}

/** Walks a result set (XEP-0059) with one page in memory. Nothing is asked for until it is iterated. */
export class Pager<Item, ItemPage extends Page<Item> = Page<Item>> implements AsyncIterable<Item> {
  /** The id of the first item on the page that the walk is at. */
  first: string | undefined;
  /** The id of the last item on the page that the walk is at. */
  last: string | undefined;
  /** The size of the whole set, as the peer last gave it. */
  count: number | undefined;

  readonly #fetch: (request: PageRequest) => Promise<ItemPage>;
  readonly #options: PagerOptions;

  /** `fetch` gets one page, by whatever protocol carries the set. */
  constructor(fetch: (request: PageRequest) => Promise<ItemPage>, options: PagerOptions = {}) {
    const { pageSize } = options;
    if (pageSize !== undefined && !(Number.isInteger(pageSize) && pageSize > 0)) {
      throw new RangeError(`pageSize must be a whole number above 0, not ${pageSize}. For a count, use fetchCount().`);
    }
    this.#fetch = fetch;
    this.#options = options;
  }

  /** Fetches one page: the first, unless the request says otherwise. */
  page(request: PageRequest = {}): Promise<ItemPage> {
    return this.#fetch({ max: this.#options.pageSize, ...request });
  }

  /** Fetches the last page. */
  lastPage(): Promise<ItemPage> {
    return this.page({ before: "" });
  }

  /** Fetches the page after this one; undefined after an empty page. */
  async nextPage({ last }: PagePosition): Promise<ItemPage | undefined> {
    return last === undefined ? undefined : this.page({ after: last });
  }

  /** Fetches the page before this one; undefined before an empty page. */
  async previousPage({ first }: PagePosition): Promise<ItemPage | undefined> {
    return first === undefined ? undefined : this.page({ before: first });
  }

  /** Asks for the size of the set and no items; undefined if the peer does not tell. */
  async fetchCount(): Promise<number | undefined> {
    return (await this.page({ max: 0 })).count;
  }

  /** Walks the set page by page. Throws a ReplyError if the peer leads it in a circle. */
  async *pages(): AsyncGenerator<ItemPage, void> {
    const { reverse, after, before } = this.#options;
    const visited = new Set<string>();
    if ((reverse ? after : before) !== undefined) {
      throw new RangeError('A walk starts "after" an item, or with "reverse", "before" one. For one page, use page().');
    }
    let cursor = reverse ? (before ?? "") : after;
    let barren = 0;
    for (;;) {
      if (cursor) visited.add(cursor);
      const page = await this.page(reverse ? { before: cursor } : { after: cursor });
      cursor = reverse ? page.first : page.last;
      barren = page.items.length > 0 ? 0 : barren + 1;
      if (cursor !== undefined && visited.has(cursor)) {
        if (barren > 0) return;
        throw new ReplyError(`sent the page at "${cursor}" twice, so paging would never end`, page.stanza);
      }
      if (barren > MAX_BARREN_PAGES) {
        throw new ReplyError(`sent ${barren} pages in a row with nothing readable on them`, page.stanza);
      }
      this.first = page.first ?? this.first;
      this.last = page.last ?? this.last;
      this.count = page.count ?? this.count;
      yield page;
      if (page.complete || cursor === undefined) return;
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item, void> {
    for await (const page of this.pages()) yield* this.#options.reverse ? this.lastToFirst(page) : page.items;
  }

  /** Walks the whole set into an array. */
  async toArray(): Promise<Item[]> {
    const items: Item[] = [];
    for await (const item of this) items.push(item);
    return items;
  }

  /** A page's items in the order of a reverse walk. */
  protected lastToFirst(page: ItemPage): readonly Item[] {
    return page.items.toReversed();
  }
}
