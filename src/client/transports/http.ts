import http from "node:http";
import https from "node:https";
import { ConnectionError } from "../errors.ts";
import { connectionFailure, tlsOptionsFor } from "./tls.ts";
import type { TransportOptions } from "./transport.ts";

const MAX_RESPONSE_BYTES = 64 * 1024 * 1024;

/** Posts XML to one URL, over connections that it keeps open. */
export class HttpPoster {
  readonly #url: URL;
  readonly #agent: http.Agent;
  readonly #request: typeof http.request;
  #destroyed = false;

  constructor(options: TransportOptions) {
    const secure = options.url.protocol === "https:";
    const reuse = { keepAlive: true, noDelay: true };
    this.#url = options.url;
    this.#request = secure ? https.request : http.request;
    this.#agent = secure
      ? new https.Agent({ ...reuse, ...tlsOptionsFor(options.url.hostname, options) })
      : new http.Agent(reuse);
  }

  /** Resolves with the body of a 200 response. Rejects with a `ConnectionError`. */
  post(body: Buffer, timeout: number): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      const headers = { "content-type": "text/xml; charset=utf-8", "content-length": body.length };
      const request = this.#request(this.#url, { method: "POST", agent: this.#agent, headers, timeout });
      let answered = false;
      request.on("timeout", () => request.destroy(new Error(`no response in ${timeout} ms`)));
      request.on("error", (error: NodeJS.ErrnoException) => {
        // The server closed an idle connection just as we took it. BOSH allows a request to be repeated.
        const stale = request.reusedSocket && !answered && error.code === "ECONNRESET" && !this.#destroyed;
        if (stale) resolve(this.post(body, timeout));
        else reject(connectionFailure(this.#url, error));
      });
      request.on("response", (response) => {
        answered = true;
        this.#read(response).then(resolve, reject);
      });
      request.end(body);
    });
  }

  /** Drops every connection. */
  destroy(): void {
    this.#destroyed = true;
    this.#agent.destroy();
  }

  async #read(response: http.IncomingMessage): Promise<Buffer> {
    if (response.statusCode !== 200) {
      response.destroy();
      throw new ConnectionError(
        `${this.#url} answered with HTTP status ${response.statusCode}. Is it a BOSH endpoint?`,
      );
    }
    const chunks: Buffer[] = [];
    let size = 0;
    try {
      for await (const chunk of response as AsyncIterable<Buffer>) {
        size += chunk.length;
        if (size > MAX_RESPONSE_BYTES) throw new Error("a response is larger than 64 MB");
        chunks.push(chunk);
      }
    } catch (error) {
      throw connectionFailure(this.#url, error as Error);
    }
    return Buffer.concat(chunks);
  }
}
