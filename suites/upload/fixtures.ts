import { expect } from "vitest";
import { type Attributes, type Element, type UploadSlot, xml } from "xmpp-integration/client";
import { integration, type SubtestOptions, setUp } from "xmpp-integration/vitest";
import { type HttpAnswer, type HttpRequest, httpClient } from "../kit/http.ts";
import { iq } from "../kit/stanzas.ts";

export const NS_UPLOAD = "urn:xmpp:http:upload:0";

/** The usual file: every byte value once. */
export const FILE: Buffer = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
/** Its type. */
export const TYPE = "application/octet-stream";

/** The options of a test of one section. What a section describes or advises without a keyword is a MAY. */
export function about(section: string, level: SubtestOptions["level"]): SubtestOptions {
  return { spec: `XEP-0363 §${section}`, level };
}

/** The suite's runner. It is always alice who uploads. */
export const test = integration()
  .on("modern")
  .extend({
    http: ({ server, signal, tap }) => httpClient(server, signal, tap("http")),
    /** Sends a request for a slot as it is written, by default for `FILE`. */
    ask:
      ({ alice, server }) =>
      (attrs: Attributes = {}): Promise<Element> => {
        const request = xml("request", { xmlns: NS_UPLOAD, filename: "file.bin", size: FILE.length, ...attrs });
        return alice.request(iq({ type: "get", to: server.services.upload }, request));
      },
    /** Gets a slot, by default for `FILE`, where that is not the subject of the test. */
    slotFor: ({ alice, server }) => {
      const service = server.services.upload;
      return ({ size = FILE.length, filename = "file.bin", contentType = TYPE } = {}): Promise<UploadSlot> =>
        setUp("there is a slot", () => alice.upload.requestSlot(size, { service, filename, contentType }));
    },
    /** The largest size that the service says it takes. */
    limit: ({ alice, server }) =>
      setUp(
        "the service names a limit",
        async () => {
          const { forms } = await alice.disco.info(server.services.upload);
          const size = Number(forms.find(({ formType }) => formType === NS_UPLOAD)?.value("max-file-size"));
          expect(size, "the advertised limit").toBeGreaterThan(0);
          return size;
        },
        { optional: true },
      ),
  })
  .extend({
    slot: ({ slotFor }) => slotFor(),
    /** Uploads to a slot with the slot's headers, by default `FILE`. */
    put:
      ({ http }) =>
      (slot: UploadSlot, { body = FILE, headers }: HttpRequest = {}): Promise<HttpAnswer> =>
        http(slot.putUrl, {
          method: "PUT",
          body,
          headers: { "content-type": TYPE, ...Object.fromEntries(slot.headers), ...headers },
        }),
    /** Fails unless a slot's download gives one of these: `the file`, `other content` or `nothing`. */
    expectServed:
      ({ http }) =>
      async (
        slot: Pick<UploadSlot, "getUrl">,
        allowed: string | readonly string[],
        file: Buffer = FILE,
      ): Promise<void> => {
        const { status, body } = await http(slot.getUrl);
        const served = status >= 400 ? "nothing" : body.equals(file) ? "the file" : "other content";
        expect(served, "what the download gives").toBeOneOf([allowed].flat());
      },
  })
  .extend({
    /** A slot that holds `FILE`. */
    async filled({ slot, put }): Promise<UploadSlot> {
      await setUp("the file is uploaded", async () =>
        expect((await put(slot)).status, "the status of the upload").toBeLessThan(300),
      );
      return slot;
    },
  });
