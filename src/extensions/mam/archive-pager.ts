import type { Session, WaitOptions } from "../../client/index.ts";
import { Pager, type PagerOptions } from "../paging/pager.ts";
import { type ArchivedMessage, type ArchivePage, fetchPage, resultId } from "./page.ts";
import type { ArchiveFilter } from "./query.ts";

/** What to get from an archive, and how to walk it. The timeout holds for each page. */
export interface ArchiveQuery extends ArchiveFilter, PagerOptions, WaitOptions {}

/** Walks an archive. */
export class ArchivePager extends Pager<ArchivedMessage, ArchivePage> {
  readonly #flipPage: boolean;

  constructor(session: Session, query: ArchiveQuery) {
    const flipPage = query.flipPage === true;
    super(async (request) => withCursors(await fetchPage(session, query, request), flipPage), query);
    this.#flipPage = flipPage;
  }

  protected override lastToFirst(page: ArchivePage): readonly ArchivedMessage[] {
    // A server without the extended feature ignores <flip-page/>, so go by what it did.
    const flipped = this.#flipPage && resultId(page.results[0]) !== page.first;
    return flipped ? page.items : super.lastToFirst(page);
  }
}

/** Result ids are cursors too, so an archive that leaves out `<set/>` is still read to its end. */
function withCursors(page: ArchivePage, flipPage: boolean): ArchivePage {
  const results = flipPage ? page.results.toReversed() : page.results;
  return { ...page, first: page.first ?? resultId(results[0]), last: page.last ?? resultId(results.at(-1)) };
}
