import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { TLSSocket } from "node:tls";
import { onTestFinished } from "vitest";
import { issueCertificate } from "../../../certs/index.ts";
import { type Element, StreamParser, xml } from "../../xml/index.ts";
import { Collector } from "../collector.ts";
import type { Receiver } from "../link.ts";
import { NS } from "../namespaces.ts";
import { type ConnectOptions, openSession } from "../negotiate.ts";
import type { Session } from "../session.ts";
import { deferred } from "../wait.ts";

/** The server's end of one connection, which says only what a test tells it to. */
export class Peer {
  /** What the client sent: its elements, and `<header/>` and `<footer/>` for the two ends of its stream. */
  readonly inbox: Collector;
  /** Resolves when the connection is closed. */
  readonly closed: Promise<unknown>;
  socket: Socket;
  /** Whether the client's closing tag is answered. */
  polite = true;
  #receiver!: Receiver;
  #parser!: StreamParser;

  constructor(socket: Socket) {
    this.socket = socket.setNoDelay(true);
    this.closed = new Promise((resolve) => socket.on("close", resolve));
    this.inbox = new Collector((receiver) => {
      this.#receiver = receiver;
      return () => {};
    });
    this.#listen();
  }

  /** Sends anything. */
  send(...data: (Element | string)[]): void {
    this.socket.write(data.join(""));
  }

  /** The next element of this name that the client sends. */
  next(name: string): Promise<Element> {
    return this.inbox.next((element) => element.is(name));
  }

  /** Answers the client's stream header, and offers these features. */
  async open(features = ""): Promise<void> {
    await this.next("header");
    const header = `<stream:stream xmlns="${NS.client}" xmlns:stream="${NS.stream}" id="s1" version="1.0">`;
    this.send(header, `<stream:features>${features}</stream:features>`);
  }

  /** Opens the stream and offers these SASL mechanisms. */
  offer(...mechanisms: string[]): Promise<void> {
    const offers = mechanisms.map((name) => xml("mechanism", {}, name));
    return this.open(xml("mechanisms", { xmlns: NS.sasl }, offers).toString());
  }

  /** Takes the client through STARTTLS, with a certificate for these names. `injected` follows `<proceed/>`. */
  async startTls(names: string[], { injected = "", expired = false } = {}): Promise<void> {
    const { cert, key } = await issueCertificate({ names, expired });
    await this.open(`<starttls xmlns="${NS.tls}"/>`);
    await this.next("starttls");
    this.send(`<proceed xmlns="${NS.tls}"/>`, injected);
    this.socket = new TLSSocket(this.socket.removeAllListeners("data"), {
      isServer: true,
      requestCert: true,
      cert,
      key,
    });
    this.#listen();
  }

  /** Reports that authentication succeeded. */
  succeed(data = ""): void {
    this.#restart();
    this.send(xml("success", { xmlns: NS.sasl }, Buffer.from(data).toString("base64")));
  }

  /** Binds alice@example.test/r. `early` goes out in the same packet as the result. */
  async bind({ features = "", early = "" } = {}): Promise<void> {
    await this.open(`<bind xmlns="${NS.bind}"/>${features}`);
    const { id } = (await this.next("iq")).attrs;
    const bound = xml("bind", { xmlns: NS.bind }, xml("jid", {}, "alice@example.test/r"));
    this.send(xml("iq", { type: "result", id }, bound), early);
  }

  /** Accepts any password, and binds. */
  async logIn(binding?: { features?: string; early?: string }): Promise<void> {
    await this.offer("PLAIN");
    await this.next("auth");
    this.succeed();
    await this.bind(binding);
  }

  #listen(): void {
    this.#restart();
    this.socket.on("data", (chunk) => this.#parser.write(chunk)).on("error", () => {});
  }

  #restart(): void {
    this.#parser = new StreamParser({
      open: (header) => this.#receiver.element(xml("header", header.attrs)),
      element: (element) => this.#receiver.element(element),
      close: () => {
        this.#receiver.element(xml("footer"));
        if (this.polite) this.socket.end("</stream:stream>");
      },
    });
  }
}

/** A listener on loopback that lasts as long as the test. */
export interface Listener {
  /** Options that log in to it in the clear. */
  options: ConnectOptions;
  /** The next connection. Call it before the client connects. */
  accept(): Promise<Peer>;
}

/** Listens for clients. */
export async function listen(): Promise<Listener> {
  const sockets: Socket[] = [];
  let waiting = deferred<Peer>();
  const server = createServer((socket) => {
    sockets.push(socket);
    waiting.resolve(new Peer(socket));
    waiting = deferred<Peer>();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const service = `xmpp://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    options: { service, jid: "alice@example.test", password: "pencil", tls: "optional", allowPlainWithoutTls: true },
    accept: () => waiting.promise,
  };
}

/** A client on its way in, and the peer that it has reached. */
export async function dial(options?: Partial<ConnectOptions>): Promise<{ peer: Peer; connecting: Promise<Session> }> {
  const listener = await listen();
  const accepted = listener.accept();
  const connecting = openSession({ ...listener.options, ...options });
  // The test looks at the outcome once it has played the peer's part.
  connecting.catch(() => {});
  return { peer: await accepted, connecting };
}

/** A session as alice@example.test/r, the peer at its other end, and the errors that the session has reported. */
export async function scripted(
  options?: Partial<ConnectOptions>,
): Promise<{ session: Session; peer: Peer; reported: Error[] }> {
  const reported: Error[] = [];
  const { peer, connecting } = await dial({ onError: (error) => reported.push(error), ...options });
  await peer.logIn();
  return { session: await connecting, peer, reported };
}
