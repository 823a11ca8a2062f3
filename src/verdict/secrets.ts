/** What stands in for a secret. */
export const MASK = "••••";

/** A shorter secret is masked only between quotes: "bot" or "test" would blot out addresses and words. */
export const SHORTEST_SECRET = 6;

const MOST_SECRETS = 200_000;
const WORD = /^\p{L}+$/u;
/** The fields of results that name things, that were written before the run, or that were masked and then packed. */
const NAMING =
  /^(?:id|test|server|peer|suite|name|version|variant|runtime|kind|outcome|level|actor|direction|findings?|security|title|source|url|modulesBySpec|recording)$/;

/** Secrets, each in all its spellings. Masking takes one pass over a text, however many there are. */
export class Secrets {
  readonly #all = new Set<string>();
  /** Spelling them out waits for the first text, which a run that passes may never have. */
  #pending: string[] = [];
  readonly #spellings = new Set<string>();
  /** The lengths of the spellings that start alike, longest first. */
  readonly #lengths = new Map<number, number[]>();

  add(secret: string | undefined): void {
    if (!secret || this.#all.has(secret) || this.#all.size >= MOST_SECRETS) return;
    this.#all.add(secret);
    this.#pending.push(secret);
  }

  /** `text` without any of them. */
  mask(text: string): string {
    for (const secret of this.#pending) this.#index(secret);
    this.#pending = [];
    let [masked, from] = ["", 0];
    for (let at = 0; at < text.length; at++) {
      const length = this.#lengths.get(startOf(text, at))?.find((one) => this.#standsAt(text, at, one));
      if (!length) continue;
      // Two secrets may overlap, and no part of either may stay.
      if (at >= from) masked += text.slice(from, at) + MASK;
      from = Math.max(from, at + length);
    }
    return masked + text.slice(from);
  }

  #index(secret: string): void {
    const isShort = secret.length < SHORTEST_SECRET;
    const quoted = (): string[] => escapesOf(secret).flatMap((one) => [`"${one}"`, `'${one}'`]);
    for (const spelling of isShort ? quoted() : [...escapesOf(secret), ...base64Of(secret)]) {
      this.#spellings.add(spelling);
      const lengths = this.#lengths.get(startOf(spelling, 0)) ?? [];
      if (!lengths.includes(spelling.length))
        this.#lengths.set(
          startOf(spelling, 0),
          [...lengths, spelling.length].sort((a, b) => b - a),
        );
    }
  }

  #standsAt(text: string, at: number, length: number): boolean {
    const found = text.slice(at, at + length);
    if (found.length < length || !this.#spellings.has(found)) return false;
    if (!isWord(found) || !this.#all.has(found)) return true;
    // A password such as "secret" is also part of longer words, and the name of elements and attributes.
    const before = text.slice(Math.max(at - 3, 0), at);
    const isInside = /(?:\p{L}|<\/?)$/u.test(before) && !/(?:\\[nrt]|%[0-9A-F]{2})$/.test(before);
    return !isInside && !/^(?:\p{L}|=["'])/u.test(text.slice(at + length, at + length + 2));
  }
}

/** All the secrets that this process knows: those of configs, of the environment and of accounts. */
export const SECRETS = new Secrets();

/** Whether a secret is only letters, and so may turn up in any text by chance. */
export function isWord(secret: string): boolean {
  return WORD.test(secret);
}

/** A secret as it is, and as XML, JSON, Lua, Erlang, a URL or a shell would quote it, also one within another. */
export function escapesOf(secret: string): string[] {
  if (/^[\w-]*$/.test(secret)) return [secret];
  const text = secret.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const inXml = [text, text.replaceAll(">", "&gt;")]
    .flatMap((one) => [one, one.replaceAll('"', "&quot;")])
    .flatMap((one) => ["'", "&apos;", "&#39;", "&#x27;"].map((apostrophe) => one.replaceAll("'", apostrophe)));
  const bytewise = (one: string, code: (byte: number) => string): string =>
    one.replace(/[^ -~]+/g, (run) => [...Buffer.from(run)].map(code).join(""));
  const inStrings = [...new Set([secret, ...inXml])].flatMap((one) => {
    const json = JSON.stringify(one).slice(1, -1);
    return [
      one,
      json,
      json.replaceAll("'", "\\'"),
      one.replace(/[\\']/g, "\\$&"),
      one.replaceAll("\\", "\\\\"),
      json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
      bytewise(one, (byte) => `\\x${byte.toString(16).padStart(2, "0")}`),
      bytewise(one.replace(/[\\"']/g, "\\$&"), (byte) => `\\${String(byte).padStart(3, "0")}`),
    ];
  });
  const inUrl = encodeURIComponent(Buffer.from(secret).toString());
  const inForm = String(new URLSearchParams({ "": secret })).slice(1);
  const asPassword = Object.assign(new URL("xmpp://host"), { password: secret }).password;
  const inQuotes = ["'\\''", `'"'"'`, "''"].map((apostrophe) => secret.replaceAll("'", apostrophe));
  const all = [...inStrings, inUrl, inForm, inForm.replaceAll("+", "%20"), asPassword, ...inQuotes];
  return [...new Set(all)].sort((a, b) => b.length - a.length);
}

/** Results with `SECRETS` masked in all its free text, at any depth. */
export function withoutSecrets<T>(value: T): T {
  if (typeof value === "string") return SECRETS.mask(value) as T;
  if (Array.isArray(value)) return value.map(withoutSecrets) as T;
  if (typeof value !== "object" || value === null) return value;
  const isNaming = (key: string, field: unknown): boolean =>
    NAMING.test(key) || (key === "tests" && Array.isArray(field) && typeof field[0] === "string");
  const fields = Object.entries(value).map(([key, field]) => [
    key,
    isNaming(key, field) ? field : withoutSecrets(field),
  ]);
  return Object.fromEntries(fields);
}

/** The characters of Base64 that depend on the secret alone, for each place that it can have in a group of three bytes. */
function base64Of(secret: string): string[] {
  return [0, 1, 2].map((shift) => {
    const bytes = Buffer.from("\0".repeat(shift) + secret);
    return bytes.toString("base64").slice(Math.ceil((shift * 4) / 3), Math.floor((bytes.length * 4) / 3));
  });
}

function startOf(text: string, at: number): number {
  return (text.charCodeAt(at) << 14) ^ (text.charCodeAt(at + 1) << 7) ^ text.charCodeAt(at + 2);
}
