import { type Filter, type Session, StanzaError, uniqueId, type WaitOptions } from "../client/index.ts";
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
  const bounces = (reply: Element): boolean => isBounce(reply, stanza, session.jid);
  const answer = await session.wait<Element>(what, options, ({ resolve, reject }) => {
    const stop = session.listen(resolve, (reply) => bounces(reply) || isAnswer(reply));
    session.send(stanza).catch(reject);
    return stop;
  });
  if (bounces(answer)) throw StanzaError.from(answer);
  return answer;
}
