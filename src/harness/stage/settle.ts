import { StanzaError, uniqueId } from "../../client/index.ts";
import { NS_PING } from "../../extensions/ping/ping.ts";
import { xml } from "../../xml/index.ts";
import type { Actor } from "./actor.ts";

const PREFIX = "settle-";
/** An actor that has no answer by then is left unsettled, which costs a comparison its last stanzas and nothing else. */
const PATIENCE = 5000;
/** Two clients that answer each other would never be done. */
const MOST_TURNS = 3;

/** An actor, and what may still be passing its stanzas on: the rooms and services that it has dealt with. */
export interface Party {
  readonly actor: Actor;
  readonly relays: Set<string>;
  /** It has sent something since its last request, so no answer has shown that the server is done with it. */
  hasLooseEnd: boolean;
}

/** Whether an id is that of a ping of `settle`, which no transcript is to have. */
export function isSettling(id: string | undefined): boolean {
  return id?.startsWith(PREFIX) === true;
}

/**
 * Waits for the stanzas that are still on their way when a test ends, and gives the actors that now have all of theirs.
 * After the first round the server has dealt with all that was sent, and the second comes behind what that caused.
 */
export async function settle(parties: readonly Party[]): Promise<Actor[]> {
  const lost = new Set<Party>();
  async function follow(party: Party): Promise<void> {
    const { actor, relays } = party;
    const pings = [...(relays.size > 0 ? relays : [actor.jid.domain])].map((to) =>
      actor.request(xml("iq", { type: "get", to, id: PREFIX + uniqueId() }, xml("ping", { xmlns: NS_PING })), {
        timeout: PATIENCE,
      }),
    );
    for (const answer of await Promise.allSettled(pings))
      if (answer.status === "rejected" && !(answer.reason instanceof StanzaError)) lost.add(party);
  }
  const left = (): Party[] => parties.filter((party) => !lost.has(party));
  const loose = (): Party[] => left().filter(({ hasLooseEnd }) => hasLooseEnd);
  // What arrives may have a client send more of its own accord, such as a receipt.
  for (let turn = 0; turn === 0 || (turn < MOST_TURNS && loose().length > 0); turn++) {
    const senders = loose();
    for (const party of senders) party.hasLooseEnd = false;
    // An actor that is alone follows its own stanzas in the second round.
    if (parties.length > 1) await Promise.all(senders.map(follow));
    await Promise.all(left().map(follow));
  }
  return left().map(({ actor }) => actor);
}
