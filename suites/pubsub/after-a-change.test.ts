import { CHANGES } from "../kit/pubsub/changes.ts";
import { having, test } from "./fixtures.ts";

for (const { title, spec, level, features, run } of CHANGES)
  test(title, { spec, level, requires: having(...features) }, ({ fresh, alice, bob }) =>
    run({ node: fresh, alice, bob }),
  );
