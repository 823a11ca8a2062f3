import type { Noted } from "../verdict/failure.ts";
import { attributeOf } from "../verdict/markers.ts";
import type { TranscriptEntry } from "../verdict/results.ts";
import { notedIn } from "./pin.ts";

/** One entry of a transcript, and what it is blamed for. */
export interface Blame {
  readonly index: number;
  readonly blame: NonNullable<TranscriptEntry["blame"]>;
}

const NOTHING = /^(none|nothing|"(none|nothing|silence|no answer|not sent)")$/;

/** A transcript with one entry blamed for the failure. */
export function withBlame(transcript: readonly TranscriptEntry[], blamed: Blame | undefined): TranscriptEntry[] {
  return transcript.map((entry, index) =>
    index === blamed?.index ? { ...entry, marker: undefined, blame: blamed.blame } : entry,
  );
}

/** The entry that a failure is about. `mask` hides in a text what the transcript hides. */
export function blameFor(
  error: Error,
  transcript: readonly TranscriptEntry[],
  mask: (text: string) => string,
): Blame | undefined {
  const noted: Partial<Noted> = notedIn(error) ?? {};
  const last = (blame: Blame["blame"], picks: (entry: TranscriptEntry) => boolean): Blame | undefined => {
    const direction = blame === "unanswered" ? "sent" : "received";
    const fits = (entry: TranscriptEntry): boolean => entry.direction === direction && picks(entry);
    const own = transcript.findLastIndex((entry) => !entry.setup && fits(entry));
    const index = own >= 0 ? own : transcript.findLastIndex(fits);
    return index < 0 ? undefined : { index, blame };
  };
  const id = noted.answers;
  const came = noted.stanza?.came && mask(noted.stanza.came);
  const { actor } = noted.stanza ?? {};
  const known =
    (came && last("offending", (entry) => entry.xml.includes(came) && (!actor || entry.actor === actor))) ||
    (id && last("offending", (entry) => attributeOf(entry, "id") === id));
  if (known) return known;

  const isStep = (entry: TranscriptEntry): boolean =>
    !entry.marker && !isFarewell(entry) && !/^<iq [^>]*type="result"/.test(entry.direction === "sent" ? entry.xml : "");
  if (error.name === "TimeoutError" || (noted.stanza && !came)) return last("unanswered", isStep);
  // The test made a value of what came. Its words are often found again in the stanza that it came from.
  const words = quoted(noted.seen).filter((word) => !quoted(noted.wanted).includes(word));
  const says = ({ xml }: TranscriptEntry): boolean =>
    words.some((word) => [`"${word}"`, `>${word}<`, `<${word} `, `: ${word}\n`].some((form) => xml.includes(form)));
  const isAbsence = NOTHING.test(noted.seen ?? "");
  const final = transcript.findLast(isStep);
  return (
    (isAbsence ? undefined : last("judged", (entry) => !entry.setup && isStep(entry) && says(entry))) ??
    (isAbsence && final?.direction === "sent" ? last("unanswered", isStep) : last("judged", isStep)) ??
    // Nothing at all came, as when the server hangs up on a request.
    last("unanswered", isStep)
  );
}

function quoted(text = ""): string[] {
  return [...text.matchAll(/"([^"]+)"/g)].flatMap(([, whole = ""]) => [whole, whole.replace(/.* /, "")]);
}

/** The end of a stream or a session, which clearing up after a failure adds to a transcript. */
function isFarewell({ xml, direction }: TranscriptEntry): boolean {
  return /^(<\/stream:stream>|<close )/.test(xml) || (direction === "sent" && /<body [^>]*type="terminate"/.test(xml));
}
