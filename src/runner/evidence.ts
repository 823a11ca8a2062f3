import type { Transport } from "../harness/definition/endpoints.ts";
import type { Stage } from "../harness/stage/stage.ts";
import { NoReproducer } from "../repro/performance.ts";
import { Reproducer, sourceOf } from "../repro/reproducer.ts";
import { writtenStory } from "../repro/written-stories.ts";
import type { FindingRecord, ResultRecord, TestRecord, TranscriptEntry } from "../verdict/results.ts";
import { MASK } from "../verdict/secrets.ts";
import { isSensitive } from "../verdict/sightings.ts";
import { type Blame, blameFor, withBlame } from "./blame.ts";
import type { Lease } from "./lease.ts";
import { notedIn } from "./pin.ts";

/** A subtest that has failed. */
export interface Failed {
  readonly test: TestRecord;
  readonly transport: Transport;
  readonly ownServer: boolean;
  readonly error: Error;
  readonly isInSetUp: boolean;
  readonly isShipped: boolean;
  readonly failure: string;
  readonly finding: FindingRecord | undefined;
  readonly transcript: readonly TranscriptEntry[];
}

/** What lets others see a failure for themselves: the transcript with one entry blamed, and a reproducer. */
export function evidenceOf(
  failed: Failed,
  stage: Stage,
  lease: Lease,
): Pick<ResultRecord, "transcript" | "reproducer" | "noReproducer"> {
  const { test, error, failure, finding, transcript } = failed;
  const { server, suffix, accounts } = stage;
  const traffic = stage.transcript.unmasked();
  let blame = blameFor(error, transcript, (text) => stage.transcript.mask(text));
  try {
    const run = { test, finding, failure, server: server.id, administrator: lease.info.administrator };
    // A written story shows the finding, and not whatever else may make its test fail.
    const written =
      finding && failed.isShipped && server.runtime !== "external" ? writtenStory(test.id, finding.id) : undefined;
    const obstacle = written ? undefined : obstacleTo(failed, stage, lease);
    if (obstacle) throw new NoReproducer(obstacle);
    const reproducer = written
      ? { sign: undefined, source: () => sourceOf(written, run) }
      : new Reproducer({
          ...{ ...run, suffix, accounts, traffic },
          domain: server.domain,
          services: { ...server.services },
          endpoints: { ...server.endpoints },
          noted: notedIn(error),
        });
    blame = blameBy(reproducer, traffic, transcript) ?? blame;
    // A report is often published. Only `repro` sets this, and it writes none.
    const unfit = process.env.XMPP_REPRO === "1" ? undefined : unfitToPublish(failed);
    if (unfit) throw new NoReproducer(unfit);
    return { transcript: withBlame(transcript, blame), reproducer: reproducer.source() };
  } catch (cause) {
    // Whatever went wrong here, the test's own verdict stands.
    const noReproducer =
      cause instanceof NoReproducer ? cause.message : stage.transcript.mask(`it could not be written (${cause})`);
    return { transcript: withBlame(transcript, blame), noReproducer };
  }
}

function unfitToPublish({ finding, isShipped, transcript }: Failed): string | undefined {
  if (finding && isSensitive(finding)) return "it shows a security finding that is still open";
  // The passwords that a shipped test makes up are in its source for all to read.
  const hasSecret = !isShipped && transcript.some(({ setup, xml }) => !setup && xml.includes(MASK));
  return hasSecret ? "it would show a secret that the test sent" : undefined;
}

function obstacleTo(
  { transport, ownServer, isInSetUp, error, finding }: Failed,
  { server, peer }: Stage,
  { info }: Lease,
): string | undefined {
  if (isInSetUp) return "its test fails in set-up";
  if (finding?.intermittent || notedIn(error)?.proof)
    return "it depends on timing, and no story has been written for its test";
  if (server.runtime === "external") return "the server is not one that we started";
  if (peer) return "it takes two servers";
  if (ownServer) return "its test needs a server to itself";
  if (info.expiry) return "it needs a server with short expiries";
  return transport === "starttls" ? undefined : "its actors do not connect by STARTTLS";
}

/** The entry at which a sign shows. A transcript may have other clients' entries between those of the test's own. */
function blameBy(
  { sign }: Pick<Reproducer, "sign">,
  traffic: readonly TranscriptEntry[],
  transcript: readonly TranscriptEntry[],
): Blame | undefined {
  if (!sign) return undefined;
  const { actor, index: at } = sign.blamed;
  const nth = traffic.slice(0, at).filter((entry) => entry.actor === actor).length;
  const index = transcript.flatMap((entry, place) => (entry.actor === actor ? place : []))[nth];
  return index === undefined ? undefined : { index, blame: sign.blamed.isSent ? "unanswered" : "offending" };
}
