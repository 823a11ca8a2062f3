import { expect, test, vi } from "vitest";
import { SaslError, StanzaError } from "../../../client/index.ts";
import { xml } from "../../../xml/index.ts";
import { NodeBarrier } from "./node-barrier.ts";

/** Two nodes, each of which has the other's writes only after `lag` more of them. */
function lagging(lag, refusal?) {
  const writes = [[], []];
  const node = (own) => ({
    connect: async () => ({
      async request(iq) {
        if (refusal) throw refusal;
        const count = iq.getChild("query").getChild("count");
        if (iq.attrs.type === "set") writes[own].push(count.text());
        return xml("iq", {}, xml("query", {}, xml("count", {}, writes[Number(count.ns.at(-1))].at(-1 - lag))));
      },
    }),
  });
  return { writes, barrier: new NodeBarrier({ createAccount: async () => ({}), nodes: [node(0), node(1)] }) };
}

test.for([0, 3])(
  "it is passed when a write from after the call has reached each node, %i writes later",
  async (lag) => {
    const { writes, barrier } = lagging(lag);
    await barrier.pass();

    await barrier.pass();

    expect(writes.map(({ length }) => length)).toEqual([2 * (lag + 1), 2 * (lag + 1)]);
  },
);

test("a server with no private XML is not waited for", async () => {
  await expect(lagging(3, new StanzaError("service-unavailable")).barrier.pass()).resolves.toBeUndefined();
});

test("nodes that share nothing are an error that says what to check", async () => {
  let now = 0;
  using _ = vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));

  await expect(lagging(100).barrier.pass()).rejects.toThrow(/does not reach another.* same cluster/);
});

test("so is a node that does not know the first one's account", async () => {
  const nodes = [{ connect: async () => ({}) }, { connect: () => Promise.reject(new SaslError("not-authorized")) }];

  await expect(new NodeBarrier({ createAccount: async () => ({}), nodes }).pass()).rejects.toThrow(/same cluster/);
});
