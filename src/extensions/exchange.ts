import { type Filter, type Session, StanzaError, uniqueId, type WaitOptions, waitFor } from "../client/index.ts";
import type { Element } from "../xml/index.ts";
import { isBounce } from "./sender.ts";

/**
 * Sends a message or a presence, giving it an id if it has none, and waits for the stanza that answers it.
 * Rejects with the StanzaError if it bounces. `what` names the answer in a timeout's message.
 */
export async function exchange(
  session: Session,
  stanza: Element,
  what: string,
  isAnswer: Filter,
  options: WaitOptions = {},
): Promise<Element> {
  stanza.attrs.id ??= uniqueId();
  const ends = (reply: Element): boolean => isBounce(reply, stanza, session.jid) || isAnswer(reply);
  const answer = await nextStanza(session, what, ends, options, () => session.send(stanza));
  if (isBounce(answer, stanza, session.jid)) throw StanzaError.from(answer);
  return answer;
}

/** Waits for the first stanza from now on that passes a filter. `cause` runs once nothing can be missed. */
export async function nextStanza(
  session: Session,
  what: string,
  filter: Filter,
  options: WaitOptions,
  cause?: () => Promise<void>,
): Promise<Element> {
  const { signal, timeout = session.timeout } = options;
  const collector = session.collect(filter);
  try {
    return await waitFor<Element>(
      () => what,
      { signal, timeout },
      ({ resolve, reject }) => {
        // The collector also rejects when the session ends.
        collector.next(undefined, { timeout: Number.POSITIVE_INFINITY }).then(resolve, reject);
        cause?.().catch(reject);
        return () => collector.close();
      },
    );
  } finally {
    collector.close();
  }
}
