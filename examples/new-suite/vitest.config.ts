import { defineConfig } from "vitest/config";
import { xmppIntegration } from "xmpp-integration/vitest/plugin";

export default defineConfig({
  plugins: [xmppIntegration()],
  test: {
    reporters: ["default", "xmpp-integration/vitest/reporter"],
    env: { XMPP_KNOWN: "known.yaml" },
  },
});
