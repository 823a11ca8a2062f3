import { JIDError, type JIDPart } from "./errors.ts";

const MAX_BYTES = 1023;
/** No character is composed of more than four others, each of at most two UTF-16 units. */
const MAX_INPUT_LENGTH = 8 * MAX_BYTES;

/** Refuses, before any work is done, input that normalisation could not bring within the limit. */
export function checkInputLength(part: JIDPart, input: string): void {
  if (input.length > MAX_INPUT_LENGTH) checkLength(part, input);
}

/** Throws unless a normalised part has 1 to 1023 bytes (RFC 7622 §3.1). */
export function checkLength(part: JIDPart, text: string): void {
  if (text === "") throw new JIDError(part, "empty", text, "is empty");
  if (text.length * 3 <= MAX_BYTES) return;
  const bytes = Buffer.byteLength(text);
  if (bytes > MAX_BYTES) throw new JIDError(part, "length", text, `has ${bytes} bytes; the limit is ${MAX_BYTES}`);
}
