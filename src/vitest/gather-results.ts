import { stripVTControlCharacters } from "node:util";
import type { SerializedError, TestCase, TestModule } from "vitest/node";
import { buildResults } from "../verdict/build.ts";
import { ruleOf } from "../verdict/every-stanza.ts";
import { cellKey } from "../verdict/matrix.ts";
import type { Results, RunError, Shard, SubtestRecord } from "../verdict/results.ts";
import { originFinder, type Starter } from "./test-origin.ts";

/** Makes results of a Vitest run. Whatever failed outside a subtest becomes one of its `errors`. */
export function gatherResults(
  modules: readonly TestModule[],
  unhandled: readonly SerializedError[],
  shard?: Shard,
  starter: Starter = "cli",
): Results {
  const originOf = originFinder(starter);
  const records = new Map<string, SubtestRecord>();
  const errors: RunError[] = [];
  for (const module of modules) {
    const file = module.relativeModuleId;
    const tests = [...module.children.allTests()];
    for (const error of [module, ...module.children.allSuites()].flatMap((suite) => suite.errors())) {
      errors.push({ kind: tests.length === 0 ? "load" : "other", file, message: describe(error) });
    }
    for (const test of tests) {
      const record = subtestRecord(test);
      if (record && records.has(cellKey(record.result))) {
        const message = `${record.test.id} ran twice on ${record.server.id}. Give each test its own title, and name each server once.`;
        errors.push({ kind: "other", file, message });
      } else if (record) {
        // A breach of a rule for every stanza is seen again by running the test that met it.
        const others = record.others?.map((one) =>
          one.test && one.result?.failure
            ? { ...one, test: { ...one.test, rerun: originOf(test, record.test, ruleOf(one.result)).rerun } }
            : one,
        );
        const origin = originOf(test, record.test);
        records.set(cellKey(record.result), { ...record, others, test: { ...record.test, ...origin } });
      } else if (test.result().state === "failed")
        errors.push({ kind: "other", file, message: `${test.fullName}: ${failureOf(test)}` });
    }
  }
  for (const error of unhandled) errors.push({ kind: "other", message: describe(error) });

  const observed = [...records.values()].flatMap((record) => [record, ...(record.others ?? [])]);
  return buildResults(observed, { grep: process.env.XMPP_GREP, errors, shard });
}

/** What the runner recorded for a test, if it is a subtest that ran. */
export function subtestRecord(test: TestCase): SubtestRecord | undefined {
  const record = (test.meta() as { xmpp?: SubtestRecord }).xmpp;
  if (!record || record.result.outcome === "failed" || test.result().state !== "failed") return record;
  // Strict mode or a hook failed it afterwards, which is nothing that a deviation could pin.
  return { ...record, result: { ...record.result, outcome: "failed", message: failureOf(test), failure: undefined } };
}

/** Names a sharded job by what it was asked to run, less any secrets in the URL of a server. */
export function jobName(choices: readonly string[]): string {
  return choices
    .map((choice) => choice.replace(/^(\w+:\/\/)(?:.*@)?([^?]*).*/, "$1$2"))
    .sort()
    .join(" ");
}

function failureOf(test: TestCase): string {
  return stripVTControlCharacters((test.result().errors ?? []).map((error) => error.message).join("\n"));
}

function describe({ name = "Error", message, stack = "" }: SerializedError): string {
  const frames = stack.split("\n").filter((line) => /^\s+at /.test(line));
  return stripVTControlCharacters([`${name}: ${message}`, ...frames.slice(0, 5)].join("\n"));
}
