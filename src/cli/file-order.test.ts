import { afterEach, expect, test, vi } from "vitest";
import { failingFirst } from "./file-order.ts";

const FORGED_ID = "mam/a-forged-id-does-not-come-back-out-of-the-archive-user";
const OVERTAKEN = "transports/a-request-that-overtakes-an-empty-one-is-passed-on";
const FILES = {
  large: { size: 9, id: "mam/passes" },
  forged: { size: 5, id: FORGED_ID },
  unindexed: { size: 4, id: undefined },
  overtaken: { size: 1, id: OVERTAKEN },
};

async function orderOn(servers) {
  vi.stubEnv("XMPP_SERVERS", servers);
  const Sequencer = failingFirst({ testsOf: (file) => FILES[file.slice(1)].id && [FILES[file.slice(1)]] });
  const cache = { getFileTestResults() {}, getFileStats: (key) => FILES[key.slice(1)] };
  const project = { name: "", config: { sequence: { groupOrder: 0 } } };
  const files = Object.keys(FILES).map((name) => ({ moduleId: `/${name}`, project }));
  const sorted = await new Sequencer({ cache, config: { root: "/", maxWorkers: 2 } }).sort(files);
  return sorted.map(({ moduleId }) => moduleId.slice(1));
}

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["prosody@latest", ["forged", "large", "unindexed", "overtaken"]],
  ["ejabberd+sqlite", ["overtaken", "large", "forged", "unindexed"]],
  ["prosody,ejabberd", ["overtaken", "forged", "large", "unindexed"]],
  ["xmpp://127.0.0.1:5222/example.test", ["large", "forged", "unindexed", "overtaken"]],
])("on %s, the files with a known failure run first", async (servers, order) => {
  expect(await orderOn(servers)).toEqual(order);
});
