import { describeCharacter, JIDError, type JIDPart } from "./errors.ts";
import { patterns } from "./unicode-tables.ts";

/** The two string classes of RFC 8264 §4. */
export type StringClass = "identifier" | "freeform";

// The categories of RFC 8264 §9; the exceptions are those of RFC 5892 §2.6.
const ALWAYS_VALID = /[\x21-\x7E\xDF\u03C2\u06FD\u06FE\u0F0B\u3007]/u;
const EXCLUDED = /[\u302E\u302F\u0640\u07FA\u3031-\u3035\u303B]/u;
const CONTEXTUAL = /\p{Join_Control}|[\xB7\u0375\u05F3\u05F4\u30FB\u0660-\u0669\u06F0-\u06F9]/u;
const OLD_HANGUL_JAMO = /[\u1100-\u11FF\uA960-\uA97F\uD7B0-\uD7FF]/u;
const IGNORABLE = /\p{Default_Ignorable_Code_Point}/u;
const LETTER_OR_DIGIT = /[\p{Ll}\p{Lu}\p{Lo}\p{Nd}\p{Lm}\p{Mn}\p{Mc}]/u;
const FREEFORM = /[\p{L}\p{M}\p{N}\p{Zs}\p{S}\p{P}]/u;

/** Throws unless every character belongs to the class, where it stands. */
export function checkClass(part: JIDPart, text: string, stringClass: StringClass): void {
  const characters = [...text];
  for (const [index, character] of characters.entries()) {
    if (CONTEXTUAL.test(character)) {
      if (fitsContext(characters, index, text)) continue;
      throw new JIDError(part, "context", text, `has ${describeCharacter(character)} where RFC 5892 does not allow it`);
    }
    if (!belongs(character, stringClass)) {
      throw new JIDError(part, "character", text, `must not contain ${describeCharacter(character)}`);
    }
  }
}

/** Throws if text with right-to-left characters breaks the Bidi Rule of RFC 5893 §2. */
export function checkBidi(part: JIDPart, text: string): void {
  const { bidiDomain: hasRightToLeft, bidiS1RTL, bidiS2, bidiS3, bidiS4EN, bidiS4AN } = patterns();
  if (!hasRightToLeft.test(text)) return;
  // Rule 5 allows no right-to-left character in a left-to-right string, so only rules 1 to 4 can be met.
  const [first = ""] = text;
  const mixesDigits = bidiS4EN.test(text) && bidiS4AN.test(text);
  if (bidiS1RTL.test(first) && bidiS2.test(text) && bidiS3.test(text) && !mixesDigits) return;
  throw new JIDError(part, "bidi", text, "mixes writing directions in a way that RFC 5893 does not allow");
}

function belongs(character: string, stringClass: StringClass): boolean {
  if (ALWAYS_VALID.test(character)) return true;
  if (EXCLUDED.test(character) || OLD_HANGUL_JAMO.test(character) || IGNORABLE.test(character)) return false;
  if (stringClass === "freeform") return FREEFORM.test(character);
  return LETTER_OR_DIGIT.test(character) && character.normalize("NFKC") === character;
}

/** The rules of RFC 5892 appendix A. */
function fitsContext(characters: string[], index: number, text: string): boolean {
  const before = characters[index - 1] ?? "";
  const after = characters[index + 1] ?? "";
  switch (characters[index]) {
    case "\u200C":
      return patterns().combiningClassVirama.test(before) || breaksCursiveJoin(characters, index);
    case "\u200D":
      return patterns().combiningClassVirama.test(before);
    case "\xB7":
      return before === "l" && after === "l";
    case "\u0375":
      return /\p{Script=Greek}/u.test(after);
    case "\u05F3":
    case "\u05F4":
      return /\p{Script=Hebrew}/u.test(before);
    case "\u30FB":
      return /[\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Han}]/u.test(text);
    default:
      return !(/[\u0660-\u0669]/.test(text) && /[\u06F0-\u06F9]/.test(text));
  }
}

function breaksCursiveJoin(characters: string[], index: number): boolean {
  // The pattern is not anchored, so it must not see another non-joiner, which might satisfy it instead.
  const start = characters.slice(0, index).lastIndexOf("\u200C") + 1;
  const end = characters.indexOf("\u200C", index + 1);
  return patterns().validZWNJ.test(characters.slice(start, end < 0 ? undefined : end).join(""));
}
