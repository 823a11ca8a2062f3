import { expect } from "vitest";
import { type Element, JID, parse, StanzaError, xml } from "xmpp-integration/client";
import { type Actor, setUp } from "xmpp-integration/vitest";
import { answerTo } from "../kit/replies.ts";
import { spoilings } from "./spoiling.ts";
import type { WholeRequest } from "./whole-requests.ts";

/** After this long, in milliseconds, a marker is asked for in the answer's place, and the next request goes out. */
const BRIEFLY = 250;
/** How long an answer may still take once the marker behind the last request has come. */
const LATE = 3000;

/** Who is asked by whom, and what must come through it unharmed. */
export interface Target {
  readonly asker: Actor;
  readonly to: JID | string;
  /** What the words in capitals of a whole request stand for. */
  readonly names?: Readonly<Record<string, string>>;
  /** Rejects if something that no request was about is gone, or no longer works. */
  readonly probe: () => Promise<unknown>;
}

/** A payload with its words in capitals filled in. */
export function filledIn(payload: string, { asker: { jid }, names }: Target): Element {
  const all = { SELF: String(jid.bare), OTHER: `other-${jid.bare}`, DOMAIN: jid.domain, ...names };
  return parse(Object.entries(all).reduce((text, [word, value]) => text.replaceAll(word, value), payload));
}

/** Makes the test `unsupported` unless the whole request is granted, since its spoilt forms would then reach nothing. */
export async function expectGranted([type, payload, before]: WholeRequest, target: Target): Promise<void> {
  const ask = (kind: string, text: string): Promise<Element> =>
    target.asker.request(xml("iq", { type: kind, to: target.to }, named(filledIn(text, target), target, 0)));
  if (before) await answerTo(ask("set", before));
  await setUp("the whole request is granted", () => ask(type, payload), { optional: true });
}

/**
 * Sends each spoilt form of a request, and fails with those that got no answer or did harm. While it waits for
 * late answers it calls `rest`, which may let other tests work.
 */
export async function expectEachAnswered(
  [type, payload, before]: WholeRequest,
  target: Target,
  rest?: () => Promise<void>,
): Promise<void> {
  const { asker, to } = target;
  const answerOf = (id: string, timeout: number): Promise<Element | undefined> =>
    asker
      .next(xml("iq", { id }), { timeout })
      .catch((error: Error) => (causeOf(error) === "TimeoutError" ? undefined : Promise.reject(error)));
  const open = new Map<string, string>();
  let harm: string | undefined;
  for (const [at, [words, spoilt]] of spoilings(filledIn(payload, target)).entries()) {
    const id = `spoilt-${at}`;
    harm = await harmOf(words, async () => {
      if (before) await asker.send(xml("iq", { type: "set", to, id: `before-${at}` }, filledIn(before, target)));
      await asker.send(xml("iq", { type, to, id }, named(spoilt, target, at + 1)));
      const answer = await answerOf(id, BRIEFLY);
      if (!answer) open.set(id, words);
      if (!answer) await untilItAnswers(target);
      if (!answer || (type === "set" && answer.attrs.type === "result")) await target.probe();
    });
    if (harm) break;
  }
  harm ??= await harmOf("all of them", target.probe);
  expect(harm ?? "none", "the harm done").toBe("none");

  const late = [...open].map(async ([id, words]) => ((await answerOf(id, LATE)) ? [] : [words]));
  const [unanswered] = await Promise.all([Promise.all(late), rest?.()]);
  expect(unanswered.flat().join("; ") || "none", "the forms that get no answer").toBe("none");
}

/** Takes a step, and says what it met after these words, if it failed. */
export function harmOf(words: string, step: () => Promise<unknown>): Promise<string | undefined> {
  return step().then(
    () => undefined,
    (error: Error) => {
      const isCutOff = /^(Connection|Stream)Error$/.test(causeOf(error));
      const what =
        error instanceof StanzaError
          ? `is refused with ${error.condition}`
          : causeOf(error) === "TimeoutError"
            ? "gets no answer"
            : "fails";
      return `after ${words}, ${isCutOff ? "the session ends" : `an ordinary request ${what}`}`;
    },
  );
}

/** A room that has crashed drops a marker too, so this asks until the address answers. */
export function untilItAnswers({ asker, to }: Target): Promise<void> {
  return asker.afterEndOf({ address: JID.parse(to) });
}

function causeOf(error: Error): string {
  return error.name === "ExpectationError" && error.cause instanceof Error ? error.cause.name : error.name;
}

function named(payload: Element, { asker }: Target, count: number): Element {
  return parse(String(payload).replaceAll("NEW", `new-${count}-${asker.jid.local}-${asker.jid.resource}`));
}
