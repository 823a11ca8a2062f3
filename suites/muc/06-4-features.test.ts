import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { needs, setUp } from "xmpp-integration/vitest";
import { NS_RSM } from "../kit/archives/payloads.ts";
import { NS_MUC } from "../kit/rooms/namespaces.ts";
import { ping } from "../kit/stanzas.ts";
import { test } from "./fixtures.ts";

test("a room that answers a self-ping itself advertises that", { spec: "XEP-0410 §3.3", level: "SHOULD" }, async ({
  room,
  alice,
}) => {
  await setUp("a self-ping succeeds", () => alice.ping(room.me), { optional: true });
  const forwarded = await alice.all(xml("iq", { type: "get" }, ping()), { via: room });
  needs(forwarded.length === 0, "The room forwards a self-ping.");

  const advertised = await alice.disco.supports(room.address, `${NS_MUC}#self-ping-optimization`);

  expect(advertised, "whether the optimization is advertised").toBe(true);
});

test("the service pages its list of rooms just if it advertises paging", { spec: "XEP-0059 §4", level: "MAY" }, async ({
  room,
  alice,
}) => {
  await room.arrange({ public: true });

  const { count, last } = await alice.disco.pageItems(room.address.domain, { pageSize: 1 }).page();

  const pages = count !== undefined || last !== undefined;
  const advertised = await alice.disco.supports(room.address.domain, NS_RSM);
  needs(pages || advertised, "The service does not page its list.");
  expect({ pages, advertised }, "what the service does and says").toEqual({ pages: true, advertised: true });
});

test("the settings that a room repeats in its information follow a change", {
  spec: "XEP-0045 §6.4",
  level: "MAY",
}, async ({ room, bob }) => {
  const informationOf = async () =>
    (await bob.disco.info(room.address)).forms.find(({ formType }) => formType === `${NS_MUC}#roominfo`);
  const [form, information] = [await room.getConfig(), await informationOf()];
  const switches = form.fields.flatMap(({ name, type }) =>
    name && type === "boolean" && information?.field(name) ? [name] : [],
  );
  needs(switches.length > 0, "The room's information repeats none of its switches.");

  for (const value of [true, false]) {
    await room.arrange(Object.fromEntries(switches.map((name) => [name, value])));

    const told = await informationOf();
    const stale = switches.filter((name) => told?.boolean(name) !== value);
    expect(stale, `the switches that are not shown as ${value}`).toEqual([]);
  }
});
