import * as v from "valibot";
import type { Link, RunningServer, TracedLink } from "../harness/server/running-server.ts";
import { LINK_DIRECTIONS } from "../harness/wire/relay.ts";
import { LINK_SHAPE } from "../harness/wire/shaper.ts";
import { Refusal } from "./json-server.ts";
import { type Route, route } from "./route.ts";
import { ENDPOINTS, TRANSCRIPT } from "./schemas.ts";
import { waitRoute } from "./waits.ts";

/** How the control URL opens links. */
export interface LinkSettings {
  /** Whether a link is traced unless its request says otherwise. */
  readonly trace?: boolean | undefined;
  /** Told of each link that it opens. */
  readonly onLink?: (link: Link | TracedLink) => void;
}

const FAULTS = {
  cut: "Drops its connections at both ends, with their streams unclosed.",
  cutClientEnd: "Drops its connections, and does not tell the server.",
  resume: "Undoes every stall, and delivers what was held.",
};

/** The requests under `/links`. They keep `links` up to date. */
export function linkRoutes(
  server: RunningServer,
  links: Map<string, Link | TracedLink>,
  { trace, onLink }: LinkSettings,
): Route[] {
  let opened = 0;
  function link(id: string): Link | TracedLink {
    const found = links.get(id);
    if (found) return found;
    throw new Refusal(404, `There is no link "${id}". POST /links opens one, and gives its id.`);
  }
  function traced(id: string): TracedLink {
    const found = link(id);
    if ("inject" in found) return found;
    throw new Refusal(409, `The link "${id}" is not traced. Open one with { "trace": true }.`);
  }
  // An account may have more, as the caller keeps it. Both fields are required, so a slip in either is still refused.
  const login = v.object({ username: v.string(), password: v.string() });

  return [
    route({
      line: "POST /links",
      name: "openLink",
      summary: "Opens a way to the server that can be broken, and with `trace` read.",
      body: v.strictObject({ trace: v.optional(v.boolean()), accounts: v.optional(v.array(login)) }),
      answer: v.object({ id: v.string(), endpoints: ENDPOINTS }),
      async act(options): Promise<object> {
        const made = await server.link({ trace, ...options });
        const id = String(++opened);
        links.set(id, made);
        onLink?.(made);
        return { id, endpoints: made.endpoints };
      },
    }),
    ...(["cut", "cutClientEnd", "resume"] as const).map((fault) =>
      route({
        line: `POST /links/{id}/${fault}`,
        name: `${fault}Link`,
        summary: FAULTS[fault],
        act: (_, { id }) => link(id)[fault](),
      }),
    ),
    route({
      line: "POST /links/{id}/stall",
      name: "stallLink",
      summary: "Lets nothing through, in one direction or in both.",
      body: v.strictObject({ direction: v.optional(v.picklist(LINK_DIRECTIONS)) }),
      act: ({ direction }, { id }) => link(id).stall(direction),
    }),
    route({
      line: "POST /links/{id}/shape",
      name: "shapeLink",
      summary: "Makes it slow or narrow, in place of any earlier shape.",
      body: LINK_SHAPE,
      act: (shape, { id }) => link(id).shape(shape),
    }),
    route({
      line: "POST /links/{id}/inject",
      name: "inject",
      summary: "Gives its client a stanza, or any text, as if from the server.",
      body: v.strictObject({ xml: v.string() }),
      takesXml: true,
      act: ({ xml }, { id }) => traced(id).inject(xml),
    }),
    ...(["sent", "received"] as const).map((direction) => {
      const names = {
        line: `POST /links/{id}/${direction}/next`,
        name: direction === "sent" ? "nextSent" : "nextReceived",
        summary: `Takes the first match that its clients have ${direction}, and waits for one.`,
      };
      return waitRoute(names, (id) => {
        const { recording, [direction]: queue } = traced(id);
        return {
          next: (match, options) => queue.next(match, options),
          mask: (text) => recording.mask(text),
        };
      });
    }),
    route({
      line: "GET /links/{id}/transcript",
      name: "linkTranscript",
      summary: "The XML that has passed, secrets masked.",
      answer: TRANSCRIPT,
      act: (_, { id }) => traced(id).transcript(),
    }),
    route({
      line: "DELETE /links/{id}",
      name: "closeLink",
      summary: "Cuts it, and refuses new connections.",
      async act(_, { id }): Promise<void> {
        await link(id).close();
        links.delete(id);
      },
    }),
  ];
}
