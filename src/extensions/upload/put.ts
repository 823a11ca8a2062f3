import { request } from "node:https";
import type { LookupFunction } from "node:net";
import { type WaitOptions, waitFor } from "../../client/index.ts";
import { connectionFailure, type TlsOptions, tlsOptionsFor } from "../../client/transports/tls.ts";
import type { UploadSlot } from "./slot.ts";

/** Whom to trust and how to resolve a name, each in place of the system's way. */
export type HttpsOptions = Pick<TlsOptions, "ca"> & { readonly lookup?: LookupFunction | undefined };

/** The HTTP server did not take a file for which there was a slot. */
export class UploadError extends Error {
  override readonly name = "UploadError";
  /** Its HTTP status. */
  readonly status: number;

  constructor(url: URL, status: number) {
    super(
      `${url.host} refused the file with HTTP status ${status}. A slot is for one file, of the size that was named, and expires.`,
    );
    this.status = status;
  }
}

/** Sends a file to its slot. It follows no redirect, which would take the slot's credentials elsewhere. */
export function put(
  slot: UploadSlot,
  data: Uint8Array,
  contentType: string,
  { ca, lookup, ...wait }: WaitOptions & HttpsOptions,
): Promise<void> {
  const url = new URL(slot.putUrl);
  const headers = { "content-type": contentType, "content-length": data.byteLength };
  return waitFor<void>(
    () => `${url.host} to take a file`,
    wait,
    ({ resolve, reject }) => {
      const sending = request(url, {
        method: "PUT",
        headers,
        agent: false,
        lookup,
        ...tlsOptionsFor(url.hostname, { ca }),
      });
      sending.on("error", (error) => reject(connectionFailure(url, error)));
      sending.on("response", ({ statusCode = 0 }) => {
        if (statusCode >= 200 && statusCode < 300) resolve();
        else reject(new UploadError(url, statusCode));
        sending.destroy();
      });
      try {
        for (const [name, value] of slot.headers) sending.appendHeader(name, value);
        sending.end(data);
      } catch (error) {
        sending.destroy(error as Error);
      }
      return () => sending.destroy();
    },
  );
}
