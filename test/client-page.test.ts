import { readFile } from "node:fs/promises";
import { execa } from "execa";
import { expect } from "vitest";
import { integration } from "../src/vitest/index.ts";

const test = integration();
const root = new URL("..", import.meta.url);

test("the examples in docs/client.md print what they say", async ({ server }) => {
  const page = await readFile(new URL("docs/client.md", root), "utf8");
  const script = [...page.matchAll(/^```js\n(.*?)^```$/gms)].map(([, code]) => code).join("\n");
  const promised = [...script.matchAll(/\/\/ → (.*)$/gm)].map(([, line]) => line);
  const [first, second] = [await server.createAccount(), await server.createAccount()];

  const { stdout, stderr } = await execa(process.execPath, ["--import", "tsx", "--input-type=module"], {
    cwd: root,
    input: script.replace("xmpp-integration/client", new URL("src/extensions/index.ts", root).href),
    timeout: 50_000,
    env: {
      FORCE_COLOR: "0",
      XMPP_HOST: server.endpoints.c2s.host,
      XMPP_PORT: String(server.endpoints.c2s.port),
      XMPP_MUC: server.services.muc,
      XMPP_CA_FILE: server.caFile,
      XMPP_JID: first.jid,
      XMPP_PASSWORD: first.password,
      XMPP_JID_2: second.jid,
      XMPP_PASSWORD_2: second.password,
    },
  });

  expect(stdout.split("\n")).toEqual(promised);
  expect(stderr).toBe("");
});
