import { connect, type OnReadOpts, type Socket } from "node:net";
import { connect as connectTls, TLSSocket } from "node:tls";
import { type Element, openTag, StreamParser, XMLError, xml } from "../../xml/index.ts";
import { asError, ConnectionError, UNPARSED } from "../errors.ts";
import { NS } from "../namespaces.ts";
import { deferred } from "../wait.ts";
import { connectionFailure, tlsOptionsFor, unbracketed } from "./tls.ts";
import {
  type HeaderAttributes,
  HIGH_WATER,
  LAST_WRITE,
  type Transport,
  type TransportEvents,
  type TransportOptions,
} from "./transport.ts";

/** What one TLS record holds. */
const BATCH_SIZE = 16 * 1024;
/** All plain sockets read into this, which spares each read an allocation. A chunk is parsed before the next is read. */
const READ_BUFFER = Buffer.allocUnsafe(64 * 1024);

/** A stream on a socket: in the clear until STARTTLS for `xmpp:`, encrypted from the first byte for `xmpps:`. */
export class TcpTransport implements Transport {
  readonly ready: Promise<void>;
  secure = false;

  readonly #options: TransportOptions;
  readonly #events: TransportEvents;
  #socket: Socket;
  #parser: StreamParser | undefined;
  #batch = "";
  #isEnding = false;
  #isMalformed = false;
  #room: ReturnType<typeof deferred<void>> | undefined;

  constructor(options: TransportOptions, events: TransportEvents) {
    this.#options = options;
    this.#events = events;
    const { hostname, port, protocol } = options.url;
    const direct = protocol === "xmpps:";
    this.#socket = connect({
      host: unbracketed(hostname),
      port: Number(port || (direct ? 5223 : 5222)),
      onread: this.#reader(),
    });
    this.#socket.setNoDelay(true);
    this.restart();
    const connected = this.#watch(this.#socket, "connect");
    this.ready = direct ? connected.then(() => this.startTls(["xmpp-client"])) : connected;
  }

  get tls(): TLSSocket | undefined {
    return this.secure && this.#socket instanceof TLSSocket ? this.#socket : undefined;
  }

  get buffered(): number {
    return this.#batch.length + this.#socket.writableLength;
  }

  restart(): void {
    const { header, element, footer } = this.#events;
    const open = (root: Element): void => {
      if (root.ns !== NS.stream)
        throw new XMLError("invalid-namespace", `The root is not in the namespace ${NS.stream}`);
      header(root);
    };
    this.#parser = new StreamParser({ open, element, close: footer }, this.#options.limits, this.#options);
  }

  open(attributes: HeaderAttributes): string {
    const stream = xml("stream:stream", { xmlns: NS.client, "xmlns:stream": NS.stream, ...attributes });
    const header = `<?xml version="1.0"?>${openTag(stream)}`;
    this.write(header);
    return header;
  }

  close(): string {
    this.write("</stream:stream>");
    this.#flush();
    return "</stream:stream>";
  }

  serialize(element: Element): string {
    return element.toString();
  }

  /** Text written in one turn of the event loop leaves in one packet; bytes leave as they are given. */
  write(data: string | Uint8Array): Promise<void> | undefined {
    if (typeof data === "string") {
      if (this.#batch === "") process.nextTick(() => this.#flush());
      this.#batch += data;
      if (this.#batch.length >= BATCH_SIZE) this.#flush();
    } else {
      this.#flush();
      if (this.#socket.writable) this.#socket.write(data);
    }
    if (this.buffered < HIGH_WATER || !this.#socket.writableNeedDrain) return undefined;
    this.#room ??= deferred<void>();
    return this.#room.promise;
  }

  async startTls(ALPNProtocols?: string[]): Promise<void> {
    const options = tlsOptionsFor(this.#options.domain, this.#options);
    this.#flush();
    // Node takes no `onread` for TLS on a socket that is connected already.
    this.#socket = connectTls({ ...options, socket: this.#socket, ALPNProtocols });
    this.#socket.on("data", (chunk: Buffer) => this.#read(chunk));
    this.restart();
    await this.#watch(this.#socket, "secureConnect");
    this.secure = true;
  }

  end(): void {
    this.#isEnding = true;
  }

  destroy(): void {
    this.#flush();
    this.#parser = undefined;
    const socket = this.#socket;
    if (!this.#isEnding || (socket.writableLength === 0 && !this.#isMalformed)) {
      socket.destroy();
      return;
    }
    // The closing tag may be queued behind a write that is under way, and would be lost with the socket.
    // After bad XML more may be on its way, and a closed socket would answer with a reset that overtakes our error.
    if (this.#isMalformed) socket.end();
    else socket.destroySoon();
    setTimeout(() => socket.destroy(), LAST_WRITE).unref();
  }

  /** Listens to a socket, and resolves on its `ready` event. */
  #watch(socket: Socket, ready: string): Promise<void> {
    return new Promise((resolve, reject) => {
      let failure: Error | undefined;
      let isReady = false;
      socket.once(ready, () => {
        isReady = true;
        resolve();
      });
      socket.on("drain", () => this.#release());
      socket.on("error", (error) => {
        failure ??= connectionFailure(this.#options.url, error);
      });
      socket.on("close", () => {
        // The socket beneath TLS closes too, and knows less about why.
        if (socket !== this.#socket) return;
        if (!isReady) reject(failure ?? new ConnectionError("The connection was closed before it was ready"));
        this.#release();
        this.#events.disconnect(failure);
      });
    });
  }

  #reader(): OnReadOpts {
    const callback = (length: number): boolean => {
      this.#read(READ_BUFFER.subarray(0, length));
      return true;
    };
    return { buffer: READ_BUFFER, callback };
  }

  #read(chunk: Buffer): void {
    try {
      this.#parser?.write(chunk);
    } catch (error) {
      this.#parser = undefined;
      this.#isMalformed = true;
      const fault = asError(error);
      // A copy, since the next read of any plain socket overwrites the chunk.
      UNPARSED.set(fault, Buffer.from(chunk));
      this.#events.malformed(fault);
    }
  }

  #flush(): void {
    if (this.#batch !== "" && this.#socket.writable) this.#socket.write(this.#batch);
    this.#batch = "";
  }

  #release(): void {
    this.#room?.resolve();
    this.#room = undefined;
  }
}
