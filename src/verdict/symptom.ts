import type { Cell } from "./matrix.ts";
import type { Mismatch } from "./results.ts";
import { outcomeOf } from "./wire/compare.ts";
import type { Shape } from "./wire/shape.ts";
import { isAnswer, kindOf, type Step, stepsOf } from "./wire/steps.ts";

/** What a failure looks like from outside its test. */
export interface Symptom {
  /** Equal for failures that look like one fault. */
  readonly key: string;
  readonly summary: string;
}

const SILENCE = /^Timed out waiting for .* to answer|but got a TimeoutError$/;
/** Requests that set nothing, or that every session makes. */
const NO_SETTING = /xmpp-bind|xmpp-session|urn:xmpp:ping|urn:xmpp:mam/;

/** The request behind a failure and the wrong answer to it, without what is the test's own: its names, its words and what it wanted. */
export function symptomOf({ transcript = [], failure, message = "", mismatch, test, setUp, about }: Cell): Symptom {
  const line = failure ?? message.split("\n")[0] ?? "";
  const steps = stepsOf(transcript);
  const blamed = steps.find(({ entry }) => entry.blame);
  const requests = steps.slice(0, blamed ? steps.indexOf(blamed) + 1 : 0).filter(isRequest);
  const request = blamed?.request ?? requests.at(-1);
  // With no request to go by, like words are no proof of a like cause; but one set-up serves many tests.
  if (!blamed || !request) return { key: setUp ? line : `${test} ${line}`, summary: line };
  const kind = kindOf(request.shape);
  const exactly = (summary: string): Symptom => ({ key: summary, summary });
  // These say little, so they hold only within a suite, which has one subject.
  const roughly = (summary: string): Symptom => ({ key: `${about.suite} ${summary}`, summary });

  if (SILENCE.test(line)) {
    const isIgnored = (one: Step): boolean => one.shape.name === "iq" && !steps.some((step) => step.request === one);
    return exactly(`${kindOf((steps.filter(isRequest).findLast(isIgnored) ?? request).shape)} gets no answer`);
  }
  if (blamed.request && blamed.shape.attrs.type === "error" && !mismatch?.wanted.startsWith("["))
    return exactly(`${kind} gets ${outcomeOf(blamed.shape)}${reasonIn(blamed)}`);

  const amount = mismatch && amountOf(mismatch, blamed);
  // Each test has its own data for a query to be wrong about, so what counts is what the query asks for.
  const isOfData = amount ? !amount.includes(":") : /^[[{]/.test(mismatch?.seen ?? "");
  const options = optionsOf(request.shape);
  if (options.length > 0 && isOfData && mismatch?.seen !== "one")
    return roughly(`${kind} with "${options.join('", "')}" gets the wrong results`);

  const setting = mismatch?.seen === "one" && settingPassedBy(blamed, steps);
  if (setting) return roughly(`after ${kindOf(setting.shape)}, a stanza gets through that should not`);
  if (!amount) return exactly(`after ${kind}, ${withoutNames(mismatch ? wrongness(mismatch) : line)}`);
  const summary = `after ${request.shape.name === "iq" ? kind : `<${request.shape.name}>`}, ${amount}`;
  // One piece of code usually serves a request and the one that undoes it.
  return { key: roughly(summary).key.replace("><un", "><"), summary };
}

function isRequest({ entry, shape }: Step): boolean {
  return entry.direction === "sent" && !/^[ar]?$/.test(shape.name) && !isAnswer(shape);
}

/** What was last set, such as a block, if the stanza that came was sent by another actor since. Its kind then matters little. */
function settingPassedBy(came: Step, steps: readonly Step[]): Step | undefined {
  const before = steps.slice(0, steps.indexOf(came));
  const setting = before.findLast((step) => isRequest(step) && isSetting(step.shape));
  const isOriginal = ({ entry, shape }: Step): boolean =>
    entry.direction === "sent" && entry.actor !== came.entry.actor && kindOf(shape) === kindOf(came.shape);
  return setting && before.slice(before.indexOf(setting)).some(isOriginal) ? setting : undefined;
}

function isSetting({ name, attrs, children }: Shape): boolean {
  return name === "iq" && attrs.type === "set" && !NO_SETTING.test(children[0]?.ns ?? "");
}

/** The options that a query names: the fields of its form, and how it pages. */
function optionsOf(query: Shape): string[] {
  const within = ({ name, attrs, children }: Shape): string[] => [
    ...(name === "field" && attrs.var && attrs.var !== "FORM_TYPE" ? [attrs.var] : []),
    ...(/^(before|after|index)$/.test(name) ? [name] : []),
    ...children.flatMap(within),
  ];
  return query.name === "iq" && !isSetting(query) ? [...new Set(within(query))].sort() : [];
}

/** Each test has its own messages and items, so what counts of those is whether too many came or too few. */
function amountOf({ wanted, seen }: Mismatch, blamed: Step): string | undefined {
  if (seen === "one") return `an unwanted ${kindOf(blamed.shape)} comes`;
  if (/^\d+ \d+$/.test(`${wanted} ${seen}`))
    return `${Number(seen) < Number(wanted) ? "less" : "more"} comes than should`;
  const [wants, sees] = [itemsOf(wanted), itemsOf(seen)];
  const holds = (some: string[], all: string[]): boolean =>
    some.length < all.length && some.every((item) => all.includes(item));
  if (holds(sees, wants)) return "less comes than should";
  if (!holds(wants, sees)) return undefined;
  // What is in brackets is the test's data. Other words say what kind of thing came.
  const [surplus] = seen.startsWith("[") ? [] : sees.filter((item) => !wants.includes(item));
  return `more comes than should${surplus ? `: ${withoutNames(surplus)}` : ""}`;
}

/** The items of a list, as a failure words one: in brackets, or joined by commas or "and". */
function itemsOf(words: string): string[] {
  const bare = words.replace(/[[\]"]/g, "");
  return /^(none|nothing|)$/.test(bare) ? [] : bare.split(/, | and /);
}

function wrongness({ subject, wanted, seen }: Mismatch): string {
  if (seen.startsWith("one in which")) return `the answer is ${seen.replace(/>[^<]+</g, "><")}`;
  return `${/^(true|false|\d+)$/.test(seen) && subject ? `${subject}: ` : ""}wanted ${wanted}, but got ${seen}`;
}

/** One condition stands for many refusals, and the text is often all that tells them apart. */
function reasonIn({ shape }: Step): string {
  const text = shape.children.find(({ name }) => name === "error")?.children.find(({ name }) => name === "text")?.text;
  return text ? `, "${withoutNames(text)}"` : "";
}

function withoutNames(text: string): string {
  return text.replace(/[^\s"'<>]+@[^\s"'<>]+/g, "…");
}
