import { rule, test } from "../kit/pep/fixtures.ts";
import { CHANGES } from "../kit/pubsub/changes.ts";

for (const { title, spec, level, features, run } of CHANGES)
  test(title, rule(spec, level, ...features), ({ created, alice, bob }) => run({ node: created, alice, bob }));
