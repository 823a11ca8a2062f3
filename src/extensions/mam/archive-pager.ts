import type { Session, WaitOptions } from "../../client/index.ts";
import { Pager, type PagerOptions } from "../paging/pager.ts";
import { type ArchivedMessage, type ArchivePage, fetchPage, resultId } from "./page.ts";
import type { ArchiveFilter } from "./query.ts";

/** What to get from an archive, and how to walk it. The timeout holds for each page. */
export interface ArchiveQuery extends ArchiveFilter, PagerOptions, WaitOptions {}

/** Walks an archive. Whatever order a page came in, its `first` is its oldest result and its `last` its newest. */
export class ArchivePager extends Pager<ArchivedMessage, ArchivePage> {
  constructor(session: Session, query: ArchiveQuery) {
    super(async (request) => withCursors(await fetchPage(session, query, request), query.flipPage === true), query);
  }

  protected override lastToFirst(page: ArchivePage): readonly ArchivedMessage[] {
    return resultId(page.results[0]) === page.last ? page.items : super.lastToFirst(page);
  }
}

function withCursors(page: ArchivePage, flipPage: boolean): ArchivePage {
  const [head, tail] = [resultId(page.results[0]), resultId(page.results.at(-1))];
  // ejabberd 23.01 swaps <first/> and <last/> on a flipped page, and paging by them would repeat messages.
  if (flipPage && !runsForward(page)) return { ...page, first: tail ?? page.first, last: head ?? page.last };
  // Result ids are cursors too, so an archive that leaves out <set/> is still read to its end.
  return { ...page, first: page.first ?? head, last: page.last ?? tail };
}

/** Whether the stamps rise, as they do when an archive ignores `<flip-page/>`. */
function runsForward({ items }: ArchivePage): boolean {
  const [earlier, later] = [items[0]?.stamp, items.at(-1)?.stamp];
  return earlier !== undefined && later !== undefined && earlier < later;
}
