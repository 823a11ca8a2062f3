import type { RuntimeChoice } from "../harness/runtimes/choose-runtime.ts";
import type { Evidence } from "../verdict/known/finding-file.ts";
import type { Results } from "../verdict/results.ts";
import { suiteFiles, suiteNames } from "./suites.ts";
import { TestIndex } from "./test-index.ts";

/** The variant on which tests show a finding, such as `+sqlite`, or nothing if the default will do. */
export function variantFor(evidence: readonly Evidence[]): string {
  const named = evidence.flatMap(({ variants }) => variants ?? "default");
  const [first = "default"] = named;
  return first === "default" || named.includes("default") ? "" : `+${first.replace("default+", "")}`;
}

/** Runs the shipped tests of these ids for their reproducers, also those of open security findings. It writes no report. */
export async function runForReproducers(
  ids: readonly string[],
  servers: readonly string[],
  runtime: RuntimeChoice,
): Promise<Results> {
  const pattern = [...new Set(ids)].map((id) => id.replace(/[^\w/-]/g, "\\$&")).join("|");
  // Before Vitest and our plugin load, since both they and the workers read it.
  Object.assign(process.env, {
    XMPP_SERVERS: servers.join(","),
    XMPP_RUNTIME: runtime,
    XMPP_GREP: `^(${pattern})$`,
    XMPP_REPRO: "1",
  });
  const files = suiteNames()
    .filter((suite) => ids.some((id) => id.startsWith(`${suite}/`)))
    .flatMap(suiteFiles);
  return (await import("./run-suites.ts")).runSuites(files, new TestIndex(), undefined);
}
