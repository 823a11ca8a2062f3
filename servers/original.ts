import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { DefinitionError } from "../src/harness/definition/errors.ts";
import { fileTrouble } from "../src/verdict/errors.ts";
import { readBytes } from "../src/verdict/read-text.ts";
import { isTable, type Setting, type Settings } from "./settings.ts";

/** The name of a setting, a variable or a file that holds a secret. */
export const SECRET =
  /(?:^|[_.-])(?:\w*secret|\w*passw(?:or)?d|pass|passphrase|token|(?:api)?key|credential|authorization|salt)s?$/i;

/** What the copy has in place of a secret. */
export const STAND_IN = "not-the-original";

/** Settings that name a place. */
const PLACE = /(?:^|_)(?:url|dir|path|paths|docroot|outdir|\w*file|\w*files|scripts?)$/;
const PROGRAM = /(?:^|_)(?:command|cmd|program)$/;
const PATH = /^(?:[/~]|[A-Za-z]:[\\/])|(?:^|[\\/])\.\.[\\/]/;
const URL_WITH_PASSWORD = /:\/\/[^/\s]*:[^/\s]*@/;
/** Where packages and the official images keep a config, so where its absolute paths point when it lies elsewhere. */
const USUAL_FOLDER = /^(?:(?:\/usr\/local)?\/etc\/(?:prosody|ejabberd)|\/(?:home|opt)\/ejabberd\/conf)\//;
const LARGEST_FILE = 1 << 20;

const HEADINGS = {
  ours: "Ports, addresses, certificates, logs and folders are ours, in place of",
  outside: "Left out, since they lead to other hosts, programs or ports",
  place: "Left out, since they name a URL, or a file that is secret, missing or not in the config's folder",
  unread: "Not read, since they are secret, missing or not in the config's folder",
  secret: "Secrets are replaced",
  storage: "The storage is ours and starts empty, in place of",
  accounts: "Accounts are kept in the server's own storage, in place of",
  function: "Left out, since they hold a function",
  off: "Switched off as asked",
};

/** Why the copy does not take a setting as it is. */
export type Reason = keyof typeof HEADINGS;

/** The names of the settings to leave out, by the reason. */
export type Rules = Partial<Record<Reason, RegExp>>;

/** The text of a config, or of a file that it includes. */
export function readConfig(path: string): string {
  try {
    return readBytes(path, "config")
      .toString("utf8")
      .replace(/^\uFEFF/, "")
      .replace(/\r\n?/g, "\n");
  } catch (error) {
    const { message, cause } = error as Error;
    if (!cause) throw new DefinitionError(message);
    const remedy = "Check the path, or copy the config and the files that it includes to where you can read them";
    throw new DefinitionError(`Cannot read ${path}: ${fileTrouble(cause)}. ${remedy}.`, { cause });
  }
}

/** An operator's config, and the account of what its copy takes from it and what not. */
export class Original {
  readonly path: string;
  /** The files that come along, by their paths in the copy's config folder. */
  readonly files: Record<string, string> = {};
  readonly #noted = new Map<Reason, Set<string>>();

  constructor(path: string) {
    this.path = path;
  }

  /** Records that the copy lacks something of the original. */
  note(reason: Reason, name: string): void {
    this.#noted.set(reason, (this.#noted.get(reason) ?? new Set<string>()).add(name));
  }

  /** A sentence for each reason that was noted. */
  adjustments(): string[] {
    return Object.entries(HEADINGS).flatMap(([reason, heading]) => {
      const names = this.#noted.get(reason as Reason);
      return names ? `${heading}: ${folded([...names]).join(", ")}.` : [];
    });
  }

  /** The path on this machine of what the file `from` calls `name`. */
  locate(name: string, from = this.path): string {
    const moved = join(dirname(this.path), name.replace(USUAL_FOLDER, ""));
    const isBeside = USUAL_FOLDER.test(name) && (existsSync(moved.replace(/[^\\/]*[*?].*/, "")) || !existsSync(name));
    return isBeside ? moved : resolve(dirname(from), name);
  }

  /** The path of a small file in the config's folder, unless it looks like a secret or like data. */
  ownFile(name: string, from = this.path): string | undefined {
    try {
      const file = realpathSync(this.locate(name, from));
      const inside = relative(realpathSync(dirname(this.path)), file);
      const steps = inside.split(sep);
      if (steps[0] === ".." || isAbsolute(inside) || file === realpathSync(this.path)) return undefined;
      if (steps.some((step) => SECRET.test(step) || SECRET.test(step.replace(/\.\w+$/, "")))) return undefined;
      const about = statSync(file);
      if (!about.isFile() || about.size > LARGEST_FILE) return undefined;
      return /PRIVATE KEY|^SQLite format/.test(readFileSync(file, "latin1")) ? undefined : file;
    } catch {
      return undefined;
    }
  }

  /** The settings as the copy has them: at any depth without secrets, places, programs and what `rules` name. */
  take(settings: Settings, rules: Rules, prefix = ""): Settings {
    const kept = Object.entries(settings).flatMap(([name, value]) => {
      const ruled = (Object.keys(rules) as Reason[]).find((reason) => rules[reason]?.test(name));
      const reason = ruled ?? (PROGRAM.test(name) ? "outside" : undefined);
      if (reason) this.note(reason, prefix + name);
      const taken = reason ? undefined : this.#value(name, value, rules, prefix + name, SECRET.test(name));
      return taken === undefined ? [] : [[name, taken]];
    });
    return Object.fromEntries(kept);
  }

  #value(name: string, value: Setting | undefined, rules: Rules, label: string, secret: boolean): Setting | undefined {
    if (value === null) return void this.note("function", label);
    if (Array.isArray(value)) {
      const items = value.flatMap((item) => [this.#value(name, item, rules, label, secret)].filter(isThere));
      return items.length > 0 || value.length === 0 ? items : undefined;
    }
    if (isTable(value)) {
      if (!secret) return this.take(value, rules, `${label}.`);
      const entries = Object.entries(value).map(([key, item]) => [key, this.#value(key, item, rules, label, true)]);
      return Object.fromEntries(entries);
    }
    if (secret && value !== "" && typeof value !== "boolean") {
      this.note("secret", label);
      return STAND_IN;
    }
    if (typeof value !== "string") return value;
    if (URL_WITH_PASSWORD.test(value)) return void this.note("place", label);
    const mayBeFile =
      /[./]/.test(value) && !/(?:host|domain|admin|server|name|secret|key|password)s?(?:_file)?$/.test(name);
    const file = mayBeFile && this.ownFile(value);
    if (file) {
      // Both servers take a relative path from their config folder, which is where they run.
      const copy = ["own", ...relative(realpathSync(dirname(this.path)), file).split(sep)].join("/");
      this.files[copy] = file;
      return copy;
    }
    // Prosody's firewall has scripts of its own, under `module:`.
    const isPlace = PATH.test(value) || (PLACE.test(name) && !value.startsWith("module:"));
    if (!isPlace) return value;
    this.note("place", value.includes("://") ? label : `${label} (${value})`);
    return undefined;
  }
}

/** A setting that several hosts have stands once, without their names. */
function folded(labels: readonly string[]): string[] {
  const bare = labels.map((label) => label.replace(/^\S+: /, ""));
  const isShared = (name = ""): boolean => bare.indexOf(name) !== bare.lastIndexOf(name);
  return [...new Set(labels.map((label, index) => (isShared(bare[index]) ? (bare[index] as string) : label)))];
}

function isThere(value: Setting | undefined): value is Setting {
  return value !== undefined;
}
