import type { Endpoints } from "../definition/endpoints.ts";
import { UnsupportedError } from "../definition/errors.ts";
import { ask, type Loader } from "./preload/loader.ts";
import type { Shortcut } from "./shortcut.ts";

/** One node of a cluster, as plain data. */
export interface NodeInfo {
  readonly endpoints: Partial<Endpoints>;
  /** The nodes of a server that was already up have none. */
  readonly loader?: Loader;
  readonly shortcut?: Shortcut;
}

/** Why a test or a fault that needs a cluster cannot be had. */
export const ONE_NODE =
  "The server has one node. A cluster comes with the option `nodes`, or `+cluster`, where the software has one.";

/**
 * Which nodes of a server are meant to answer, and what is asked of those among themselves. The requests are:
 *
 * | verb | effect, with the nodes that the rows number from 0 |
 * | --- | --- |
 * | `flush` | Waits until those have taken in all that this node has sent them. |
 * | `bar` | Refuses those from now on, and admits all others. |
 * | `lose` | Drops the connections to those, and waits until the server has dealt with that. |
 * | `greet` | Connects to those. |
 */
export class Cluster {
  readonly #loaders: readonly (Loader | undefined)[];
  readonly #states: ("up" | "paused" | "killed")[];
  #flushing: Promise<unknown> = Promise.resolve();
  #nextFlush: Promise<void> | undefined;

  constructor(nodes: readonly NodeInfo[] | undefined) {
    this.#loaders = nodes?.map(({ loader }) => loader) ?? [undefined];
    this.#states = this.#loaders.map(() => "up");
  }

  /** The nodes that have been neither killed nor paused. */
  get up(): number[] {
    return this.#that("up");
  }

  /** Notes what is being done to one node, or to all. Neither a pause nor its end brings back one that was killed. */
  note(event: "kill" | "restart" | "pause" | "resume", node?: number): void {
    for (const index of node === undefined ? this.#states.keys() : [node]) {
      if (event === "kill" || event === "restart") this.#states[index] = event === "kill" ? "killed" : "up";
      else if (this.#states[index] !== "killed") this.#states[index] = event === "pause" ? "paused" : "up";
    }
  }

  /** Resolves when each node has taken in what the others had sent it: stanzas, writes, and news for its caches. */
  flush(): Promise<void> {
    // One that is under way began too early for this caller, but the next serves all who ask meanwhile.
    this.#nextFlush ??= this.#flushing.then(() => {
      this.#nextFlush = undefined;
      const flushed = this.#tell("flush", () => this.up);
      this.#flushing = flushed.catch(() => {});
      return flushed;
    });
    return this.#nextFlush;
  }

  /** Resolves when the others have dealt with the loss of the nodes that were killed. */
  async mourn(): Promise<void> {
    // They would wait for a paused node to agree.
    if (this.#that("paused").length === 0) await this.#tell("lose", () => this.#that("killed"));
  }

  /** Cuts each group off from the others. */
  async partition(groups: readonly (readonly number[])[]): Promise<void> {
    this.#checkWhole();
    const all = [...this.#states.keys()];
    if (groups.length < 2 || groups.some((group) => group.length === 0) || String(groups.flat().sort()) !== String(all))
      throw new TypeError(
        `A partition takes two or more groups, in which each of the server's ${all.length} nodes stands once, as in partition([first], [second]).`,
      );
    const beyond = (node: number): number[] => groups.filter((group) => !group.includes(node)).flat();
    await this.#tell("bar", beyond);
    await this.#tell("lose", beyond);
    await this.#tell("greet", (node) => this.up.filter((other) => !beyond(node).includes(other)));
  }

  /** Lets all nodes reach each other again. */
  async heal(): Promise<void> {
    this.#checkWhole();
    await this.#tell("bar", () => []);
    await this.#tell("greet", () => this.up);
    await this.flush();
  }

  #checkWhole(): void {
    if (this.#states.length === 1) throw new UnsupportedError(ONE_NODE);
    if (this.#that("paused").length > 0)
      throw new UnsupportedError("A paused node cannot be cut off or let back in. Resume it first.");
  }

  #that(state: string): number[] {
    return this.#states.flatMap((own, index) => (own === state ? index : []));
  }

  async #tell(verb: string, about: (node: number) => number[]): Promise<void> {
    const tell = (node: number): unknown => {
      const loader = this.#loaders[node];
      const others = about(node).filter((other) => other !== node);
      const rows = others.map((other) => [String(other)]);
      return loader && ask(loader, ["cluster", verb], rows);
    };
    await Promise.all(this.up.map(tell));
  }
}
