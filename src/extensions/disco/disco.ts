import type { Session, WaitOptions } from "../../client/index.ts";
import { type Element, xml } from "../../xml/index.ts";
import { Pager, type PagerOptions } from "../paging/pager.ts";
import { buildPageRequest } from "../paging/result-set.ts";
import type { Address } from "../sender.ts";
import { type DiscoInfo, type Identity, NS_DISCO_INFO, readInfo } from "./info.ts";
import { type DiscoItem, NS_DISCO_ITEMS, readItems } from "./items.ts";

/** Options of a discovery request. */
export interface DiscoOptions extends WaitOptions {
  /** Ask about this node of the entity. */
  readonly node?: string;
}

/** Service discovery (XEP-0030): what others offer, and what this client tells them. */
export class Disco {
  /** What this client says that it is. */
  identities: readonly Identity[] = [{ category: "client", type: "bot" }];
  readonly #features = new Set([NS_DISCO_INFO, NS_DISCO_ITEMS]);
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  /** What this client says that it supports. */
  get features(): ReadonlySet<string> {
    return this.#features;
  }

  /** Advertises a feature. */
  addFeature(feature: string): void {
    this.#features.add(feature);
  }

  /** Stops advertising a feature. */
  removeFeature(feature: string): void {
    this.#features.delete(feature);
  }

  /** An entity's identities, features and forms. With no address, the account's. */
  async info(to?: Address, options: DiscoOptions = {}): Promise<DiscoInfo> {
    return readInfo(await this.#ask(to, NS_DISCO_INFO, options));
  }

  /** Whether an entity advertises a feature. */
  async supports(to: Address, feature: string, options?: DiscoOptions): Promise<boolean> {
    return (await this.info(to, options)).features.includes(feature);
  }

  /** All that an entity lists, from as many pages as it takes. */
  items(to?: Address, options?: DiscoOptions): Promise<DiscoItem[]> {
    return this.pageItems(to, options).toArray();
  }

  /** What an entity lists, a page at a time (XEP-0059). */
  pageItems(to?: Address, options: DiscoOptions & PagerOptions = {}): Pager<DiscoItem> {
    return new Pager(
      async (request) => readItems(await this.#ask(to, NS_DISCO_ITEMS, options, buildPageRequest(request))),
      options,
    );
  }

  #ask(to: Address | undefined, xmlns: string, options: DiscoOptions, child?: Element): Promise<Element> {
    const query = xml("query", { xmlns, node: options.node }, child);
    return this.#session.request(xml("iq", { type: "get", to }, query), options);
  }
}
