import { rule, test } from "../kit/pep/fixtures.ts";
import { SETTING_TESTS } from "../kit/pubsub/settings.ts";

for (const { title, options, run } of SETTING_TESTS)
  test(title, rule(options.spec, options.level), ({ created, alice, bob }) => run({ node: created, alice, bob }));
