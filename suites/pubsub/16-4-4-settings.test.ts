import { SETTING_TESTS } from "../kit/pubsub/settings.ts";
import { expectEffects, type Setting } from "../kit/settings.ts";
import { comeBack } from "../kit/settle.ts";
import { presence } from "../kit/stanzas.ts";
import { test } from "./fixtures.ts";

for (const { title, options, run } of SETTING_TESTS)
  test(title, options, ({ fresh, alice, bob }) => run({ node: fresh, alice, bob }));

test("the setting pubsub#send_last_published_item decides whether a subscriber who comes online is told", {
  spec: "XEP-0060 §16.4.4",
  level: "MAY",
}, async ({ node, bob }) => {
  const setting: Setting<undefined> = {
    decides: "whether a subscriber who comes online is told of the last item",
    given: () => node.fill("last").then(() => node.enrol(bob)),
    values: [
      ["on_sub", "not told"],
      ["on_sub_and_presence", "told"],
    ],
    async observe() {
      await comeBack(bob);
      // A service that is no part of his server learns of it only so.
      await bob.send(presence({ to: node.address }));
      return (await node.eventsFor(bob, bob)).some(({ items }) => items.length > 0) ? "told" : "not told";
    },
  };

  await expectEffects("pubsub#send_last_published_item", setting, await node.getConfig(), undefined, (field, value) =>
    node.arrange({ [field]: value }),
  );
});
