import type { Factory } from "./fixtures.ts";

/** Factories by name. A later layer overrides an earlier one, and may ask for the value that it replaces. */
export type Layer = Readonly<Record<string, Factory>>;

/** The fixtures that are waiting for one, each with its layer. */
type Chain = readonly (readonly [string, number])[];

/** The names that a function destructures from its first parameter. */
export function requestedNames(fn: Factory): string[] {
  const source = fn.toString().replace(/\/\*.*?\*\/|\/\/.*?\n/gs, "");
  const parameters = /^[^(=]*\(\s*(.*)/s.exec(source)?.[1] ?? "";
  if (parameters.startsWith(")")) return [];
  let pattern = parameters.slice(1);
  // Nested patterns and default values name no fixture.
  for (let before = ""; pattern !== before; ) {
    before = pattern;
    pattern = pattern
      .replace(/^([^{}[\]()]*)(?:[{[(][^{}[\]()]*[}\])])/, "$1")
      .replace(/^([^}]*?)[{[(][^{}[\]()]*[}\])]/, "$1");
  }
  const names = (pattern.split("}")[0] ?? "").split(",").map((part) => /^\s*([\w$.]*)/.exec(part)?.[1] ?? "");
  if (!parameters.startsWith("{") || names.some((name) => name.startsWith("."))) {
    throw new TypeError("Fixtures are made on demand, so name each by destructuring: async ({ alice, bob }) => { … }.");
  }
  return names.filter(Boolean);
}

/** Makes one subtest's fixtures: each at most once, and those that do not need each other at the same time. */
export class FixtureResolver {
  readonly #layers: readonly Layer[];
  readonly #made = new Map<string, Promise<unknown>>();
  readonly #owned: unknown[] = [];
  readonly #inOrder: boolean;

  /**
   * The first layer's values are not disposed of: they belong to the stage. With `inOrder` it makes those of the other
   * layers after them and one at a time, so that what each sees of the others is the same in every run.
   */
  constructor(layers: readonly Layer[], { inOrder = false } = {}) {
    this.#layers = layers;
    this.#inOrder = inOrder;
  }

  /** Makes the fixtures that `fn` names. */
  async makeFor(fn: Factory, chain: Chain = []): Promise<Record<string, unknown>> {
    const names = requestedNames(fn);
    if (this.#inOrder) {
      const isAdded = (name: string): boolean => this.#layers.slice(1).some((layer) => Object.hasOwn(layer, name));
      await Promise.all(names.filter((name) => !isAdded(name)).map((name) => this.#make(name, chain)));
      for (const name of names) await this.#make(name, chain);
    }
    const values = await Promise.all(names.map((name) => this.#make(name, chain)));
    return Object.fromEntries(names.map((name, index) => [name, values[index]]));
  }

  /** Disposes of the disposable values that added factories made, the latest first. */
  async dispose(): Promise<void> {
    for (const value of this.#owned.splice(0).reverse() as Partial<AsyncDisposable & Disposable>[]) {
      await (value?.[Symbol.asyncDispose] ?? value?.[Symbol.dispose])?.call(value);
    }
  }

  async #call(fn: Factory, chain: Chain): Promise<unknown> {
    const given = await this.makeFor(fn, chain);
    const value = await fn(given as never);
    if (chain.at(-1)?.[1] && !Object.values(given).includes(value)) this.#owned.push(value);
    return value;
  }

  #make(name: string, chain: Chain): Promise<unknown> {
    const [asker, askerLayer = 0] = chain.at(-1) ?? [];
    const visible = asker === name ? this.#layers.slice(0, askerLayer) : this.#layers;
    const layer = visible.findLastIndex((factories) => Object.hasOwn(factories, name));
    const factory = visible[layer]?.[name];
    if (!factory) {
      const known = new Set(this.#layers.flatMap(Object.keys).filter((one) => !one.startsWith("$")));
      throw new TypeError(
        `There is no fixture "${name}". There are: ${[...known].join(", ")}. Add your own with test.extend.`,
      );
    }
    if (chain.some((link) => link[0] === name && link[1] === layer)) {
      throw new TypeError(`The fixtures ${chain.map(([link]) => link).join(", ")} need each other. Break the circle.`);
    }
    const key = `${layer} ${name}`;
    const made = this.#made.get(key) ?? this.#call(factory, [...chain, [name, layer]]);
    this.#made.set(key, made);
    return made;
  }
}
