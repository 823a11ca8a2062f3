import { ConnectionError, type Session } from "../../client/index.ts";
import type { Element } from "../../xml/index.ts";
import { wantsReceipt } from "./payloads.ts";
import type { Receipts } from "./receipts.ts";

/** Answers requests for receipts. Those inside carbons and archive results are out of its sight, as they must be. */
export function answerReceiptRequests(session: Session, receipts: Receipts): () => void {
  const answer = async (message: Element): Promise<void> => {
    try {
      if (receipts.shouldAnswer(message)) await receipts.answer(message);
    } catch (error) {
      // Messages still come in while the stream closes.
      if (!(error instanceof ConnectionError) && !session.isClosed) throw error;
    }
  };
  return session.listen(answer, wantsReceipt);
}
