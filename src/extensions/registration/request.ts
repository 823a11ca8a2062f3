import { type Child, type Element, xml } from "../../xml/index.ts";
import type { Address } from "../sender.ts";

export const NS_REGISTER = "jabber:iq:register";

/** Builds a registration IQ (XEP-0077). */
export function registrationRequest(type: "get" | "set", to: Address | undefined, ...children: Child[]): Element {
  return xml("iq", { type, to }, xml("query", { xmlns: NS_REGISTER }, children));
}

/** Builds plain registration fields, such as `<username/>`. */
export function buildFields(fields: Readonly<Record<string, string | undefined>>): Element[] {
  return Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : xml(name, {}, value)));
}
