import type { Transcript } from "../../harness/wire/transcript.ts";
import { matchesGrep, slug } from "../../verdict/identity.ts";
import { judgeBy } from "../../verdict/judge.ts";
import type { OnRecord } from "../../verdict/known/on-record.ts";
import type { Observation, ServerRecord, TestRecord } from "../../verdict/results.ts";
import { withBlame } from "../blame.ts";
import { serverRecord } from "../health.ts";
import { recordedDeviations } from "../known.ts";
import type { Lease } from "../lease.ts";
import { Audit, type StanzaBreach } from "./audit.ts";
import { STANZA_RULES, type StanzaRule } from "./rules.ts";

/** Where a test has run. */
export interface Place {
  readonly test: TestRecord;
  readonly server: ServerRecord;
  readonly lease: Lease;
  readonly peer: Lease | undefined;
}

/** A pass need be told only once, and each test would otherwise send the reporter the same dozen. */
const told = new WeakMap<Lease, Set<StanzaRule>>();
const matching = new Map<string | undefined, readonly StanzaRule[]>();

/**
 * Audits a test's traffic from now on, by the rules that `XMPP_GREP` lets run. The function that it gives has a result
 * for each that was kept and for each breach. Whether a breach shows depends on which tests run, so none is ever stale.
 */
export function auditOf(transcript: Transcript, place: Place): () => Observation[] {
  const rules = rulesThatMatch(process.env.XMPP_GREP);
  if (rules.length === 0) return () => [];
  const audit = new Audit();
  transcript.listener = audit.see;
  const passed = told.get(place.lease) ?? new Set();
  told.set(place.lease, passed);

  return () => {
    const breaches = audit.breaches.filter(({ rule }) => rules.includes(rule));
    const kept = rules.filter(
      (rule) => audit.checked.has(rule) && !passed.has(rule) && !breaches.some((one) => one.rule === rule),
    );
    for (const rule of kept) passed.add(rule);
    const pass = ({ record: test }: StanzaRule): Observation => ({
      test,
      result: { test: test.id, server: place.server.id, outcome: "passed", ms: 0 },
    });
    return [...kept.map(pass), ...breaches.map((breach) => observed(breach, transcript, place))];
  };
}

/** Every test asks, and a long pattern is slow to match. */
function rulesThatMatch(grep: string | undefined): readonly StanzaRule[] {
  const rules = matching.get(grep) ?? STANZA_RULES.filter(({ record }) => matchesGrep(record, grep));
  matching.set(grep, rules);
  return rules;
}

function observed({ rule, failure, stanza, actor }: StanzaBreach, transcript: Transcript, place: Place): Observation {
  const { server, lease } = place;
  // A copy of the server is the server. Of two that differ, either may have made the flaw.
  const peer = place.peer?.server.id === lease.server.id ? undefined : place.peer;
  const [id, title] = [slug(failure), `${rule.title} (${failure})`];
  const test: TestRecord = peer
    ? { ...rule.record, id: `${rule.record.id}/${id}-with-${slug(peer.server.id)}`, title }
    : { ...rule.record, id: `${rule.record.id}/${id}`, title };
  const ofPeer = (other: Lease): OnRecord[] =>
    recordedDeviations(rule.record, serverRecord(other.info), other.definition).map((entry) => ({
      ...entry,
      instead: `${other.server.id}: ${entry.instead ?? failure}`,
    }));
  const own = [rule.record, test].flatMap((one) => recordedDeviations(one, server, lease.definition));
  const { verdict, finding } = judgeBy([...own, ...(peer ? ofPeer(peer) : [])], [failure]);

  const [entries, text] = [transcript.entries(), transcript.mask(String(stanza))];
  const isIt = (entry: (typeof entries)[number]): boolean =>
    entry.actor === actor && entry.direction === "received" && entry.xml.slice(0, 300) === text.slice(0, 300);
  const result = {
    ...{ test: test.id, server: server.id, ...(peer && { peer: peer.server.id }), ms: 0, ...verdict, failure },
    // Another line on record for the rule is about another fault.
    deviation: verdict.outcome === "known" ? verdict.deviation : undefined,
    message: `${failure}\nIn the test ${place.test.id}, ${actor} got:\n  ${text.slice(0, 1000)}`,
    transcript: withBlame(entries, { index: entries.findLastIndex(isIt), blame: "offending" }),
    noReproducer: "a rule for every stanza has no steps of its own",
  };
  return { test, result, finding };
}
