import { defineConfig } from "vitest/config";
import { xmppIntegration } from "xmpp-integration/vitest/plugin";
import XmppReporter from "xmpp-integration/vitest/reporter";

export default defineConfig({
  plugins: [xmppIntegration()],
  test: { dir: "spec", reporters: ["default", new XmppReporter({ report: "report" })] },
});
