import { prosody } from "../../src/index.ts";
import { integration } from "../../src/vitest/index.ts";

integration({ ...prosody(), advertises: () => ({ server: "urn:promised" }) })("same", ({ server }) => {
  console.log(`folder ${server.configDir}`);
});

integration(prosody({ settings: { motd_text: "other" } }))("distinct", ({ server }) => {
  console.log(`other ${server.configDir}`);
});
