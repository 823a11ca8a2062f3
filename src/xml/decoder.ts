import { isUtf8 } from "node:buffer";

const NOTHING = Buffer.alloc(0);
const LONE_SURROGATE = /\p{Cs}/u;

/** The text of a chunk, up to its first encoding fault if it has one. */
export interface Decoded {
  text: string;
  valid: boolean;
}

/**
 * Turns chunks into whole characters. Unlike a fatal TextDecoder it keeps the text before a fault,
 * so the stanzas that precede bad bytes are delivered however the bytes were split.
 */
export class Decoder {
  #heldBytes: Buffer = NOTHING;
  #heldSurrogate = "";

  /** Whether the last chunk stopped inside a character. */
  get midCharacter(): boolean {
    return this.#heldBytes.length > 0 || this.#heldSurrogate !== "";
  }

  decode(chunk: Uint8Array | string): Decoded {
    if (chunk.length === 0) return { text: "", valid: true };
    if (typeof chunk === "string") return this.#heldBytes.length ? { text: "", valid: false } : this.#string(chunk);
    return this.#heldSurrogate ? { text: "", valid: false } : this.#bytes(chunk);
  }

  #string(chunk: string): Decoded {
    let text = this.#heldSurrogate + chunk;
    const last = text.charCodeAt(text.length - 1);
    this.#heldSurrogate = last >= 0xd800 && last <= 0xdbff ? text.slice(-1) : "";
    if (this.#heldSurrogate) text = text.slice(0, -1);
    const fault = text.search(LONE_SURROGATE);
    return fault < 0 ? { text, valid: true } : { text: text.slice(0, fault), valid: false };
  }

  #bytes(chunk: Uint8Array): Decoded {
    let bytes =
      this.#heldBytes.length === 0 && Buffer.isBuffer(chunk) ? chunk : Buffer.concat([this.#heldBytes, chunk]);
    const whole = wholeLength(bytes);
    this.#heldBytes = NOTHING;
    if (whole < bytes.length) {
      this.#heldBytes = Buffer.from(bytes.subarray(whole));
      bytes = bytes.subarray(0, whole);
    }
    if (isUtf8(bytes)) return { text: bytes.toString(), valid: true };
    return { text: bytes.toString("utf8", 0, validLength(bytes)), valid: false };
  }
}

/** How many bytes the character that starts with this one has. 1 for a byte that starts none. */
function sequenceLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

/** The length without an unfinished last character. */
function wholeLength(bytes: Buffer): number {
  for (let index = bytes.length - 1; index >= 0 && index >= bytes.length - 3; index--) {
    const byte = bytes[index] ?? 0;
    const continuation = (byte & 0xc0) === 0x80;
    if (!continuation) return index + sequenceLength(byte) > bytes.length ? index : bytes.length;
  }
  return bytes.length;
}

function validLength(bytes: Buffer): number {
  let index = 0;
  while (index < bytes.length) {
    const lead = bytes[index] ?? 0;
    const end = index + sequenceLength(lead);
    if (lead >= 0x80 && !isUtf8(bytes.subarray(index, end))) break;
    index = end;
  }
  return index;
}
