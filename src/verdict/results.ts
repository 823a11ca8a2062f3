/** What became of one test on one server. */
export type Outcome = "passed" | "failed" | "known" | "unsupported";

/** How strongly a spec asks for what a test checks. */
export type Level = "MUST" | "SHOULD" | "MAY";

/** What a finding does to users, worst first. */
export const IMPACTS = ["security", "data-loss", "interop", "cosmetic"] as const;

/** One of `IMPACTS`. */
export type Impact = (typeof IMPACTS)[number];

/** How bad a security finding is, worst first. */
export const SEVERITIES = ["critical", "high", "medium", "low"] as const;

/** The parts of a server that a config may leave out, and with them the findings in those parts. */
export const OFFERS = ["archive", "avatars", "blocking", "muc", "pep", "plain", "pubsub", "push", "upload"] as const;

/** One of `OFFERS`. */
export type Offer = (typeof OFFERS)[number];

/** One cause in one server, however many tests show it. */
export interface FindingRecord {
  /** `SERVER/NAME`, such as `ejabberd/plain-authzid`. */
  readonly id: string;
  /** What the server does. */
  readonly title: string;
  /** A user's known file may leave it out. */
  readonly impact?: Impact;
  readonly severity?: (typeof SEVERITIES)[number];
  /** Of a security finding: who can do what to whom, starting from what access. */
  readonly threat?: string;
  /** The upstream releases that have it, for a reader, such as `23.01 to 24.12`. */
  readonly versions?: string;
  /** The release that fixed it. */
  readonly fixedIn?: string;
  /** Where the fix is not known: the first release that was run and no longer has it. */
  readonly goneBy?: string;
  /** Debian's revision that has the fix as a patch, though upstream's release of that version has the finding. */
  readonly patchedIn?: string;
  /** A change of the server's config that avoids it, as a sentence. */
  readonly setting?: string;
  /** The upstream report. */
  readonly upstream?: string;
  /** What to know before acting: that it rests on newer spec text, on a default, or on specs that disagree. */
  readonly note?: string;
  /** It depends on timing, so a run may not show it. */
  readonly intermittent?: boolean;
}

/** One server of a run. */
export interface ServerRecord {
  /** `name@version`, then `+variant` if there is one. */
  readonly id: string;
  readonly name: string;
  readonly version: string;
  /** `process`, `container`, or `external` for a server that was already up. */
  readonly runtime: string;
  /** What sets it apart from the server's default set-up, such as `sqlite`. */
  readonly variant?: string;
  /** The version of the distribution's package, such as `13.0.1-1+deb13u1`, since patches leave `version` as it is; or a checkout's `commit …`. */
  readonly revision?: string;
  /** A sentence for each way in which it differs from the stock server, or from the config that it copies. */
  readonly adjustments?: readonly string[];
  /** The ids of the security findings on record for this version and what it offers, tested in the run or not. */
  readonly security?: readonly string[];
  /** What `--server` was given for it, less any secrets. */
  readonly spec?: string;
  /** The tracebacks and crashes in its log, one entry for each cause. */
  readonly errors?: readonly ServerError[];
  /** For a spec that XEP-0479 requires, what gives it to this software, such as `mod_carbons`. */
  readonly modulesBySpec?: Readonly<Record<string, string>>;
}

/** One cause of tracebacks or crashes in a server's log. */
export interface ServerError {
  /** Where it happened and what went wrong. */
  readonly line: string;
  readonly count: number;
  /** The ids of the tests that were running, those that most often were first. */
  readonly tests: readonly string[];
  /** It is on record, in a known file or as the `finding`. */
  readonly known?: boolean;
  readonly finding?: string;
}

/** One traceback or crash, as one test saw it. */
export interface LoggedError {
  /** The same for all who saw it. */
  readonly id: string;
  readonly line: string;
  /** The same for all that have one cause. */
  readonly place: string;
  readonly test?: string | undefined;
  /** The test that had last ended, for when none was running. */
  readonly after?: string | undefined;
}

/** One test, whatever it ran on. */
export interface TestRecord {
  readonly id: string;
  readonly suite: string;
  readonly title: string;
  readonly spec?: string;
  readonly section?: string;
  readonly level?: Level;
  readonly url?: string;
  /** The revision of the XEP that a shipped test was read against. */
  readonly revision?: string;
  /** Where it is declared, and the text of that declaration. */
  readonly source?: { readonly file: string; readonly line: number; readonly text?: string };
  /** The command that runs it alone. `{servers}` stands for the `spec` of a result's server, and of its peer. */
  readonly rerun?: string;
}

/** One piece of XML between an actor and its server, secrets masked. */
export interface TranscriptEntry {
  readonly actor: string;
  readonly direction: "sent" | "received";
  /** Milliseconds since the test began. */
  readonly at: number;
  readonly xml: string;
  /** Set on the traffic of logging in, which views fold away. */
  readonly setup?: boolean;
  /** One of our markers or its answer, which only tell a test when to stop waiting. Views fold them away. */
  readonly marker?: boolean;
  /**
   * On at most one entry. `offending`: it came, and breaks the rule. `unanswered`: it was sent, and what had to follow
   * never came. `judged`: the failure names no stanza, and this is the one that it most likely rests on.
   */
  readonly blame?: "offending" | "unanswered" | "judged";
  /** The protocol below XMPP that it belongs to. `xml` may then be other text, such as a request with its headers. */
  readonly wire?: "http" | "websocket" | "tls";
}

/** A failure as data. Each part is the same on every run. */
export interface Mismatch {
  /** What was looked at, such as "bob's role". An assertion may leave it unsaid. */
  readonly subject?: string;
  readonly wanted: string;
  readonly seen: string;
}

/** One test on one server. */
export interface ResultRecord {
  readonly test: string;
  readonly server: string;
  /** In a federated test, the id of the second server. */
  readonly peer?: string;
  readonly outcome: Outcome;
  /** The failure, or why the test is unsupported. */
  readonly message?: string;
  readonly ms: number;
  /** The failure in one line that is the same on every run: what a deviation pins. */
  readonly failure?: string;
  /** What that line is made of, where the failure is a comparison. */
  readonly mismatch?: Mismatch;
  /** The lines that earlier releases gave for the same failure, which stored known files and results have. */
  readonly formerly?: readonly string[];
  /** The recorded deviation that explains a `known` outcome or, with `stale`, the one that no longer occurs. */
  readonly deviation?: { readonly instead?: string; readonly upstream?: string };
  /** The id of the finding that the failure shows or, with `stale` or `gone`, that the test no longer shows. */
  readonly finding?: string;
  /**
   * The server whose record was used, such as `prosody@13.0.8`, if this one has none of its own. A `known` failure is
   * just that of a neighbouring version. A `failed` one, on a server that was already up, is just that of a shipped one.
   */
  readonly recordedFor?: string;
  /** Good news: the test passed, though it fails on the `recordedFor` server. Unlike `stale`, it asks for no edit. */
  readonly gone?: boolean;
  /** The test failed before it reached its own subject, so the failure says nothing of its spec section. */
  readonly setUp?: boolean;
  /** A deviation is on record, yet the server did as the spec says. */
  readonly stale?: boolean;
  /** A fault that depends on timing is on record for it, so another run may give `passed` for `known`, or the reverse. */
  readonly intermittent?: boolean;
  /** The server was down, so the failure says nothing of the test. */
  readonly serverDown?: boolean;
  /** From `explore`: the seed of the story that failed, the command that replays it, and the same as a suite's test. */
  readonly story?: { readonly seed: number; readonly rerun: string; readonly source: string };
  /** Kept for `failed` and `known` only, like the log. */
  readonly transcript?: readonly TranscriptEntry[];
  readonly log?: string;
  /** With `--record`, whatever the outcome: the whole exchange, as JSON, by gzip, in Base64. */
  readonly recording?: string;
  /** A Python file that shows the failure. It has not been played. Of a finding's tests on one server, only one has it. */
  readonly reproducer?: string;
  /** Why the failure can have none, as a clause. */
  readonly noReproducer?: string;
}

/** Trouble with a server as a whole: it did not start, or it crashed or hung. Reported once. */
export interface ServerProblem {
  readonly server: string;
  readonly kind: "start" | "down";
  /** With `start`: nothing is known against the server itself, but no test can be set up on it. */
  readonly setUp?: boolean;
  readonly message: string;
  /** With `down`: the ids of the tests that were running. */
  readonly tests?: readonly string[];
  /** Those that took a fresh server down when each was run alone. Missing if that was not tried. */
  readonly killers?: readonly string[];
}

/** Trouble that belongs to no subtest. */
export interface RunError {
  /** `load`: a file's tests never ran. `other`: an unhandled error, or a failure in a hook or a plain test. */
  readonly kind: "load" | "other";
  readonly file?: string;
  readonly message: string;
}

/** One part of a run that was split. */
export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
  /** What was asked for, which all shards of one run have in common. */
  readonly job: string;
}

/** One thing that keeps a server from a level of XEP-0479. */
export interface ComplianceReason {
  /** A spec was not tested, is absent, or is departed from; or some of its tests gave no verdict. */
  readonly kind: "untested" | "missing" | "departure" | "doubt";
  readonly text: string;
  /** The spec, or the section that is departed from. */
  readonly url?: string;
  /** A result that shows it. */
  readonly result?: { readonly test: string; readonly server: string };
}

/** One server at one level of XEP-0479. */
export interface ComplianceRecord {
  readonly server: string;
  readonly category: "Core" | "Web" | "IM" | "Mobile" | "A/V";
  readonly level: "Core" | "Advanced";
  /** `departures`: all is there, with faults. `missing`: a required feature is absent. */
  readonly verdict: "supported" | "departures" | "missing" | "not judged";
  /** Whether nothing stands against it: the verdict is `supported`. */
  readonly met: boolean;
  /** False if the run did not test all that the level requires. It is then neither met nor denied. */
  readonly judged: boolean;
  /** What keeps it from being met: specs that were not tested, findings, failures and missing features. */
  readonly because: readonly string[];
  /** The same, each with its links. */
  readonly reasons: readonly ComplianceReason[];
}

/** The new failures on one server that look like one fault. */
export interface CauseRecord {
  readonly server: string;
  /** The request that they share, and the wrong answer. */
  readonly summary: string;
  /** The best example first. */
  readonly tests: readonly string[];
}

/** The content of results.json. */
export interface Results {
  readonly format: 1;
  /** When the run ended, in UTC, as in `2026-01-31T12:00:00.000Z`. */
  readonly date?: string;
  /** The pattern that chose the tests, if the run had one. */
  readonly grep?: string;
  /** Whether an error in a server's log that is on no record fails the run. */
  readonly failOnServerErrors?: boolean;
  readonly servers: readonly ServerRecord[];
  readonly tests: readonly TestRecord[];
  readonly results: readonly ResultRecord[];
  readonly findings?: readonly FindingRecord[];
  /** Judged anew from the results whenever a report is written. */
  readonly compliance?: readonly ComplianceRecord[];
  /** The largest first. Grouped anew from the results whenever a report is written. */
  readonly causes?: readonly CauseRecord[];
  readonly problems?: readonly ServerProblem[];
  readonly errors?: readonly RunError[];
  /** The shards that these results come from, for as long as others are missing. */
  readonly shards?: readonly Shard[];
}

/** One thing that a run saw: a result with its test and server, or trouble with a server. Results are built of these. */
export interface Observation {
  readonly server?: ServerRecord;
  readonly test?: TestRecord;
  readonly result?: ResultRecord;
  readonly finding?: FindingRecord;
  /** The path of what is on record for the server. */
  readonly records?: string;
  /** The parts that the server was found to have, if it was asked. */
  readonly offers?: readonly Offer[];
  readonly problem?: ServerProblem;
  /** From the server's log. */
  readonly logged?: readonly LoggedError[];
}

/** What the runner hands to the reporter for each subtest, as the task's `meta.xmpp`. */
export interface SubtestRecord extends Observation {
  readonly server: ServerRecord;
  readonly test: TestRecord;
  readonly result: ResultRecord;
  /** What else was seen: of the peer, of the rules for every stanza, or of a server that went down before a rerun. */
  others?: readonly Observation[];
  /** The server's log, and how many bytes of it had been read by the subtest's end. */
  readonly log?: { readonly file: string; readonly read: number };
}
