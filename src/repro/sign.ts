import { type Element, parse, xml } from "../xml/index.ts";
import { find, isRead, type Move, within } from "./moves.ts";
import type { Names } from "./names.ts";
import type { Performance } from "./performance.ts";
import { slot } from "./python.ts";

/** How a fault shows on the wire: an actor gets something that it must not, or lacks something that it must get. */
export interface Sign {
  readonly actor: string;
  readonly isAbsence: boolean;
  /** XML, as a template. `⟦id⟧` is the id of the actor's last request. */
  readonly pattern: string;
  /** How many must come for it to count. Default: 1. */
  readonly times?: number;
  /** The step from which on it counts, as a pattern or its place in the transcript. */
  readonly after?: string | number;
  /** A pattern for the steps that a server without the fault may refuse, or `last` for those from which on it counts. */
  readonly mayFail?: string;
  /** A pattern for a step that the server must have refused for the sign to be a fault. */
  readonly mustFail?: string;
}

/** A sign, and where a run showed it. */
export interface Sighted extends Sign {
  /** The step from which on it counts. */
  readonly from: Move;
  /** The move that came, or the last step if the sign is that none did. The story ends there. */
  readonly end: Move;
  /** The move that came, or the step that had to set off what did not. */
  readonly blamed: Move;
}

/** Where a run shows a sign, if it does. */
export function sight(sign: Sign, moves: readonly Move[]): Sighted | undefined {
  const { actor, after, times = 1 } = sign;
  const steps = moves.filter(({ isStep }) => isStep);
  const start = typeof after === "string" && parse(after);
  const named = steps.findLast((step) => (start ? find(start, step).length > 0 : step.index === after));
  if (after !== undefined && !named) return undefined;
  const request =
    named?.actor === actor ? named : steps.findLast((step) => step.actor === actor && step.element?.attrs.id);
  const pattern = sign.pattern.replace(`'${slot("id")}'`, `"${request?.element?.attrs.id}"`);
  const wanted = parse(pattern);
  const hits = moves
    .filter((move) => !move.isSent && !move.marker && move.actor === actor && move.index > (named?.index ?? -1))
    .flatMap((move) => find(wanted, move).map(() => move));
  if (!moves.some((move) => move.actor === actor)) return undefined;
  if (sign.isAbsence) {
    const earlier = named ? -1 : (hits.at(-times)?.index ?? -1);
    const from = named ?? steps.find((step) => step.index > earlier);
    // A test may go on to log out, or to ask for something only in order to wait for the answer.
    const isPushed = /^<(event|presence)|<event/.test(pattern);
    const isTrailing = (step: Move): boolean =>
      step !== named &&
      (step.element?.name === "closed" ? step.actor === actor : isRead(step) && (isPushed || step.actor !== actor));
    const end = steps.findLast((step) => !isTrailing(step));
    if (!from || !end || (named && hits.length >= times)) return undefined;
    // An answer that came, but without what is wanted, is the nearer culprit.
    const answer = moves.findLast(
      (move) =>
        !move.isSent &&
        !move.marker &&
        move.actor === actor &&
        move.index > end.index &&
        move.element?.name === wanted.name &&
        move.element.attrs.id === end.element?.attrs.id,
    );
    return { ...sign, pattern, from, end, blamed: answer ?? end };
  }
  const counted = named ? hits.slice(0, times) : hits.slice(-times);
  const [first, end] = [counted[0], counted[times - 1]];
  let from = named ?? steps.findLast((step) => step.index < (first?.index ?? -1));
  // Of steps that were sent in one go, any may have caused it.
  while (!named && from && moves[from.index - 1]?.isStep) from = moves[from.index - 1];
  return from && end ? { ...sign, pattern, from, end, blamed: end } : undefined;
}

/** The sign that a failure's own data gives, if it is about stanzas. */
export function inferredSign({ noted }: Performance, moves: readonly Move[], names: Names): Sign | undefined {
  if (!noted) return undefined;
  const received = moves.filter(({ isSent, marker }) => !isSent && !marker);
  const { wanted, unwanted, came, actor } = noted.stanza ?? {};
  const pattern = (text: string): string =>
    names
      .template(text)
      .replace(/^(<\w+[^>]* type=)"available"/, '$1""')
      .replace(/^(<message[^>]*) type="normal"/, "$1");
  const bare =
    came &&
    names
      .template(came)
      .replace(/^(<[^>]*?) xmlns="[^"]*"/, "$1")
      .replace(/^<[^>]*>/, "");
  const culprit = came
    ? received.findLast(
        (move) =>
          (!actor || move.actor === actor) &&
          (move.text === names.template(came) || (!!bare && move.text.includes(bare))),
      )
    : undefined;
  if (wanted && !came && actor) return { actor, isAbsence: true, pattern: pattern(wanted) };
  if (wanted && culprit) return { actor: culprit.actor, isAbsence: true, pattern: pattern(wanted) };
  if (culprit?.element && (unwanted || actor)) {
    const found = unwanted ? pattern(unwanted) : String(outline(culprit.element));
    return { actor: culprit.actor, isAbsence: false, pattern: found, mayFail: "last" };
  }
  // A presence needs no id to be answered.
  const isRequest = (element?: Element): boolean =>
    !!element?.attrs.id || (noted.answers === "" && !!element?.is("presence") && !!element.attrs.to);
  const request = moves.findLast(
    ({ isStep, element }) => isStep && isRequest(element) && (!noted.answers || element?.attrs.id === noted.answers),
  );
  if (request && noted.answers !== undefined) return ofAnswer(request, noted.wanted, noted.seen);

  const seen = /^"([^"]*)"$/.exec(noted.seen)?.[1] ?? "";
  const last = received.findLast(({ element }) => element?.attrs.id && element.attrs.id === request?.element?.attrs.id);
  const isThatAnswer =
    last?.element?.attrs.type === "result"
      ? seen === "granted"
      : within(last?.element).some((one) => one.name === seen && one.parent?.is("error"));
  if (request && isThatAnswer)
    return ofAnswer(
      request,
      noted.wanted === '"granted"' ? "success" : noted.wanted,
      seen === "granted" ? "success" : seen,
    );

  // A list with one text or item too many, of the actor that the subject names or that asked last.
  const named = noted.subject?.split(/ |'s/).find((word) => moves.some((move) => move.actor === word));
  const witness = named ?? moves.findLast(({ isStep }) => isStep)?.actor;
  for (const [, word = ""] of noted.seen.startsWith("[") ? noted.seen.matchAll(/"([^"]+)"/g) : []) {
    const extra = word.startsWith("item ") ? xml("item", { id: word.slice("item ".length) }) : xml("body", {}, word);
    const move = noted.wanted.includes(`"${word}"`)
      ? undefined
      : received.findLast((one) => one.actor === witness && find(extra, one).length > 0);
    if (!move) continue;
    // A bounce may quote the same text, so one from an archive is looked for only there.
    const pattern = [xml("result", {}, extra), extra].find((one) => find(one, move).length > 0);
    return { actor: move.actor, isAbsence: false, pattern: String(pattern), mayFail: "last" };
  }
  return undefined;
}

function ofAnswer({ actor, element, index }: Move, wanted: string, seen: string): Sign | undefined {
  const { id, to } = element?.attrs ?? {};
  const name = element?.name ?? "";
  const sign = (isAbsence: boolean, pattern: Element): Sign => ({
    actor,
    isAbsence,
    pattern: String(pattern),
    after: index,
    mayFail: "last",
  });
  const error = (condition?: string): Element => xml(name, { type: "error", id }, condition && xml(condition));
  if (seen === "success" && name === "iq") return sign(false, xml("iq", { type: "result", id }));
  if (seen === "success" && name === "presence") return sign(false, xml("presence", { from: to, type: "" }));
  if (seen === "success" || seen === "no error") return sign(true, error());
  if (wanted === "success" && name === "iq") return sign(true, xml("iq", { type: "result", id }));
  if (wanted === "success") return sign(false, error());
  return /^[a-z-]+$/.test(seen) ? sign(false, error(seen)) : undefined;
}

/** What makes a stanza the one that it is, where a filter in code picked it. */
function outline(stanza: Element): Element {
  const { from, type = "" } = stanza.attrs;
  const [payload] = stanza.is("presence") ? [] : stanza.getChildElements();
  const body = stanza.getChildText("body");
  const inner =
    body === undefined ? payload && xml(payload.name, { xmlns: payload.attrs.xmlns }) : xml("body", {}, body);
  return xml(stanza.name, { from, type }, inner);
}
