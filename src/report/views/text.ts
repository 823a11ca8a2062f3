import type { ResultRecord, TranscriptEntry } from "../results.ts";

// Control characters, the marks that reorder text, and what XML cannot hold.
const UNPRINTABLE = /(?![\n\t])[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Spells out the characters that a terminal or a parser would act on, so that what a server wrote stays text. */
export function printable(text: string): string {
  return text
    .replaceAll("\r\n", "\n")
    .replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Printable text on one line. */
export function oneLine(text: string): string {
  return printable(text).replace(/[\n\t]+/g, " ");
}

/** Cuts text to about `limit` characters, keeping both ends: an exchange ends with its failure. */
export function clip(text: string, limit: number): string {
  if (text.length <= limit) return text;
  return `${text.slice(0, limit / 2)} [… ${text.length - limit} characters left out …] ${text.slice(-limit / 2)}`;
}

/** The URL if it is a web address. Any other scheme could run code when followed. */
export function webUrl(url: string | undefined): string | undefined {
  return url && /^https?:\/\//i.test(url) && URL.canParse(url) ? new URL(url).href : undefined;
}

/** A failure's message, after the line that a known file would pin if the message does not hold it. */
export function failureText({ failure = "", message = "" }: ResultRecord): string {
  return message.includes(failure) ? message : `${failure}\n${message}`;
}

/** A test's XML in order, a line for each piece, without the traffic of logging in unless there is nothing else. */
export function transcriptLines(transcript: readonly TranscriptEntry[] = []): string[] {
  const proper = transcript.filter((entry) => !entry.setup);
  const entries = proper.length > 0 ? proper : transcript;
  const width = entries.reduce((widest, { actor }) => Math.max(widest, actor.length), 0);
  return entries.map(({ at, actor, direction, xml }) => {
    return `${String(Math.round(at)).padStart(5)} ms  ${actor.padEnd(width)} ${direction === "sent" ? "→" : "←"} ${xml}`;
  });
}
