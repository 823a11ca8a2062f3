import { byText } from "../verdict/order.ts";
import { isRead, type Move, within } from "./moves.ts";
import type { Sighted } from "./sign.ts";

/** A value that the server made up, and that a step says back to it. */
export interface Echo {
  readonly value: string;
  readonly move: Move;
  /** The element that has it, with `*` for the value. */
  readonly pattern: string;
  /** The attribute that has it, unless it is the text. */
  readonly attribute?: string;
  /** Set if the step does not say a time stamp itself, but a time some seconds from it. */
  readonly shifted?: { readonly time: string; readonly seconds: number };
}

const MADE_UP = ["id", "sid", "sessionid", "subid", "ver", "stamp", "url"];
const MADE_UP_TEXTS = ["first", "last", "header"];

const DAY = 86_400_000;

/** The times in a text that are about now, and so would mean something else on another day. */
export function recentTimes(text: string): string[] {
  const times = text.match(/\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)/g) ?? [];
  return times.filter((time) => Math.abs(Date.parse(time) - Date.now()) < DAY);
}

/** The values in a step that it has from the server. */
export function echoesIn({ text, index }: Pick<Move, "text" | "index">, moves: readonly Move[]): Echo[] {
  const echoes = new Map<string, Echo>();
  const times = recentTimes(text);
  for (const move of moves.slice(0, index).filter(({ isSent, marker }) => !isSent && !marker)) {
    for (const element of within(move.element)) {
      if (!MADE_UP_TEXTS.includes(element.name) && !MADE_UP.some((attribute) => element.attrs[attribute])) continue;
      // ejabberd repeats the stanza id in this element of an old draft, which other servers do not send.
      if (element.localName === "archived") continue;
      const { by, name, queryid } = element.attrs;
      const context = Object.entries({ by, name, queryid }).flatMap(([key, value]) =>
        value ? ` ${key}='${value}'` : [],
      );
      const open = `<${element.localName}${context.join("")}`;
      const found = [
        ...MADE_UP.map((attribute) => ({ value: element.attrs[attribute] ?? "", attribute, pattern: `${open}/>` })),
        { value: MADE_UP_TEXTS.includes(element.name) ? element.text() : "", pattern: `${open}/>` },
      ];
      const { stamp = "" } = element.attrs;
      for (const time of stamp ? times : []) {
        const seconds = (Date.parse(time) - Date.parse(stamp)) / 1000;
        // Stamps may be all the same. A later time then goes by the last, and an earlier one by the first.
        if (Number.isInteger(seconds) && seconds !== 0 && (seconds > 0 || !echoes.has(time)))
          echoes.set(time, {
            value: stamp,
            move,
            pattern: `${open}/>`,
            attribute: "stamp",
            shifted: { time, seconds },
          });
      }
      for (const one of found) {
        if (one.value.length < 6 || echoes.has(one.value) || !text.includes(one.value)) continue;
        const isOurs = moves.slice(0, move.index).some((earlier) => earlier.isSent && earlier.text.includes(one.value));
        if (!isOurs) echoes.set(one.value, { ...one, move });
      }
    }
  }
  return [...echoes.values()].sort((one, other) => other.value.length - one.value.length);
}

/**
 * The moves that a story needs. Only what cannot change the server's state is left out: without the ban, say, a banned
 * user would still be seen to get a notification, and from a server that has no fault.
 */
export function fewest(all: readonly Move[], sign: Sighted): Move[] {
  const isPast = ({ index, isSent }: Move): boolean => index > sign.end.index && (isSent || !sign.isAbsence);
  const moves = all.filter((move) => !move.marker && !isPast(move));
  const steps = moves.filter(({ isStep }) => isStep);
  const said = [...steps.filter(({ setup }) => !setup).map(({ text }) => text), sign.pattern].join("");
  const sources = [...steps, { text: sign.pattern, index: sign.end.index }]
    .flatMap((step) => echoesIn(step, all))
    .map(({ move }) => move);
  const isAnswerTo = (step: Move, move: Move): boolean => {
    const ids = [step.element?.attrs.id, step.element?.getChild("query")?.attrs.queryid];
    return !move.isSent && move.actor === step.actor && ids.some((id) => id && move.text.includes(`id="${id}"`));
  };
  // A room knows only the presence that is sent to it.
  const isWithRoom = ({ setup, element }: Move): boolean =>
    !!setup || !element || element.is("iq") || !!element.attrs.to?.startsWith("⟦room");
  const needsPresence =
    !steps.every(isWithRoom) ||
    /pubsub|<invite|<decline|urn:xmpp:(carbons|blocking|push)|jabber:iq:(roster|register|last)/.test(said) ||
    steps.some(({ setup, element }) => !setup && /^⟦(?!room|[A-Z])/.test(element?.attrs.to ?? ""));
  function isNeeded(step: Move): boolean {
    if (step.setup && step.text === "<presence/>") return needsPresence;
    if (!isRead(step)) return true;
    // Only a session that has asked for the roster or the blocklist is told of changes to it.
    if (step.setup && step.text.includes("jabber:iq:roster"))
      return /jabber:iq:roster|type=.(un)?subscribe|<item[^>]* subscription/.test(said);
    const list = /<blocklist|jabber:iq:roster/.exec(step.text)?.[0];
    if (list && step === steps.find(({ actor, text }) => actor === step.actor && text.includes(list))) return true;
    // A server may take a query before the first presence to mean that the session fetches its offline messages itself.
    const presence = steps.find(({ actor, text }) => actor === step.actor && text === "<presence/>");
    if (step.text.includes("urn:xmpp:mam:") && presence && presence.index > step.index) return true;
    const isEvidence =
      step === sign.end ||
      (step.actor === sign.actor &&
        step.index >= sign.from.index &&
        (!sign.isAbsence || (step === sign.from && sign.after !== undefined)));
    return (
      isEvidence ||
      sources.some((source) => isAnswerTo(step, source)) ||
      sign.pattern.includes(step.element?.attrs.id ?? "")
    );
  }
  const dropped = steps.filter((step) => !isNeeded(step));
  const isIdle = (actor: string): boolean => {
    const account = actor.replace(/\/.*/, "");
    const isBusy = (move: Move): boolean => move.actor.replace(/\/.*/, "") === account && !move.setup;
    return (
      !sign.actor.startsWith(account) &&
      !steps.some(isBusy) &&
      !said.includes(`⟦${account}`) &&
      !said.includes(`(${account})`)
    );
  };
  const idle = new Set([...new Set(moves.map(({ actor }) => actor))].filter(isIdle));
  const kept = moves.filter(
    (move) => !idle.has(move.actor) && !dropped.some((step) => step === move || isAnswerTo(step, move)),
  );
  // Fixtures log in side by side, in an order that is new on each run.
  const start = kept.findIndex(({ setup, isStep, index }) => isStep && (!setup || index >= sign.from.index));
  const logins = kept.splice(0, Math.max(start, 0)).sort((one, other) => byText(one.actor, other.actor));
  return [...logins, ...kept];
}
