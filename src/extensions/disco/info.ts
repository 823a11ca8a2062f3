import { type Element, xml } from "../../xml/index.ts";
import { DataForm } from "../forms/data-form.ts";

export const NS_DISCO_INFO = "http://jabber.org/protocol/disco#info";

/** What kind of thing an entity is. */
export interface Identity {
  readonly category: string;
  readonly type: string;
  readonly name?: string;
  readonly lang?: string;
}

/** What an entity is and can do (XEP-0030). */
export interface DiscoInfo {
  readonly identities: readonly Identity[];
  readonly features: readonly string[];
  /** Extended information (XEP-0128). */
  readonly forms: readonly DataForm[];
  /** The IQ result. */
  readonly stanza: Element;
}

/** Reads an info result, without the entries that lack a required attribute. */
export function readInfo(stanza: Element): DiscoInfo {
  const query = stanza.getChild("query", NS_DISCO_INFO);
  const children = (name: string): Element[] => query?.getChildren(name, NS_DISCO_INFO) ?? [];
  return {
    identities: children("identity").flatMap(({ attrs: { category, type, name, "xml:lang": lang } }) =>
      category && type ? [{ category, type, name, lang }] : [],
    ),
    features: children("feature").flatMap((feature) => feature.attrs.var || []),
    forms: DataForm.all(query),
    stanza,
  };
}

/** Builds the payload of an info result. */
export function buildInfo(identities: readonly Identity[], features: Iterable<string>): Element {
  return xml(
    "query",
    { xmlns: NS_DISCO_INFO },
    identities.map(({ lang, ...attrs }) => xml("identity", { ...attrs, "xml:lang": lang })),
    [...features].sort().map((feature) => xml("feature", { var: feature })),
  );
}
