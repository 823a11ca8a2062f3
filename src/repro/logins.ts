import type { Move } from "./moves.ts";
import type { Names } from "./names.ts";
import { literal } from "./python.ts";

/** A usual step of a login, which the runtime takes by itself. */
export interface Negotiation {
  readonly method: "secure" | "authenticate" | "bind";
  /** Python. */
  readonly argument: string;
  /** The account was removed, and the test made it again by other means. */
  readonly isMadeAnew?: boolean;
  /** The steps that it stands for. */
  readonly steps: readonly Move[];
}

const isHeader = (move: Move | undefined): move is Move => move?.element?.localName === "stream";

/** The attributes of a stream header beyond the usual ones, as Python; or nothing, if the header is odd in another way. */
export function headerArgument({ element }: Move): string | undefined {
  const { xmlns, "xmlns:stream": prefix, to, version, ...rest } = element?.attrs ?? {};
  if (
    xmlns !== "jabber:client" ||
    prefix !== "http://etherx.jabber.org/streams" ||
    to !== "⟦DOMAIN⟧" ||
    version !== "1.0"
  )
    return undefined;
  const more = Object.entries(rest).map(([name, value]) => ` ${name}='${value}'`);
  return more.length > 0 ? literal(more.join("")) : "";
}

/** The usual step of a login that starts with this move and succeeded, if there is one. */
export function negotiationAt(step: Move, moves: readonly Move[], names: Names): Negotiation | undefined {
  const later = moves.filter(({ actor, index }) => actor === step.actor && index > step.index);
  const next = later.filter(({ isStep }) => isStep);
  const { element } = step;
  if (isHeader(step) && next[0]?.element?.is("starttls") && isHeader(next[1])) {
    const argument = step.setup ? "" : headerArgument(next[1]);
    if (headerArgument(step) === undefined || argument === undefined) return undefined;
    const isRegistering = step.setup && next[2]?.text.includes("jabber:iq:register");
    return { method: "secure", argument, steps: [step, ...next.slice(0, isRegistering ? 3 : 2)] };
  }
  // The harness's own actors may have skipped TLS, on a port that a story does not have.
  if (step.setup && isHeader(step) && /^<auth |jabber:iq:register/.test(next[0]?.text ?? "")) {
    const isRegistering = !next[0]?.element?.is("auth");
    return { method: "secure", argument: "", steps: [step, ...next.slice(0, isRegistering ? 1 : 0)] };
  }
  if (element?.is("auth")) {
    const end = later.find(({ isSent }) => !isSent);
    const [restart] = next;
    const [authzid, username = "", password] = Buffer.from(element.text(), "base64").toString().split("\0");
    const account = names.accountOf(username);
    const isSaid = (text = ""): boolean =>
      moves.some((move) => move.isStep && move.index < step.index && move.text.includes(text));
    const isMadeAnew = password !== names.passwordOf(username) && isSaid("<remove/>") && !isSaid(password);
    const isUsual = !authzid && (isMadeAnew || password === names.passwordOf(username));
    if (!end?.element?.is("success") || !isHeader(restart) || !account || !isUsual) return undefined;
    if (!step.setup && headerArgument(restart) !== "") return undefined;
    return { method: "authenticate", argument: account, isMadeAnew, steps: [step, restart] };
  }
  const resource = element?.getChild("bind")?.getChildText("resource");
  const answer = later.find(({ isSent }) => !isSent)?.element;
  if (resource && answer?.attrs.type === "result")
    return { method: "bind", argument: literal(resource), steps: [step] };
  return undefined;
}
