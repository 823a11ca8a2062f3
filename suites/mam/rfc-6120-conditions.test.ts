// An archive may make what it can of these queries. If it refuses one, RFC 6120 has the condition.
import { expect } from "vitest";
import { submitForm, xml } from "xmpp-integration/client";
import { needs } from "xmpp-integration/vitest";
import { NS_MAM, NS_RSM } from "../kit/archives/payloads.ts";
import { refusalOf } from "../kit/rooms/outcomes.ts";
import { iq } from "../kit/stanzas.ts";
import { test } from "./fixtures.ts";

for (const [what, child] of Object.entries({
  "a form that does not say what kind it is": () => submitForm(undefined, { start: "2020-01-01T00:00:00Z" }),
  "a page size that is no number": () => xml("set", { xmlns: NS_RSM }, xml("max", {}, "many")),
})) {
  test(`the refusal of ${what} is bad-request`, { spec: "RFC 6120 §8.3.3.1", level: "MAY" }, async ({
    empty: { reader, address },
  }) => {
    const query = iq({ type: "set", to: address }, xml("query", { xmlns: NS_MAM }, child()));

    const refusal = await refusalOf(reader.request(query));

    needs(refusal, "The archive answers the query.");
    expect(refusal).toBeStanzaError("bad-request");
  });
}
