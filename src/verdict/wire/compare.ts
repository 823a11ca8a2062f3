import { groupBy } from "../matrix.ts";
import { editsOf, paired } from "./edits.ts";
import { type Shape, tagOf } from "./shape.ts";
import { isAnswer, kindOf, type Step } from "./steps.ts";

/** One run of one test. */
export interface Side {
  readonly steps: readonly Step[];
  /** The actors that had got all that was on its way to them. */
  readonly settled: readonly string[];
}

/** One thing that a client saw differently. */
export interface Difference {
  /** The same for every difference of its kind. */
  readonly summary: string;
  readonly actor: string;
  readonly request?: string | undefined;
  readonly before?: string | undefined;
  readonly after?: string | undefined;
}

/** What the clients of one test saw differently in two runs. */
export function compare(old: Side, current: Side): Difference[] {
  const { before, after, meanwhile } = withoutPolling(ownOf(old, current), ownOf(current, old));
  const inStep = new Set([...whileAlike(before, after), ...whileAlike(after, before)]);
  const heard = (steps: readonly Step[]): Map<string, Step[]> =>
    groupBy(
      steps.filter(({ entry }) => entry.direction === "received"),
      ({ entry }) => entry.actor,
    );
  const [olds, currents] = [heard(before), heard(after)];
  return [...new Set([...olds.keys(), ...currents.keys()])].flatMap((actor) => {
    const [was, is] = [olds.get(actor) ?? [], currents.get(actor) ?? []];
    const { pairs, lost, gained } = paired(was, is, LIKENESSES);
    const matched = new Set(pairs.flat());
    // Where the other run did not wait for all, a stanza is missing only if it got one that comes later.
    const isSurplus = (own: readonly Step[], other: Side) => (step: Step) =>
      inStep.has(step) &&
      !meanwhile.has(step.shape.xml) &&
      (other.settled.includes(actor) ||
        own.slice(own.indexOf(step)).some((later) => later.shape.name && matched.has(later)));
    const shown = (step: Step): Pick<Difference, "actor" | "request"> => ({ actor, request: step.request?.shape.xml });
    const comparable = pairs.filter((pair) => pair.every((step) => inStep.has(step)));
    return [
      ...comparable.flatMap(([one, other]) =>
        changes(one, other).map((summary) => ({
          summary,
          ...shown(other),
          before: one.shape.xml,
          after: other.shape.xml,
        })),
      ),
      ...lost
        .filter(isSurplus(was, current))
        .map((step) => ({ summary: `${described(step)} no longer comes`, ...shown(step), before: step.shape.xml })),
      ...gained
        .filter(isSurplus(is, old))
        .map((step) => ({ summary: `${described(step)} now comes`, ...shown(step), after: step.shape.xml })),
      ...reordered(comparable, was, is).map((difference) => ({ ...difference, actor })),
    ];
  });
}

/** From the strictest: what makes two stanzas one and the same, changed or not. */
const LIKENESSES: readonly ((step: Step) => string)[] = [
  ({ request, shape }) => `${request?.shape.xml} ${shape.xml}`,
  ({ request, shape }) => request?.shape.xml ?? outlineOf(shape, ["type", "from", "id", "to"]),
  ({ request, shape }) => request?.shape.xml ?? outlineOf(shape, ["type", "from", "id"]),
  ({ request, shape }) => (request ? kindOf(request.shape) : `${tagOf(shape, ["type", "from"])} ${wordsOf(shape)}`),
  // Presence of another type says something else.
  ({ request, shape }) =>
    request ? kindOf(request.shape) : outlineOf(shape, shape.name === "presence" ? ["type"] : []),
];

function outlineOf(shape: Shape, attributes: readonly string[]): string {
  return `${tagOf(shape, attributes)} ${payloadsOf(shape)} ${wordsOf(shape)}`;
}

function payloadsOf({ children }: Shape): string {
  return children.map((child) => tagOf(child)).join("");
}

/** The bodies in a stanza, at any depth. */
function wordsOf({ name, text, children }: Shape): string {
  return (name === "body" ? text : "") + children.map(wordsOf).join("");
}

/** The steps that count. The harness may log in otherwise on each server, as by registering first, which is no change. */
function ownOf({ steps }: Side, other: Side): Step[] {
  const loginOf = ({ request }: Step): string | undefined => (request?.entry.setup ? kindOf(request.shape) : undefined);
  const shared = new Set([undefined, ...other.steps.map(loginOf)]);
  return steps.filter((step) => counts(step) && shared.has(loginOf(step)));
}

/** When a server asks for acknowledgements, and how a stream ends after its test, is a matter of timing. */
function counts({ shape }: Step): boolean {
  return !/^(<[ra] xmlns="urn:xmpp:sm:|<\/stream:stream>$|<close |$)/.test(shape.xml);
}

/** What a test did of its own accord: its client answers whatever it is asked, and logs in as it is offered to. */
function isAction({ entry, shape }: Step): boolean {
  return entry.direction === "sent" && !entry.setup && !isAnswer(shape);
}

/**
 * A test that asks until it likes the answer asks more often in one run than in another. Only its last try counts, and
 * a stanza that comes `meanwhile` may come once for each.
 */
function withoutPolling(
  before: readonly Step[],
  after: readonly Step[],
): { before: Step[]; after: Step[]; meanwhile: Set<string> } {
  const tries = (steps: readonly Step[]): Map<string, Step[]> =>
    groupBy(steps.filter(isAction), ({ entry, shape }) => `${entry.actor} ${shape.xml}`);
  const [olds, currents] = [tries(before), tries(after)];
  const polls = [...olds].flatMap(([key, one]) => {
    const other = currents.get(key) ?? one;
    return other.length === one.length ? [] : [one, other];
  });
  const early = new Set(polls.flatMap((poll) => poll.slice(0, -1)));
  const all = [...before, ...after];
  const during = (poll: readonly Step[]): Step[] =>
    all.slice(
      all.findIndex((step) => poll.includes(step)),
      all.findLastIndex((step) => poll.includes(step)),
    );
  const keeps = (step: Step): boolean => !early.has(step.request ?? step);
  const meanwhile = new Set(polls.flatMap(during).map(({ shape }) => shape.xml));
  return { before: before.filter(keeps), after: after.filter(keeps), meanwhile };
}

/** The steps before the first action or actor that the other run did not have. What follows has a cause in the test. */
function whileAlike(steps: readonly Step[], others: readonly Step[]): readonly Step[] {
  const actors = new Set(others.map(({ entry }) => entry.actor));
  const left = groupBy(others.filter(isAction), ({ entry }) => entry.actor);
  const end = steps.findIndex((step) => {
    if (!isAction(step)) return step.entry.direction === "sent" && step.entry.setup && !actors.has(step.entry.actor);
    const twin = left.get(step.entry.actor)?.shift();
    return !twin || kindOf(twin.shape) !== kindOf(step.shape);
  });
  return end < 0 ? steps : steps.slice(0, end);
}

function changes(before: Step, after: Step): string[] {
  const asked = after.request && `the answer to ${kindOf(after.request.shape)}`;
  const [was, is] = [outcomeOf(before.shape), outcomeOf(after.shape)];
  if (asked && was !== is) return [`${asked} is now ${is}, not ${was}`];
  // The addresses and the language of a stanza are the router's doing, whatever was asked.
  const envelope = ({ attrs, name, ns }: Shape): Shape => ({
    name,
    ns,
    attrs,
    text: "",
    children: [],
    xml: JSON.stringify(attrs),
  });
  const bare = (shape: Shape): Shape => ({ ...shape, attrs: {} });
  const tag = tagOf(after.shape, ["type"]);
  return [
    ...editsOf(envelope(before.shape), envelope(after.shape), tag),
    ...editsOf(bare(before.shape), bare(after.shape), asked ? `${asked}: ${tag}` : tag),
  ];
}

/** `a result`, or an error by its condition. */
export function outcomeOf({ attrs, children }: Shape): string {
  const details = children.find(({ name }) => name === "error")?.children ?? [];
  const condition = details.find(({ name, ns }) => name !== "text" && ns.endsWith("xmpp-stanzas"));
  return attrs.type === "error" ? `the error ${condition?.name ?? "with no condition"}` : "a result";
}

function described({ request, shape }: Step): string {
  if (request) return `${outcomeOf(shape)} for ${kindOf(request.shape)}`;
  if (shape.name === "iq" || shape.name === "HTTP") return kindOf(shape);
  const payloads = shape.children.filter(({ name }) => !/^(delay|priority|show|status|thread)$/.test(name));
  return tagOf(shape, ["type"]) + [...new Set(payloads.map((child) => tagOf(child)))].join("");
}

/** RFC 6120 §10.1 fixes the order of what one sender sends to one recipient. Of that, only messages have words to go by. */
function reordered(
  pairs: readonly [Step, Step][],
  was: readonly Step[],
  is: readonly Step[],
): Omit<Difference, "actor">[] {
  const worded = pairs.filter(([{ shape }]) => shape.name === "message" && wordsOf(shape));
  return [...groupBy(worded, ([{ shape }]) => `${shape.attrs.from} ${payloadsOf(shape)}`).values()].flatMap((same) => {
    const words = (side: 0 | 1, steps: readonly Step[]): string =>
      JSON.stringify(
        same
          .map((pair) => pair[side])
          .sort((a, b) => steps.indexOf(a) - steps.indexOf(b))
          .map(({ shape }) => wordsOf(shape)),
      );
    const [before, after] = [words(0, was), words(1, is)];
    return before === after || !same[0]
      ? []
      : { summary: `${described(same[0][1])} of one sender come in another order`, before, after };
  });
}
