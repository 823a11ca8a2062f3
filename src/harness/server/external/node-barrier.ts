import { SaslError, StanzaError, TimeoutError } from "../../../client/index.ts";
import type { Client } from "../../../extensions/index.ts";
import { xml } from "../../../xml/index.ts";
import type { RunningServer } from "../running-server.ts";
import { NS_PRIVATE } from "./footprint.ts";

/** In milliseconds. */
const PATIENCE = 15_000;
const REMEDY = "Check that each node= in the URL is a node of the same cluster.";

/**
 * A marker for the writes of a cluster that is already up. An account has a session on each node, which stores a count
 * in private XML (XEP-0049). Writes are copied in order, so a node that gives another's count has its earlier writes.
 */
export class NodeBarrier {
  readonly #server: RunningServer;
  #sessions: Client[] | undefined;
  #round: Promise<void> | undefined;
  #written = 0;
  /** The count that every node has from every other. */
  #arrived = 0;

  /** The account is made on `server`, whose owner must remove it. */
  constructor(server: RunningServer) {
    this.#server = server;
  }

  /** Resolves when each node has what the others had written. At once on a server that stores no private XML. */
  async pass(): Promise<void> {
    const [due, deadline] = [this.#written + 1, Date.now() + PATIENCE];
    while (this.#arrived < due) {
      if (Date.now() > deadline) throw new TimeoutError(`What one node stores does not reach another. ${REMEDY}`);
      // Each round writes anew, since a node that was asked too early may keep the old count until the next.
      this.#round ??= this.#play().finally(() => {
        this.#round = undefined;
      });
      await this.#round;
    }
  }

  async #play(): Promise<void> {
    const count = ++this.#written;
    if (!this.#sessions || this.#sessions.some(({ isClosed }) => isClosed)) this.#sessions = await this.#logIn();
    const sessions = this.#sessions;
    try {
      await Promise.all(sessions.map((session, node) => countOf(node, session, count)));
      const reads = sessions.flatMap((own, node) =>
        sessions.flatMap((other) => (other === own ? [] : countOf(node, other))),
      );
      this.#arrived = Math.min(...(await Promise.all(reads)));
    } catch (error) {
      if (!(error instanceof StanzaError)) throw error;
      this.#arrived = count;
    }
  }

  async #logIn(): Promise<Client[]> {
    const account = await this.#server.createAccount();
    const sessions: Client[] = [];
    // The first node has made the account. Each login gives the next node time to hear of it.
    for (const node of this.#server.nodes)
      sessions.push(await node.connect(account, { presence: false }).catch(asStranger));
    return sessions;
  }
}

function asStranger(cause: unknown): never {
  if (!(cause instanceof SaslError)) throw cause;
  throw new Error(`A node refuses an account that the first has made. ${REMEDY}`, { cause });
}

/** Reads a node's count through a session, or writes it. */
async function countOf(node: number, session: Client, count?: number): Promise<number> {
  const stored = xml("count", { xmlns: `urn:xmpp-integration:marker:${node}` }, count?.toString());
  const request = xml("iq", { type: count ? "set" : "get" }, xml("query", { xmlns: NS_PRIVATE }, stored));
  const answer = await session.request(request, { timeout: PATIENCE });
  return Number(answer.getChild("query")?.getChildText("count") ?? 0);
}
