import type { Traffic } from "../../client/index.ts";
import { withMarkers } from "../../verdict/markers.ts";
import type { TranscriptEntry } from "../../verdict/results.ts";
import type { Element } from "../../xml/index.ts";
import { abridged, maskSecrets, maskTraffic } from "./masking.ts";
import { type EntryKind, Excerpt, LEFT_OUT, merged } from "./trace/excerpt.ts";
import type { Recording } from "./trace/recording.ts";

/** What crossed a wire: XML, or else the text of the protocol that `wire` names. */
export type WireTraffic = Traffic & Pick<TranscriptEntry, "wire">;

type Piece = Traffic & Omit<TranscriptEntry, "xml">;

const PIECES: EntryKind<Piece> = {
  speaker: ({ actor }) => actor,
  notice: (piece) => ({ ...piece, direction: "received", data: LEFT_OUT, setup: false }),
};

/** The XML of one test. It keeps elements as they are, so that a test that passes never pays for serialising them. */
export class Transcript {
  /** Is told of each piece as it is recorded, also of those that a long transcript lets go. */
  listener: ((actor: string, traffic: Traffic) => void) | undefined;
  readonly #began = performance.now();
  #ended = Infinity;
  readonly #secrets = new Set<string>();
  #traffic = new Excerpt(PIECES);
  /** Also those that the excerpt has let go, for as long as the test holds them. */
  readonly #pieces = new WeakMap<Element, Piece>();
  readonly #traces = new Map<Recording, (username: string) => string>();

  /** Adds one piece of an actor's traffic. `setup` marks the traffic of logging in. */
  record(actor: string, traffic: WireTraffic, setup: boolean): void {
    const { data, direction, wire } = traffic;
    const piece = { data, direction, wire, actor, setup, at: performance.now() };
    this.#traffic.add(piece);
    if (typeof piece.data !== "string") this.#pieces.set(piece.data, piece);
    this.listener?.(actor, traffic);
  }

  /** Forgets all but these stanzas, unless none of them is on record. */
  narrowTo(stanzas: readonly Element[] = []): void {
    const pieces = [...new Set(stanzas)].flatMap((stanza) => this.#pieces.get(stanza) ?? []);
    if (pieces.length === 0) return;
    this.#traffic = new Excerpt(PIECES);
    for (const piece of pieces.sort((one, other) => one.at - other.at)) this.#traffic.add(piece);
  }

  /** Shows a traced link's clients beside the actors, each under what `nameOf` makes of its username. */
  include(recording: Recording, nameOf: (username: string) => string): void {
    this.#traces.set(recording, nameOf);
  }

  /** Names a secret to hide wherever it stands. */
  hide(secret: string): void {
    this.#secrets.add(secret);
  }

  /** `text` without this test's secrets. */
  mask(text: string): string {
    return this.#withoutTracedSecrets(maskSecrets(text, this.#secrets));
  }

  /** The latest entries, oldest first, secrets masked. Long ones are cut short, unless `inFull`. */
  entries({ inFull = false } = {}): TranscriptEntry[] {
    const own = this.#traffic.all().map(({ actor, direction, at, data, setup, wire }) => {
      const masked = this.#withoutTracedSecrets(maskTraffic(String(data), this.#secrets));
      return {
        actor,
        direction,
        at,
        xml: inFull ? masked : abridged(masked),
        ...(setup && { setup }),
        ...(wire && { wire }),
      };
    });
    return withMarkers(merged([own, ...this.#traced()])).map((entry) => ({
      ...entry,
      at: Math.round(entry.at - this.#began),
    }));
  }

  /** Notes that the test is over, or was at this time, and that what follows only clears up. */
  end(at = performance.now()): void {
    this.#ended = at;
  }

  /** What the test's own connections sent and received until it was over, with its secrets. It is not for a report. */
  unmasked(): TranscriptEntry[] {
    return this.#traffic
      .all()
      .filter(({ at }) => at <= this.#ended)
      .map(({ data, at, ...entry }) => ({ ...entry, at: Math.round(at - this.#began), xml: String(data) }));
  }

  #withoutTracedSecrets(text: string): string {
    return [...this.#traces.keys()].reduce((rest, trace) => trace.mask(rest), text);
  }

  #traced(): TranscriptEntry[][] {
    // An actor that connects through a traced link is on record already.
    const bound = this.#traffic
      .all()
      .map(({ data }) => typeof data !== "string" && data.getChild("bind")?.getChildText("jid"));
    const sessions = new Set(bound.filter((jid) => typeof jid === "string"));
    const actors = new Set(this.#traffic.all().map(({ actor }) => actor));
    return [...this.#traces].map(([recording, nameOf]) =>
      recording.moments(sessions).map((entry) => {
        const name = nameOf(entry.actor);
        return {
          ...entry,
          actor: actors.has(name) ? `${name}/client` : name,
          xml: maskSecrets(entry.xml, this.#secrets),
        };
      }),
    );
  }
}
