import { existsSync } from "node:fs";
import { type Definition, readPython } from "./python.ts";

const files = new Map<string, readonly Definition[]>();

/** The functions of a shipped suite's stories.py. */
export function storiesOf(suite: string): readonly Definition[] {
  const file = new URL(`../../suites/${encodeURIComponent(suite)}/stories.py`, import.meta.url);
  if (!files.has(suite)) files.set(suite, existsSync(file) ? readPython(file).definitions : []);
  return files.get(suite) ?? [];
}

/**
 * The story that was written for a test whose exchange makes none, such as a race. Its function is named as the test
 * is. Where the test shows several findings, the comment `# Only for ID.` says which of them the story shows.
 */
export function writtenStory(test: string, finding?: string): string | undefined {
  const [suite = "", title = ""] = test.split("/");
  const story = storiesOf(suite).find(({ name }) => name === title.replaceAll("-", "_"));
  const only = /# Only for (\S+)\.\n/.exec(story?.text ?? "")?.[1];
  return only && finding && only !== finding ? undefined : story?.text.replace(story.name, "story");
}

/** Of the tests that show a finding, those that are worth running for its reproducer. */
export function testsToRun(evidence: readonly { test: string; finding: string }[]): readonly string[] {
  const tests = evidence.map(({ test }) => test);
  const written = evidence.filter(({ test, finding }) => writtenStory(test, finding)).map(({ test }) => test);
  // These suites take long, and their exchanges make no story.
  const quick = tests.filter((test) => !/^(cluster|concurrency|restart)\//.test(test));
  return [written, quick].find((some) => some.length > 0) ?? tests;
}
