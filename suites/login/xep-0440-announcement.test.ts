import { expect } from "vitest";
import type { RawStream } from "xmpp-integration/client";
import { needs } from "xmpp-integration/vitest";
import { bindingTypes, mechanismsOf, offerOf } from "../kit/login/wire.ts";
import { secure } from "../kit/streams.ts";
import { test } from "./fixtures.ts";

const spec = "XEP-0440 §3";

function announced(stream: RawStream): (string | undefined)[] {
  const types = bindingTypes(stream);
  needs(types, "The server does not announce types of channel binding.");
  return types.sort();
}

test("the announcement has a binding, and each has a type", { spec: "XEP-0440 §2", level: "MUST" }, ({ named }) => {
  expect(announced(named), "the announced bindings").not.toEqual([]);
  expect(announced(named), "the announced bindings").not.toContain(undefined);
});

test("tls-server-end-point is announced", {
  spec,
  level: "MUST",
  transports: ["starttls", "directTls", "websocket"],
}, ({ named }) => {
  expect(announced(named), "the announced bindings").toContain("tls-server-end-point");
});

test("a binding that is stronger than the certificate's is announced", { spec, level: "SHOULD" }, ({ named }) => {
  const types = announced(named);

  expect(types, "the announced bindings").toContainEqual(expect.stringMatching(/^tls-(exporter|unique)$/));
});

test("tls-unique is not announced over TLS 1.3", { spec: "RFC 9266 §3", level: "MUST" }, ({ named }) => {
  needs(named.channelBinding("tls-exporter"), "The connection does not use TLS 1.3.");

  expect(announced(named), "the announced bindings").not.toContain("tls-unique");
});

// A client must take either half alone for an attack, and give up.
test("types and mechanisms that bind are offered together or not at all", {
  spec,
  level: "MUST",
  transports: "all",
}, async ({ named, raw }) => {
  announced(await secure(await raw({ transport: "starttls" })));

  const binds = mechanismsOf(offerOf(named, "SASL")).some((name) => name.endsWith("-PLUS"));
  const halves = [binds && "mechanisms", bindingTypes(named) && "types"].filter(Boolean).join(" and ");
  expect(halves || "nothing", "the offer of channel binding").toBeOneOf(["mechanisms and types", "nothing"]);
});
