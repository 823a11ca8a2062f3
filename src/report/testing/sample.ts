import type { ResultRecord, Results, ServerRecord } from "../results.ts";

/** The record of a server with an id such as `prosody@0.12.3+sqlite`. */
export function serverRecord(id: string): ServerRecord {
  const [name = "", version = "", variant] = id.split(/[@+]/);
  return { id, name, version, runtime: "process", ...(variant && { variant }) };
}

/** A result whose test and server are made up from their ids. */
export type Brief = readonly [
  test: string,
  server: string,
  outcome: ResultRecord["outcome"],
  more?: Partial<ResultRecord>,
];

/** The results of a made-up run. */
export function sample(...briefs: Brief[]): Results {
  return {
    format: 1,
    servers: [...new Set(briefs.map(([, server]) => server))].map(serverRecord),
    tests: [...new Set(briefs.map(([test]) => test))].map((id) => ({
      id,
      suite: id.split("/")[0] ?? id,
      title: `title of ${id}`,
      spec: "XEP-0045",
      section: "7.2",
      level: "MUST",
      url: "https://xmpp.org/extensions/xep-0045.html#enter",
    })),
    results: briefs.map(([test, server, outcome, more]) => ({ test, server, outcome, ms: 5, ...more })),
  };
}

/** Text that would act, in one view or another, if it were not kept as text. */
export const HOSTILE =
  "</script><img src=x onerror=alert(1)> ]]> \u001b[2J\u009b\u0000\u0007\r\u202e\ud800 | ``` [a](javascript:b) &amp; \"'\n::error::x";

/** A run in which everything that a server or a test can write is hostile. */
export function hostileSample(): Results {
  const text = HOSTILE;
  const result = { server: text, ms: 1, message: text, failure: text, log: text };
  const transcript = [{ actor: text, direction: "sent", at: 1, xml: text } as const];
  const test = { suite: text, title: text, spec: text, section: text, url: "javascript:alert(1)" };
  return {
    format: 1,
    servers: [{ id: text, name: text, version: text, runtime: text }],
    tests: [
      { ...test, id: `a${text}` },
      { ...test, id: `b${text}` },
    ],
    results: [
      { ...result, test: `a${text}`, outcome: "failed", transcript },
      { ...result, test: `b${text}`, outcome: "known", deviation: { instead: text, upstream: "javascript:alert(1)" } },
    ],
    problems: [{ server: text, kind: "down", message: text }],
    errors: [{ kind: "load", file: text, message: text }],
  };
}

/** A run of `tests` tests on four servers, in which every tenth result fails, with a transcript and a log. */
export function largeSample(tests: number): Results {
  const servers = ["ejabberd@23.01", "ejabberd@24.12", "prosody@0.12.3", "prosody@13.0.1"];
  const xml = `<message to="bob@localhost" type="chat"><body>${"é".repeat(100)}</body></message>`;
  const transcript = Array.from({ length: 10 }, (_, at) => ({ actor: "alice", direction: "sent", at, xml }) as const);
  const failure = {
    message: "expected forbidden",
    failure: "expected forbidden",
    transcript,
    log: "debug line\n".repeat(20),
  };
  const briefs = Array.from({ length: tests * servers.length }, (_, at): Brief => {
    const test = Math.floor(at / servers.length);
    return [
      `suite${test % 7}/test-${test}`,
      servers[at % servers.length] ?? "",
      at % 10 ? "passed" : "failed",
      at % 10 ? {} : failure,
    ];
  });
  return sample(...briefs);
}
