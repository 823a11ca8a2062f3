import { cite } from "../../verdict/citation.ts";
import { EVERY_STANZA } from "../../verdict/every-stanza.ts";
import { slug } from "../../verdict/identity.ts";
import type { Level, TestRecord } from "../../verdict/results.ts";
import type { Element } from "../../xml/index.ts";
import type { Dealings, Party } from "./dealings.ts";
import * as form from "./form.ts";

/** Something that a spec demands of every stanza of a kind, whatever the test that gets it is about. */
export interface StanzaRule {
  readonly title: string;
  readonly spec: string;
  readonly level: Level;
  /** Its row in a report. */
  readonly record: TestRecord;
  readonly flawOf: (stanza: Element, party: Party, dealings: Dealings) => form.Flaw;
}

function rule(title: string, spec: string, flawOf: StanzaRule["flawOf"], level: Level = "MUST"): StanzaRule {
  const record = { id: `${EVERY_STANZA}/${slug(title)}`, suite: EVERY_STANZA, title, ...cite(spec), level };
  return { title, spec, level, record, flawOf };
}

/** A rule that a client can break too. A server that passes on the test's own flaw, or quotes it, has not made it. */
function unlessSent(flawOf: (stanza: Element) => form.Flaw): StanzaRule["flawOf"] {
  return (stanza, _, dealings) => {
    const flaw = flawOf(stanza);
    return flaw && dealings.hasSent((sent) => isLike(flawOf(sent), flaw)) ? undefined : flaw;
  };
}

function isLike(sent: form.Flaw, came: string): boolean {
  return sent === came || sent === came.replace("forwards one with", "has");
}

/** The only rule by which a stanza that could not be read is judged. */
export const READABLE = rule("a strict parser accepts its namespaces", "RFC 6120 §11.3", form.namespaces);

const SENDER = rule("its sender is an address", "RFC 6120 §8.1.2.1", form.sender);

/** The rules that a server breaks where it writes any stanza, so that a failure need not say which kind. */
export const GENERAL: readonly StanzaRule[] = [READABLE, SENDER];

/** The rules, in the order of the specs. */
export const STANZA_RULES: readonly StanzaRule[] = [
  rule("it has no prefix for the content namespace", "RFC 6120 §4.8.5", form.contentPrefix),
  rule("it is addressed to the account that gets it", "RFC 6120 §8.1.1.1", (one, to, all) => all.recipient(one, to)),
  SENDER,
  rule("a result comes from the address that was asked", "RFC 6120 §8.1.2.1", (one, to, all) => all.answerer(one, to)),
  rule("the server's requests differ in their ids", "RFC 6120 §8.1.3", (one, to, all) => all.requestId(one, to), "MAY"),
  rule("an IQ has the parts that its type calls for", "RFC 6120 §8.2.3", unlessSent(form.iq)),
  rule("an answer is the only one to a request", "RFC 6120 §8.2.3", (one, to, all) => all.oneAnswer(one, to)),
  rule("an error has a defined type and condition", "RFC 6120 §8.3.2", unlessSent(form.error)),
  READABLE,
  rule("a presence has a defined type", "RFC 6121 §4.7.1", unlessSent(form.presenceType)),
  rule("a message has a defined type", "RFC 6121 §5.2.2", unlessSent(form.messageType)),
  rule("each field of a form has its own name", "XEP-0004 §3.2", unlessSent(form.fields)),
  rule("a delay stamp is a time in UTC", "XEP-0203 §2", unlessSent(form.stamps)),
  rule("a forwarded message keeps its namespace", "XEP-0297 §3.2", unlessSent(form.forwardedNamespace)),
  rule("an issuer gives no id to two messages", "XEP-0359 §2.1", (one, to, all) => all.uniqueId(one, to)),
  rule("a message has one whole stanza id from an issuer", "XEP-0359 §3", unlessSent(form.stanzaIds)),
];
