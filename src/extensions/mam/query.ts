import { type Element, xml } from "../../xml/index.ts";
import { type FormValues, submitForm } from "../forms/build.ts";
import { buildPageRequest, type PageRequest } from "../paging/result-set.ts";
import type { Address } from "../sender.ts";

export const NS_MAM = "urn:xmpp:mam:2";

/** Which messages to get from which archive (XEP-0313). */
export interface ArchiveFilter {
  /** A room's address, for its archive. The account's own by default. */
  readonly archive?: Address;
  /** Only messages to or from this address. */
  readonly with?: Address;
  /** Only messages from this time on. A string is sent as it is, which keeps microseconds. */
  readonly start?: Date | string;
  /** Only messages up to this time. */
  readonly end?: Date | string;
  /** Only messages older than the one with this id. Needs `urn:xmpp:mam:2#extended`, like the next three. */
  readonly beforeId?: string;
  /** Only messages newer than the one with this id. */
  readonly afterId?: string;
  /** Only the messages with these ids. */
  readonly ids?: readonly string[];
  /** Have each page sent newest first. */
  readonly flipPage?: boolean;
  /** Further fields of the query form. */
  readonly fields?: FormValues;
}

/** Builds the `<query/>` for one page. */
export function buildQuery(queryId: string, filter: ArchiveFilter, page: PageRequest): Element {
  const values: FormValues = {
    with: filter.with,
    start: filter.start,
    end: filter.end,
    "before-id": filter.beforeId,
    "after-id": filter.afterId,
    ids: filter.ids,
    ...filter.fields,
  };
  return xml(
    "query",
    { xmlns: NS_MAM, queryid: queryId },
    Object.values(values).some((value) => value !== undefined) && submitForm(NS_MAM, values),
    buildPageRequest(page),
    filter.flipPage === true && xml("flip-page"),
  );
}
