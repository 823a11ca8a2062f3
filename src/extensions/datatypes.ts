const DATE_TIME = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

/** Reads an XML Schema boolean, which has two spellings. Anything else is false. */
export function readBoolean(text: string | undefined): boolean {
  return ["1", "true"].includes(text?.trim() ?? "");
}

/** Reads a non-negative integer; undefined for anything else. */
export function readCount(text: string | undefined): number | undefined {
  return text !== undefined && /^\s*\+?\d{1,15}\s*$/.test(text) ? Number(text) : undefined;
}

/** Reads an XEP-0082 timestamp, to the millisecond; undefined for anything else. */
export function readDateTime(text: string | undefined): Date | undefined {
  const [stamp, day] = DATE_TIME.exec(text?.trim() ?? "") ?? [];
  if (!stamp || !day) return undefined;
  const date = new Date(stamp);
  // Date would roll 30 February over into March.
  return !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day) ? date : undefined;
}

/** Reads a word from a fixed set; undefined for any other. */
export function readChoice<Choice extends string>(
  text: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  return choices.find((choice) => choice === text);
}
