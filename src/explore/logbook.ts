import { shellWord } from "../report/wording.ts";
import { recordedDeviations } from "../runner/known.ts";
import { optionFlagsOfThisRun, settingsOfThisRun } from "../runner/rerun.ts";
import { cite } from "../verdict/citation.ts";
import { slug } from "../verdict/identity.ts";
import { type Judgement, judgeBy } from "../verdict/judge.ts";
import { uniqueBy } from "../verdict/matrix.ts";
import type { Observation, ResultRecord, ServerRecord, TestRecord } from "../verdict/results.ts";
import { isSensitive } from "../verdict/sightings.ts";
import type { Breach, Rule } from "./rule.ts";
import { type Played, STREAMS_LAST } from "./story.ts";

interface Entry extends Judgement {
  readonly model: string;
  readonly seed: number;
  readonly breach: Breach;
  /** It did not happen again when its story was played again. */
  readonly isElusive?: boolean;
}

/** What the stories on one server have shown: the rules that were checked, and each distinct way of breaking one. */
export class Logbook {
  readonly #server: ServerRecord;
  readonly #records: string | undefined;
  readonly #checked = new Map<string, TestRecord>();
  readonly #entries = new Map<string, Entry>();
  readonly #lacks = new Map<string, string>();

  constructor(server: ServerRecord, records: string | undefined) {
    this.#server = server;
    this.#records = records;
  }

  /** Notes a story, and gives those of its breaches that neither an earlier story nor a finding has. */
  enter(model: string, seed: number, { checked, breaches }: Played): [key: string, breach: Breach][] {
    for (const test of [...checked].map((rule) => testOf(model, rule))) this.#checked.set(test.id, test);
    return [...breaches].filter(([key, breach]) => {
      const earlier = this.#entries.get(`${model} ${key}`);
      if (earlier && (earlier.verdict.outcome === "failed" || isShorter(earlier.breach, breach))) return false;
      const test = testOf(model, breach.rule);
      const recorded = [test, brokenBy(breach, test)].flatMap((one) =>
        recordedDeviations(one, this.#server, { deviations: this.#records }),
      );
      const judgement = judgeBy(recorded, [breach.failure]);
      this.#entries.set(`${model} ${key}`, { model, seed, breach, ...judgement });
      return judgement.verdict.outcome === "failed";
    });
  }

  /** Takes a breach's shrunk form, or notes that there is none. */
  replace(model: string, key: string, breach: Breach | undefined): void {
    const entry = this.#entries.get(`${model} ${key}`) as Entry;
    this.#entries.set(`${model} ${key}`, { ...entry, ...(breach ? { breach } : { isElusive: true }) });
  }

  /** Notes that the server lacks what a model needs. */
  enterLack(model: string, reason: string): void {
    this.#lacks.set(model, reason);
  }

  /** Whether the server lacks what a model needs. */
  lacks(model: string): boolean {
    return this.#lacks.has(model);
  }

  /** A result for each rule that held, and one for each way in which a rule was broken. */
  observations(): Observation[] {
    const entries = [...this.#entries.values()];
    const broken = new Set(entries.map(({ model, breach }) => testOf(model, breach.rule).id));
    const row = (test: TestRecord, result: Omit<ResultRecord, "test" | "server" | "ms">) => ({
      test,
      result: { test: test.id, server: this.#server.id, ms: 0, ...result },
    });
    const rows = uniqueBy(
      [
        ...[...this.#lacks].map(([model, message]) =>
          row(testOf(model, STREAMS_LAST), { outcome: "unsupported", message }),
        ),
        ...[...this.#checked.values()]
          .filter(({ id }) => !broken.has(id))
          .map((test) => row(test, { outcome: "passed" })),
        ...entries.map((entry) => {
          const { rule, failure, transcript } = entry.breach;
          const own = brokenBy(entry.breach, testOf(entry.model, rule));
          const { outcome, finding, recordedFor } = entry.verdict;
          const deviation = outcome === "known" ? entry.verdict.deviation : undefined;
          return row(own, { outcome, finding, recordedFor, deviation, failure, transcript, ...this.#account(entry) });
        }),
      ],
      ({ test }) => test.id,
    );
    return [{ server: this.#server, records: this.#records }, ...rows, ...entries.map(({ finding }) => ({ finding }))];
  }

  #account({ model, seed, breach, finding, isElusive }: Entry): Pick<ResultRecord, "message" | "story"> {
    const elusive = isElusive && "It did not recur when the story was played again, so timing has a part in it.";
    const message = [breach.failure, breach.detail, elusive].filter(Boolean).join("\n");
    if (finding && isSensitive(finding)) return { message };
    const flags = settingsOfThisRun(["XMPP_RUNTIME", "XMPP_KNOWN"]).flatMap(({ flag }) => flag.map(shellWord));
    const command = `npx xmpp-integration explore --server {servers} --model ${model} --seed ${seed} --seconds 0`;
    const rerun = [command, ...flags, ...optionFlagsOfThisRun().map(shellWord)].join(" ");
    return { message, story: { seed, rerun, source: breach.source } };
  }
}

function testOf(model: string, { title, spec, level, record }: Rule): TestRecord {
  if (record) return record;
  return { id: `explore/${model}-${slug(title)}`, suite: "explore", title: `${model}: ${title}`, ...cite(spec), level };
}

/** The test under which one way of breaking a rule is reported. */
function brokenBy({ failure }: Breach, rule: TestRecord): TestRecord {
  return { ...rule, id: `${rule.id}/${slug(failure)}`, title: `${rule.title} (${failure})` };
}

function isShorter(one: Breach, other: Breach): boolean {
  return one.source.length <= other.source.length;
}
