import type { TestRecord } from "../verdict/results.ts";

/** The shipped suites that are about connections, passwords or accounts. */
const SUITES = ["accounts", "login", "restart", "transports"];
/** Streams, STARTTLS, SASL and binding. */
const SECTIONS = /^RFC 6120 §[4-7](\.|$)/;

/** Whether a shipped test is about how a client gets in, so that its actors must take no shortcut. */
export function needsFullPath({ record, namesTransports }: { record: TestRecord; namesTransports?: boolean }): boolean {
  return (
    Boolean(namesTransports) || SUITES.includes(record.suite) || SECTIONS.test(`${record.spec} §${record.section}`)
  );
}
