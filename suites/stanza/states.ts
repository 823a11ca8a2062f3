/** The types of presence that manage subscriptions. */
export const SUBSCRIPTION_TYPES = ["subscribe", "unsubscribe", "subscribed", "unsubscribed"] as const;

/** One of those types. */
export type SubscriptionType = (typeof SUBSCRIPTION_TYPES)[number];

/** How far a subscription in one direction has come. */
export type Progress = "none" | "pending" | "granted";

/** A state of RFC 6121 Appendix A.1, as its two directions: the user's subscription (`out`) and the contact's (`in`). */
export interface State {
  readonly out: Progress;
  readonly in: Progress;
}

const PROGRESS = ["none", "pending", "granted"] as const;

/** All nine states. */
export const STATES: readonly State[] = PROGRESS.flatMap((out) => PROGRESS.map((inward) => ({ out, in: inward })));

/** The same state as the contact has it. */
export function mirrored(state: State): State {
  return { out: state.in, in: state.out };
}

/** The state after the user sends a stanza: the last column of the tables in Appendix A.2. */
export function afterSending(type: SubscriptionType, state: State): State {
  switch (type) {
    case "subscribe":
      return state.out === "none" ? { ...state, out: "pending" } : state;
    case "unsubscribe":
      return { ...state, out: "none" };
    case "subscribed":
      return state.in === "pending" ? { ...state, in: "granted" } : state;
    case "unsubscribed":
      return { ...state, in: "none" };
  }
}

/** The state after the user receives a stanza: the last column of the tables in Appendix A.3. */
export function afterReceiving(type: SubscriptionType, state: State): State {
  return mirrored(afterSending(type, mirrored(state)));
}

/** A state's name in the RFC, such as `None + Pending Out`. */
export function nameOf(state: State): string {
  const pending = [state.out === "pending" && "Out", state.in === "pending" && "In"].filter(Boolean).join("+");
  const subscription = subscriptionOf(state).replace(/^./, (initial) => initial.toUpperCase());
  return pending ? `${subscription} + Pending ${pending}` : subscription;
}

/** What a roster shows of a state, in the words of `shown`. */
export function inRoster(state: State): string {
  return `${subscriptionOf(state)}${state.out === "pending" ? ", asking" : ""}`;
}

function subscriptionOf(state: State): string {
  if (state.out === "granted") return state.in === "granted" ? "both" : "to";
  return state.in === "granted" ? "from" : "none";
}
