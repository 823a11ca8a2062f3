import { expect } from "vitest";
import type { Element } from "xmpp-integration/client";
import { needs } from "xmpp-integration/vitest";
import { NS_USER } from "../kit/rooms/namespaces.ts";
import { expectEffects, offerOf } from "../kit/settings.ts";
import { test } from "./fixtures.ts";
import { ROOM_SETTINGS } from "./settings.ts";

const codeOf = (stanza: Element): string => stanza.getChild("x", NS_USER)?.getChild("status")?.attrs.code ?? "";

for (const [name, setting] of Object.entries(ROOM_SETTINGS)) {
  const { section = "16.5.3", decides } = setting;
  const options = section ? ({ spec: `XEP-0045 §${section}`, level: "MAY" } as const) : {};

  test(`the setting ${name} decides ${decides}`, options, async ({ room, alice, bob, actor }) => {
    await expectEffects(name, setting, await room.getConfig(), { room, alice, bob, actor }, (field, value) =>
      room.arrange({ [field]: value }),
    );
  });
}

test("occupants get code 104 when any other setting changes", {
  spec: "XEP-0045 §10.2.1",
  level: "SHOULD",
}, async ({ room, alice }) => {
  const form = await room.getConfig();
  // A room may count its archive as a log, which has codes of its own.
  const notice = (stanza: Element) => stanza.name === "message" && /^(104|170|171)$/.test(codeOf(stanza));
  const notices = () => alice.all(notice, { via: room });
  const changes = Object.entries(ROOM_SETTINGS).flatMap(([name, { values }]) => {
    const { field, offered } = offerOf(form, name, values);
    // A room may refuse to ask for a password while it has none.
    return field && offered.length > 1 && !name.includes("password") ? [{ name, field, offered }] : [];
  });
  needs(changes.length > 0, "The form has none of the settings.");

  const silent: string[] = [];
  for (const { name, field, offered } of changes) {
    await room.arrange({ [field]: offered[0]?.[0] });
    await notices();
    await room.arrange({ [field]: offered[1]?.[0] });
    if ((await notices()).length === 0) silent.push(name);
  }

  expect(silent, "the settings that changed with no notice").toEqual([]);
});
