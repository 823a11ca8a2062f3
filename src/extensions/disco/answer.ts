import { type Session, StanzaError } from "../../client/index.ts";
import { type Element, xml } from "../../xml/index.ts";
import type { Disco } from "./disco.ts";
import { buildInfo, NS_DISCO_INFO } from "./info.ts";
import { NS_DISCO_ITEMS } from "./items.ts";

/** Answers discovery requests: with the client's identities and features, and with no items or nodes. */
export function answerDisco(session: Session, disco: Disco): () => void {
  const route = (ns: string, answer: () => Element): (() => void) =>
    session.mux.get({ name: "query", ns }, (_iq, query) => {
      if (query.attrs.node) throw new StanzaError("item-not-found");
      return answer();
    });
  const stops = [
    route(NS_DISCO_INFO, () => buildInfo(disco.identities, disco.features)),
    route(NS_DISCO_ITEMS, () => xml("query", { xmlns: NS_DISCO_ITEMS })),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
