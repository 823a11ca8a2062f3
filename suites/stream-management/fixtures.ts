import type { Element, RawStream } from "../../src/extensions/index.ts";
import { type Account, UnsupportedError } from "../../src/index.ts";
import { type Actor, integration, type SubtestOptions } from "../../src/vitest/index.ts";
import { authenticate, secure } from "../stanza/streams.ts";
import { answerTo, NS_SM, sm } from "./wire.ts";

/** A session that can be resumed. */
export interface Resumable {
  /** Its first stream, on which no stanza has been sent or received since enabling. */
  readonly stream: RawStream;
  readonly id: string;
  /** Asks to resume on a new stream, having handled `h` stanzas. */
  resume(h: number): Promise<{ stream: RawStream; answer: Element }>;
}

/** The options of a test of one section, for servers that offer stream management. */
export function about(spec: string, level: SubtestOptions["level"]): SubtestOptions {
  return { spec, level, requires: { stream: NS_SM } };
}

/** The suite's runner. */
export const test = integration()
  .extend({
    /** The account of the raw streams. */
    user: ({ account }) => account("user"),
  })
  .extend({
    /** Opens a stream that is ready to bind or to resume, by default as `user`. */
    authenticated:
      ({ raw, user }) =>
      async (account: Account = user): Promise<RawStream> =>
        authenticate(await secure(await raw()), account),
    /** bob, by way of `link`, with a session that is suspended when its connection breaks. */
    async mobile({ actor, link }): Promise<Actor> {
      const bob = await actor("bob", { link });
      resumptionId(await bob.streamManagement.enable({ resume: "manual" }));
      return bob;
    },
  })
  .extend({
    /** A stream of `user` with a resource. */
    async bound({ authenticated }): Promise<RawStream> {
      const stream = await authenticated();
      await stream.bind("raw");
      return stream;
    },
  })
  .extend({
    /** The same with acknowledgements on, and no resumption. */
    async managed({ bound }): Promise<RawStream> {
      expectEnabled(await answerTo(bound, sm("enable")));
      return bound;
    },
    /** The same with resumption. */
    async session({ bound, authenticated }): Promise<Resumable> {
      const id = resumptionId(await answerTo(bound, sm("enable", { resume: "true" })));
      async function resume(h: number): ReturnType<Resumable["resume"]> {
        const stream = Object.assign(await authenticated(), { jid: bound.jid });
        return { stream, answer: await answerTo(stream, sm("resume", { previd: id, h })) };
      }
      return { stream: bound, id, resume };
    },
  });

function expectEnabled(answer: Element): void {
  if (!answer.is("enabled", NS_SM)) throw new Error(`expected <enabled/>, but got ${answer}`);
}

// Nothing advertises resumption: a server shows that it has none by leaving it out of <enabled/>.
function resumptionId(answer: Element): string {
  expectEnabled(answer);
  if (!["true", "1"].includes(answer.attrs.resume ?? "")) throw new UnsupportedError("The server resumes no streams.");
  return answer.attrs.id ?? "";
}
