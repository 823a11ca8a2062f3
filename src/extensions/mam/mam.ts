import type { Session, WaitOptions } from "../../client/index.ts";
import { type Element, xml } from "../../xml/index.ts";
import { readDateTime } from "../datatypes.ts";
import { DataForm } from "../forms/data-form.ts";
import type { Pager } from "../paging/pager.ts";
import type { PageRequest } from "../paging/result-set.ts";
import { ReplyError } from "../reply-error.ts";
import type { Address } from "../sender.ts";
import { ArchivePager, type ArchiveQuery } from "./archive-pager.ts";
import { type ArchivedMessage, type ArchivePage, fetchPage } from "./page.ts";
import {
  type ArchivePreferences,
  type ArchivePreferencesInit,
  buildPreferences,
  readPreferences,
} from "./preferences.ts";
import { type ArchiveFilter, NS_MAM } from "./query.ts";

/** The oldest or newest message of an archive. */
export interface ArchiveBound {
  readonly id: string | undefined;
  readonly stamp: Date | undefined;
}

/** What an archive spans. An empty one has neither bound. */
export interface ArchiveMetadata {
  readonly start: ArchiveBound | undefined;
  readonly end: ArchiveBound | undefined;
  /** The IQ result. */
  readonly stanza: Element;
}

/** Message archives (XEP-0313): the account's own and those of rooms. */
export class Mam {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  /** The matching messages, oldest first unless `reverse`. It pages by itself; any number may run at once. */
  query(query: ArchiveQuery = {}): Pager<ArchivedMessage, ArchivePage> {
    return new ArchivePager(this.#session, query);
  }

  /** Sends exactly one query, and reports its page just as the archive described it. */
  page(options: ArchiveFilter & PageRequest & WaitOptions = {}): Promise<ArchivePage> {
    return fetchPage(this.#session, options, options);
  }

  /** The form that lists the fields an archive can filter by. */
  async form(archive?: Address, options?: WaitOptions): Promise<DataForm> {
    const stanza = await this.#get("query", archive, options);
    const form = DataForm.find(stanza.getChild("query", NS_MAM));
    if (!form) throw new ReplyError("sent no query form", stanza);
    return form;
  }

  /** An archive's oldest and newest message. Needs `urn:xmpp:mam:2#extended`. */
  async metadata(archive?: Address, options?: WaitOptions): Promise<ArchiveMetadata> {
    const stanza = await this.#get("metadata", archive, options);
    const metadata = stanza.getChild("metadata", NS_MAM);
    if (!metadata) throw new ReplyError("sent no archive metadata", stanza);
    const [start, end] = ["start", "end"]
      .map((name) => metadata.getChild(name, NS_MAM))
      .map((bound) => bound && { id: bound.attrs.id, stamp: readDateTime(bound.attrs.timestamp) });
    return { start, end, stanza };
  }

  /** The account's archiving preferences. */
  async getPreferences(options?: WaitOptions): Promise<ArchivePreferences> {
    return readPreferences(await this.#get("prefs", undefined, options));
  }

  /** Replaces the account's preferences. Resolves with those that the server applied, which may differ. */
  async setPreferences(preferences: ArchivePreferencesInit, options?: WaitOptions): Promise<ArchivePreferences> {
    const iq = xml("iq", { type: "set" }, buildPreferences(preferences));
    return readPreferences(await this.#session.request(iq, options));
  }

  #get(name: string, to: Address | undefined, options: WaitOptions | undefined): Promise<Element> {
    return this.#session.request(xml("iq", { type: "get", to }, xml(name, { xmlns: NS_MAM })), options);
  }
}
