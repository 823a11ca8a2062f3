import { rule, test } from "../kit/pep/fixtures.ts";
import {
  expectAdvertisedToWork,
  expectDefaultModelAdvertised,
  expectNoneUnadvertised,
} from "../kit/pubsub/features.ts";

for (const [title, options, check] of [
  ["an account has each feature that it advertises", rule("XEP-0163 §6.1"), expectAdvertisedToWork],
  ["an account advertises each feature that it has", rule("XEP-0163 §6.1"), expectNoneUnadvertised],
  [
    "an account advertises its default access model, and no other",
    rule("XEP-0060 §10", "MAY"),
    expectDefaultModelAdvertised,
  ],
] as const) {
  test(title, options, ({ created, alice, bob }) => check({ node: created, alice, bob }));
}
