import { prosody } from "../../src/index.ts";
import { integration } from "../../src/vitest/index.ts";

integration(prosody())("names its server", ({ server }) => console.log(server.configDir));
