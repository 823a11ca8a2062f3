/** What became of one test on one server. */
export type Outcome = "passed" | "failed" | "known" | "unsupported";

/** How strongly a spec asks for what a test checks. */
export type Level = "MUST" | "SHOULD" | "MAY";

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
  /** The recorded deviation that explains a `known` outcome or, with `stale`, the one that no longer occurs. */
  readonly deviation?: { readonly instead?: string; readonly upstream?: string };
  /** A deviation is on record, yet the server did as the spec says. */
  readonly stale?: boolean;
  /** The server was down, so the failure says nothing of the test. */
  readonly serverDown?: boolean;
  /** Kept for `failed` and `known` only, like the log. */
  readonly transcript?: readonly TranscriptEntry[];
  readonly log?: string;
}

/** Trouble with a server as a whole: it did not start, or it crashed or hung. Reported once. */
export interface ServerProblem {
  readonly server: string;
  readonly kind: "start" | "down";
  readonly message: string;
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

/** The content of results.json. */
export interface Results {
  readonly format: 1;
  readonly servers: readonly ServerRecord[];
  readonly tests: readonly TestRecord[];
  readonly results: readonly ResultRecord[];
  readonly problems?: readonly ServerProblem[];
  readonly errors?: readonly RunError[];
  /** The shards that these results come from, for as long as others are missing. */
  readonly shards?: readonly Shard[];
}

/** What the runner hands to the reporter for each subtest, as the task's `meta.xmpp`. */
export interface SubtestRecord {
  readonly server: ServerRecord;
  readonly test: TestRecord;
  readonly result: ResultRecord;
  readonly problem?: ServerProblem;
}
