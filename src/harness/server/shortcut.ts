import { type ConnectOptions, openRawStream } from "../../client/index.ts";
import { authority } from "../definition/endpoints.ts";

/** What a client's options need in order to take a shortcut. */
export type Shortcut = Pick<ConnectOptions, "tls" | "allowPlainWithoutTls"> & { readonly service: string };

/**
 * The way in by a shipped server's port without TLS, if it is there. A handshake and a hashed password are much of
 * what a test costs. A shipped definition that was given other `files` has the port, and nothing that listens on it.
 */
export async function shortcutAt(host: string, port: number, domain: string): Promise<Shortcut | undefined> {
  const service = `xmpp://${authority(host, port)}`;
  try {
    const stream = await openRawStream({ service, domain });
    await stream.open().finally(() => stream.close());
    return { service, tls: "off", allowPlainWithoutTls: true };
  } catch {
    return undefined;
  }
}
