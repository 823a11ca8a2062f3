import { BaseSequencer, type TestSpecification } from "vitest/node";
import { serversOfThisRun, shippedServers } from "../../servers/index.ts";
import { recordsOf } from "./records.ts";
import type { TestIndex } from "./test-index.ts";

/**
 * Runs the files with a known failure first, from the smallest up, and then the rest from the largest down, as Vitest
 * does. A failing test may wait out a timeout, and at the end of a run there would be nothing else to do meanwhile.
 */
export function failingFirst(index: Pick<TestIndex, "testsOf">): typeof BaseSequencer {
  return class extends BaseSequencer {
    override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
      const sorted = await super.sort(files);
      if (files.length <= this.ctx.config.maxWorkers) return sorted;
      const failing = knownToFail();
      const leads = sorted.filter(({ moduleId }) => index.testsOf(moduleId)?.some(({ id }) => failing.has(id)));
      return [...new Set([...leads.reverse(), ...sorted])];
    }
  };
}

/** A guess will do, so versions do not count, and a config or a checkout goes by its path. */
function knownToFail(): Set<string> {
  const servers = shippedServers.filter(({ name }) => serversOfThisRun().some((spec) => spec.includes(name)));
  return new Set(servers.flatMap(({ name }) => recordsOf(name).evidence.map(({ test }) => test)));
}
