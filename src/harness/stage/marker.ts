import { type Filter, StanzaError, TimeoutError, uniqueId } from "../../client/index.ts";
import { reword } from "../../client/rewording.ts";
import type { Client } from "../../extensions/index.ts";
import { NS_PING } from "../../extensions/ping/ping.ts";
import type { JID } from "../../jid/index.ts";
import { MARKER_ID } from "../../verdict/markers.ts";
import { xml } from "../../xml/index.ts";

/** The way that a stanza would have come. A marker that follows it shows when there is no more to wait for. */
export interface Path {
  /** Who caused it. Default: the actor itself. */
  readonly after?: Client;
  /** The room or service that passed it on, if one did. */
  readonly via?: JID | string | { readonly address: JID };
  /** @internal Sessions that can answer, and whose nodes it may have come from. */
  readonly among?: readonly Client[];
}

/** What a marker must know of the servers that it travels on. */
export interface Terrain {
  /** Those of a federated pair. */
  readonly domains?: readonly string[];
  /** For a cluster whose nodes we know: waits until each node has taken in what the others have sent it. */
  readonly flush?: () => Promise<unknown>;
  /** The server was already up, so it may be a cluster with each session on any node. */
  readonly isUncharted?: boolean;
}

const NS_MARKER = "urn:xmpp-integration:marker";
const NS_HINTS = "urn:xmpp:hints";

/** Whether a stanza is one of our markers, which no test is to see. */
export const isMarker: Filter = (stanza) => stanza.getChild("marker", NS_MARKER) !== undefined;

/**
 * Resolves when all that was sent along a path has come. Servers keep the order of stanzas between two parties
 * (RFC 6120 §10.1), so it arrives ahead of a marker.
 */
export async function followWithMarker(
  recipient: Client,
  path: Path,
  terrain: Terrain,
  timeout?: number,
): Promise<void> {
  // In a cluster a marker may stay on one node, and so overtake what another has sent. And what it has followed may
  // have been written on one node, and not yet on the one that the test asks next.
  if (terrain.flush) await terrain.flush();
  await follow(recipient, path, terrain, timeout);
  if (terrain.flush) await terrain.flush();
}

async function follow(
  recipient: Client,
  { after: sender = recipient, via, among = [] }: Path,
  { domains = [], isUncharted }: Terrain,
  timeout?: number,
): Promise<void> {
  if (via) {
    // Once it has answered the sender it has passed everything on, and its answer to the recipient comes behind that.
    const relay = typeof via === "object" && "address" in via ? via.address : via;
    if (sender !== recipient) await ping(sender, relay, timeout);
    return ping(recipient, relay, timeout);
  }
  const others = isUncharted ? among.filter((other) => other !== recipient) : [];
  // An answer from another session comes behind all that its node has sent to this one.
  if (others.length > 0) return void (await Promise.all(others.map((other) => cross(recipient, other, timeout))));
  // What the sender set off on the other server comes back ahead of that server's answer.
  for (const domain of domains) if (domain !== sender.jid.domain) await ping(sender, domain, timeout);
  await sendMarker(sender, recipient, timeout);
}

/** Unlike a message, a request is answered even where one blocks the other. No client knows this one, so all refuse it. */
async function cross(sender: Client, other: Client, timeout?: number): Promise<void> {
  const request = xml("iq", { type: "get", to: other.jid }, xml("marker", { xmlns: NS_MARKER }));
  await sender.request(request, { timeout }).catch((error: unknown) => {
    if (error instanceof TimeoutError) throw lost(sender, other, "never came", error);
    if (!(error instanceof StanzaError)) throw error;
  });
}

async function ping(client: Client, to: JID | string, timeout?: number): Promise<void> {
  const request = xml("iq", { type: "get", to, id: uniqueId() + MARKER_ID }, xml("ping", { xmlns: NS_PING }));
  await client.request(request, { timeout }).catch((error: unknown) => {
    if (error instanceof StanzaError) return;
    if (!(error instanceof TimeoutError)) throw error;
    throw reword(
      error,
      `A marker was lost: ${to} did not answer ${nameOf(client)}'s ping, not even with an error.\n` +
        "Check that `via` names a room or service that exists. If a room has just ended, call `afterEndOf(room)` first.",
    );
  });
}

async function sendMarker(sender: Client, recipient: Client, timeout?: number): Promise<void> {
  const id = uniqueId();
  using markers = recipient.collect((stanza) => isMarker(stanza) && stanza.attrs.id === id);
  const bounced = new AbortController();
  const stopListening = sender.listen(
    (bounce) => bounced.abort(StanzaError.from(bounce)),
    ({ attrs }) => sender !== recipient && attrs.id === id && attrs.type === "error",
  );
  const hints = ["no-store", "no-copy"].map((hint) => xml(hint, { xmlns: NS_HINTS }));
  try {
    await sender.send(
      xml("message", { to: recipient.jid, type: "headline", id }, xml("marker", { xmlns: NS_MARKER }), hints),
    );
    await markers.next(undefined, { signal: bounced.signal, timeout });
  } catch (cause) {
    if (cause instanceof StanzaError) throw lost(sender, recipient, `was refused with ${cause.condition}`, cause);
    throw cause instanceof TimeoutError ? lost(sender, recipient, "never came", cause) : cause;
  } finally {
    stopListening();
  }
}

function lost(sender: Client, recipient: Client, fate: string, cause: Error): Error {
  const [from, to] = [nameOf(sender), nameOf(recipient)];
  const advice =
    sender === recipient
      ? `The server must deliver a message to a session's full address. Check that ${to}'s link is not stalled, and that ${to} is not inactive (XEP-0352).`
      : `No marker gets through if one of them blocks the other, or if ${to} is inactive (XEP-0352). ` +
        `Where that is meant, have ${from} \`ping()\` the server, and then let ${to} wait with no \`after\`.`;
  // Known files pin the first wording.
  return reword(
    new TimeoutError("Timed out waiting for a stanza", { cause }),
    `A marker was lost: the message from ${from} to ${to} that ends the wait ${fate}.\n${advice}`,
  );
}

function nameOf(client: Client): string {
  return "name" in client ? String(client.name) : client.jid.toString();
}
