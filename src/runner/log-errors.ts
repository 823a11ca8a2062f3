import { closeSync, openSync, readSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { SHIPPED } from "../../servers/shipped.ts";
import { logPosition } from "../harness/server/server-log.ts";
import { maskSecrets } from "../harness/wire/masking.ts";
import type { LoggedError, SubtestRecord } from "../verdict/results.ts";

/** Any log is read in every format, since a definition of a user's own may run a shipped server under any name. */
const LOG_FORMATS = SHIPPED.map(({ log }) => log);
const MOST_BYTES = 16 << 20;
/** A crash report goes on with the state of its process, which says nothing of the cause. */
const MOST_OF_AN_ENTRY = 8000;
/** For how long a log must not grow to count as complete, and the most such waits. */
const QUIET = { ms: 150, times: 10 };
const LONGEST_LINE = 300;
/** Addresses, ids and places in memory, which differ from run to run. */
const VARYING = /[^\s'"<>(]+@[^\s'"<>)]+|\b0x[0-9a-f]+\b|\b[0-9a-f]{8}[0-9a-f-]*\b/gi;

/** The tracebacks and crashes in one server's log, which is read once as it grows. */
export class LogErrors {
  readonly #file: string | undefined;
  readonly #found: (LoggedError & { readonly at: number })[] = [];
  #read: number;
  #told = 0;
  #lastTest: string | undefined;

  constructor(file: string | undefined, from = 0) {
    this.#file = file;
    this.#read = from;
  }

  /** The log, and how much of it has been read. */
  get progress(): SubtestRecord["log"] {
    return this.#file ? { file: this.#file, read: this.#read } : undefined;
  }

  /** For the last read. A process that crashes closes its connection first, and nothing says when it has been logged. */
  async settled(): Promise<void> {
    for (let size = 0, waits = 0; size < this.mark() && waits < QUIET.times; waits++) {
      size = this.mark();
      await pause(QUIET.ms);
    }
  }

  /** Where the log ends now. */
  mark(): number {
    return logPosition(this.#file);
  }

  /** The errors since a mark, as those of a test that ran since then, after any earlier ones that were not yet given. */
  since(mark: number, test?: string): LoggedError[] {
    this.catchUp();
    const first = this.#found.findLastIndex(({ at }) => at < mark) + 1;
    const errors = this.#found.slice(Math.min(first, this.#told));
    this.#told = this.#found.length;
    const after = this.#lastTest;
    this.#lastTest = test;
    return errors.map(({ at, ...error }) => (at < mark ? { ...error, after } : { ...error, test }));
  }

  /** Reads what is new. The log goes with its server, so call this before that is stopped. */
  catchUp(): void {
    for (let text = this.#next(); text; text = this.#next()) {
      for (const { at, lines } of entriesOf(text, this.#read)) {
        const entry = Buffer.from(lines.join("\n").slice(0, MOST_OF_AN_ENTRY), "latin1").toString();
        const cause = LOG_FORMATS.map((format) => format.causeOf(entry)).find(Boolean);
        if (!cause) continue;
        const line = maskSecrets(cause.line).replace(VARYING, "…").slice(0, LONGEST_LINE).trim();
        this.#found.push({ id: `${this.#file}:${at}`, at, line, place: cause.place ?? line });
      }
      this.#read += text.length;
    }
  }

  /** The next whole lines, a character for each byte, so that every process finds an error at the same offset. */
  #next(): string {
    const size = Math.min(this.mark() - this.#read, MOST_BYTES);
    if (!this.#file || size <= 0) return "";
    const buffer = Buffer.alloc(size);
    let descriptor: number;
    try {
      descriptor = openSync(this.#file, "r");
    } catch {
      // Another process has just stopped the server.
      return "";
    }
    const text = buffer.toString("latin1", 0, readSync(descriptor, buffer, 0, size, this.#read));
    closeSync(descriptor);
    return text.slice(0, text.lastIndexOf("\n") + 1 || (size === MOST_BYTES ? size : 0));
  }
}

/** Adds to the record of a server's last subtest what the server has logged since. */
export async function addLogTail(record: SubtestRecord): Promise<void> {
  const { log, server, records, test, others = [] } = record;
  const errors = new LogErrors(log?.file, log?.read);
  await errors.settled();
  record.others = [...others, { server, records, logged: errors.since(0, test.id) }];
}

function entriesOf(text: string, offset: number): { readonly at: number; readonly lines: string[] }[] {
  const entries: { at: number; lines: string[] }[] = [];
  let at = offset;
  for (const raw of text.split("\n")) {
    const line = stripVTControlCharacters(raw.slice(0, MOST_OF_AN_ENTRY));
    if (entries.length === 0 || LOG_FORMATS.some(({ entry }) => entry.test(line))) entries.push({ at, lines: [] });
    entries.at(-1)?.lines.push(line);
    at += raw.length + 1;
  }
  return entries;
}
