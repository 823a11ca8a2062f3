import {
  expectAdvertisedToWork,
  expectDefaultModelAdvertised,
  expectNoneUnadvertised,
} from "../kit/pubsub/features.ts";
import { test } from "./fixtures.ts";

for (const [title, section, level, check] of [
  ["the service has each feature that it advertises", "5.1", "MUST", expectAdvertisedToWork],
  ["the service advertises each feature that it has", "5.1", "MUST", expectNoneUnadvertised],
  ["the service advertises its default access model, and no other", "10", "MAY", expectDefaultModelAdvertised],
] as const) {
  test(title, { spec: `XEP-0060 §${section}`, level }, ({ fresh, alice, bob }) => check({ node: fresh, alice, bob }));
}
