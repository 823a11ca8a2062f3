import { TcpTransport } from "./tcp.ts";
import type { Transport, TransportEvents, TransportOptions } from "./transport.ts";

/** Makes a transport and starts connecting it. */
export type TransportClass = new (options: TransportOptions, events: TransportEvents) => Transport;

const TRANSPORTS: Record<string, () => Promise<TransportClass>> = {
  "xmpp:": async () => TcpTransport,
  "xmpps:": async () => TcpTransport,
  "ws:": loadWebSocket,
  "wss:": loadWebSocket,
  "http:": loadBosh,
  "https:": loadBosh,
};

/** Reads a service URL, and loads the transport that its scheme names. */
export async function chooseTransport(service: string | URL): Promise<{ url: URL; Transport: TransportClass }> {
  const url = URL.canParse(String(service)) ? new URL(service) : undefined;
  const load = url?.hostname ? TRANSPORTS[url.protocol] : undefined;
  if (!url || !load) {
    const schemes = Object.keys(TRANSPORTS).join(" ");
    throw new TypeError(`"${service}" is not a service. Give a URL like xmpp://127.0.0.1:5222 (schemes: ${schemes})`);
  }
  return { url, Transport: await load() };
}

async function loadWebSocket(): Promise<TransportClass> {
  return (await import("./websocket.ts")).WebSocketTransport;
}

async function loadBosh(): Promise<TransportClass> {
  return (await import("./bosh.ts")).BoshTransport;
}
