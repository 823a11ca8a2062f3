import { QUOTED, quote } from "../client/errors.ts";
import { SaslError, StanzaError, StreamError } from "../client/index.ts";
import { type Noted, notedOn, sentence, steady, steadyMismatch } from "../verdict/failure.ts";
import { failureLine, formerLines } from "../verdict/former-lines.ts";
import type { ResultRecord, TranscriptEntry } from "../verdict/results.ts";
import { Exchange } from "./exchange.ts";

/** What a result keeps of its failure in order to recognise it. */
export type Pin = Pick<ResultRecord, "mismatch" | "formerly"> & { readonly failure: string };

/** What tells one run of a test from another. */
export interface Circumstances {
  readonly transcript: readonly TranscriptEntry[];
  /** It ends the test's own names. */
  readonly suffix: string;
  readonly isShipped: boolean;
  /** Takes secrets and the domains of this run out of a text. */
  clean(text: string): string;
}

/** A failure as data, and as the line that a deviation pins. */
export function pinOf(thrown: Error, { transcript, suffix, isShipped, clean }: Circumstances): Pin {
  const error = rootOf(thrown);
  const noted = notedIn(thrown);
  const request = noted?.answers === undefined ? undefined : new Exchange(transcript).request(noted.answers);
  const subject = noted?.subject ?? (request && `the answer to ${request}`);
  const mismatch =
    noted &&
    steadyMismatch(
      { subject: subject && clean(subject), wanted: clean(noted.wanted), seen: clean(noted.seen) },
      suffix,
    );
  const whole = uncut(error);
  const ownLine = whole
    ? steady(clean(whole), suffix)
    : clean(error.name === "TimeoutError" ? steady(asWritten(error.message), suffix) : failureLine(error, suffix));
  const failure = mismatch && !noted?.isWorded ? sentence(mismatch) : ownLine;
  const formerly = formerLines(thrown, suffix, isShipped)
    .map(clean)
    .filter((line) => line !== failure);
  return { failure, mismatch, ...(formerly.length > 0 && { formerly }) };
}

/** What a failure was about, if it is a comparison or a refusal. */
export function notedIn(thrown: Error): Noted | undefined {
  return notedOn(rootOf(thrown)) ?? refusalIn(rootOf(thrown));
}

/** A message with all of the element that it quotes. Ids vary in length, so a line is cut only once they are masked. */
function uncut(error: Error): string | undefined {
  const element = QUOTED.get(error);
  if (!element || !error.message.endsWith(quote(element))) return undefined;
  return error.message.slice(0, -quote(element).length) + element;
}

/** A timeout may quote a filter's source, in which Vite has rewritten imports unless they are in node_modules. */
function asWritten(text: string): string {
  return text.replace(/\(0, ?__vite_ssr_import_\d+__\.(\w+)\)|__vite_ssr_import_\d+__\.(\w+)/g, "$1$2");
}

function rootOf(thrown: Error): Error {
  return thrown.message.startsWith("promise rejected") && thrown.cause instanceof Error ? thrown.cause : thrown;
}

// An error's text is the server's to reword, so only its condition is pinned.
function refusalIn(error: Error): Noted | undefined {
  if (error instanceof StanzaError)
    return { answers: error.stanza?.attrs.id ?? "", wanted: "success", seen: error.condition };
  if (error instanceof StreamError)
    return { subject: "the stream", wanted: "it to go on", seen: `the stream error ${error.condition}` };
  return error instanceof SaslError ? { subject: "the login", wanted: "success", seen: error.condition } : undefined;
}
