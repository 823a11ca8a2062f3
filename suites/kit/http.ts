import type { IncomingHttpHeaders, OutgoingHttpHeaders } from "node:http";
import { request } from "node:https";
import { buffer } from "node:stream/consumers";
import type { RunningServer } from "xmpp-integration";
import type { Tap } from "xmpp-integration/vitest";
import { httpText } from "../kit/http-text.ts";

/** What to send. A body goes with its `content-length`, unless the headers say otherwise. */
export interface HttpRequest {
  readonly method?: string;
  readonly headers?: OutgoingHttpHeaders;
  readonly body?: Buffer;
}

/** What came back. */
export interface HttpAnswer {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer;
}

/** Makes one request, by default a GET. */
export type Http = (url: string, request?: HttpRequest) => Promise<HttpAnswer>;

/** An HTTPS client that shares no connection and keeps no cookie, so that each request is a stranger's. */
export function httpClient({ ca, lookup }: RunningServer, signal: AbortSignal, tap?: Tap): Http {
  return (url, { body, ...options } = {}) =>
    new Promise((resolve, reject) => {
      const record = (direction: "sent" | "received", data: string): void => tap?.({ wire: "http", direction, data });
      record("sent", httpText(`${options.method ?? "GET"} ${url}`, options.headers, body));
      const sending = request(url, { ...options, ca: ca || undefined, lookup, agent: false, signal }, (response) => {
        const { statusCode: status = 0, headers } = response;
        buffer(response).then((content) => {
          record("received", httpText(`HTTP ${status}`, headers, content));
          resolve({ status, headers, body: content });
        }, reject);
      });
      sending.on("error", reject).end(body);
    });
}

/** `accepted` or `refused`. A server that will not read a body may hang up before its answer has been read. */
export async function verdictOn(upload: Promise<HttpAnswer>): Promise<string> {
  try {
    return (await upload).status < 400 ? "accepted" : "refused";
  } catch (error) {
    if (["ECONNRESET", "EPIPE"].includes((error as NodeJS.ErrnoException).code ?? "")) return "refused";
    throw error;
  }
}
