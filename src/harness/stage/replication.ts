import type { Client } from "../../extensions/index.ts";

/**
 * Has a client's changes, which are its requests of type `set` and its entries into rooms, end only when `flush` has.
 * A node answers before the others have the change, and the actor whose turn is next is on another node.
 */
export function awaitReplication(client: Client, flush: () => Promise<unknown>): void {
  const { muc } = client;
  const [request, join] = [client.request.bind(client), muc.join.bind(muc)];
  async function everywhere<T>(change: Promise<T>): Promise<T> {
    const answer = await change;
    await flush();
    return answer;
  }
  client.request = (iq, options) => (iq.attrs.type === "set" ? everywhere(request(iq, options)) : request(iq, options));
  muc.join = (...given) => everywhere(join(...given));
}
