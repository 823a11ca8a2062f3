/** What the parser accepts at most. Each applies to one stanza or document; `Infinity` lifts it. */
export interface XMLLimits {
  /** Levels of nesting; the stanza itself is the first. */
  maxDepth: number;
  /** Attributes on one element, namespace declarations included. */
  maxAttributes: number;
  /** Elements in one stanza. An empty one costs four bytes to send and far more to keep. */
  maxElements: number;
  /** Size of one stanza in UTF-8, from its first `<` to its last `>`. */
  maxStanzaBytes: number;
}

/** The limits that apply unless others are given. */
export const DEFAULT_LIMITS: Readonly<XMLLimits> = Object.freeze({
  maxDepth: 256,
  maxAttributes: 256,
  maxElements: 250_000,
  maxStanzaBytes: 16 * 1024 * 1024,
});

/** Fills in the defaults, and refuses a value such as NaN that would silently switch a limit off. */
export function resolveLimits(given?: Partial<XMLLimits>): XMLLimits {
  if (!given) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(limits, name)) {
      throw new RangeError(`There is no XML limit "${name}". Use one of ${Object.keys(limits).join(", ")}.`);
    }
    if (value === undefined) continue;
    if (value !== Infinity && !(Number.isInteger(value) && value > 0)) {
      throw new RangeError(`The XML limit ${name} must be a positive integer or Infinity, not ${value}.`);
    }
    limits[name as keyof XMLLimits] = value;
  }
  return limits;
}
