import { setTimeout as pause } from "node:timers/promises";
import { type Session, StanzaError, TimeoutError, type WaitOptions } from "../../client/index.ts";
import type { JID } from "../../jid/index.ts";
import { xml } from "../../xml/index.ts";
import { readCount } from "../datatypes.ts";
import type { Disco } from "../disco/disco.ts";
import type { Address } from "../sender.ts";
import { type HttpsOptions, put } from "./put.ts";
import { NS_UPLOAD, readSlot, type UploadSlot } from "./slot.ts";

/** How long a silent item keeps its place in the list once a later one has said yes, in milliseconds. */
const HEAD_START = 500;

/** A service that takes files. */
export interface UploadService {
  readonly address: JID;
  /** The size of the largest file that it takes, in bytes, if it says. */
  readonly maxFileSize: number | undefined;
}

/** What a file is, and where it goes. */
export interface UploadOptions extends WaitOptions {
  readonly filename: string;
  readonly contentType?: string | undefined;
  /** Default: the one that `findService` gives. */
  readonly service?: Address | undefined;
}

/** HTTP file upload (XEP-0363). */
export class Upload {
  readonly #session: Session;
  readonly #disco: Disco;
  readonly #https: HttpsOptions;

  constructor(session: Session, disco: Disco, https: HttpsOptions) {
    this.#session = session;
    this.#disco = disco;
    this.#https = https;
  }

  /**
   * The server itself if it takes files, or else the first of its items that does; undefined if none does. The items
   * are asked at once, and one that stays silent is passed over.
   */
  async findService({ signal, timeout }: WaitOptions = {}): Promise<UploadService | undefined> {
    const { domainJid } = this.#session.jid;
    const own = await this.#describe(domainJid, { signal, timeout });
    if (own) return own;
    const items = (await this.#disco.items(domainJid, { signal, timeout })).filter(({ node }) => node === undefined);
    const over = new AbortController();
    const options = { signal: signal ? AbortSignal.any([signal, over.signal]) : over.signal, timeout };
    const found: (UploadService | undefined)[] = [];
    const answers = items.map(async ({ jid }, at) => {
      found[at] = await this.#describe(jid, options);
    });
    // A service that has said yes ends the search when those before it have answered, or have had their head start.
    const ends = answers.map(async (answer, at) => {
      await answer;
      if (!found[at]) return await Promise.all(answers);
      return await Promise.race([Promise.all(answers.slice(0, at)), pause(HEAD_START, undefined, options)]);
    });
    try {
      if (ends.length > 0) await Promise.race(ends);
      return found.find(Boolean);
    } finally {
      over.abort();
    }
  }

  /** Asks for a slot for a file of `size` bytes. Rejects with the StanzaError if the service refuses. */
  async requestSlot(size: number, options: UploadOptions): Promise<UploadSlot> {
    const { filename, contentType } = options;
    if (!filename) throw new TypeError("An upload needs a `filename`.");
    if (!Number.isSafeInteger(size) || size < 0)
      throw new RangeError(`A size is a whole number of bytes, not ${size}.`);
    const to = options.service ?? (await this.findService(options))?.address;
    if (!to) throw new Error(`${this.#session.jid.domain} lists no upload service. Name one as \`service\`.`);
    const request = xml("request", { xmlns: NS_UPLOAD, filename, size, "content-type": contentType });
    return readSlot(await this.#session.request(xml("iq", { type: "get", to }, request), options));
  }

  /** Uploads bytes, or text as UTF-8. Resolves with the URL at which anyone can fetch the file. */
  async send(content: Uint8Array | string, options: UploadOptions): Promise<string> {
    const data = typeof content === "string" ? Buffer.from(content) : content;
    const { contentType = "application/octet-stream", signal, timeout = this.#session.timeout } = options;
    const slot = await this.requestSlot(data.byteLength, { ...options, contentType });
    await put(slot, data, contentType, { ...this.#https, signal, timeout });
    return slot.getUrl;
  }

  async #describe(address: JID, options: WaitOptions): Promise<UploadService | undefined> {
    const info = await this.#disco
      .info(address, options)
      .catch((error: unknown) =>
        error instanceof StanzaError || error instanceof TimeoutError ? undefined : Promise.reject(error),
      );
    if (!info?.features.includes(NS_UPLOAD)) return undefined;
    const form = info.forms.find(({ formType }) => formType === NS_UPLOAD);
    return { address, maxFileSize: readCount(form?.value("max-file-size")) };
  }
}
