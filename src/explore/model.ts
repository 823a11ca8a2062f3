import fc from "fast-check";
import type { Transport } from "../harness/definition/endpoints.ts";
import type { Scene } from "./scene.ts";

/** One kind of step, with its arguments drawn. It does nothing if the state does not allow it. */
export type Step<State> = fc.Arbitrary<fc.AsyncCommand<State & object, Scene>>;

/** A part of the protocol in small: the steps that users can take, each of which checks what the specs demand of it. */
export interface Model<State extends object = object> {
  /** Whether its stories also make sense with bob on another server. */
  readonly federates: boolean;
  /** Whether its stories end with some of their requests again, spoilt. */
  readonly spoils?: true;
  /** A transport that its stories make no sense on. */
  readonly avoids?: Transport;
  /** A step that is listed twice comes twice as often. */
  readonly steps: readonly Step<State>[];
  begin(scene: Scene): Promise<State>;
  /** Checks what can be told only when the steps are over. */
  end?(scene: Scene, state: State): Promise<void>;
}

/** Gives the function that declares a model's steps. Their arguments are plain data, which fast-check shrinks. */
export function stepsOf<State extends object>() {
  return <Args>(
    args: { [Name in keyof Args]: fc.Arbitrary<Args[Name]> },
    run: (scene: Scene, state: State, args: Args) => Promise<unknown>,
    when: (state: Readonly<State>, args: Args) => boolean = () => true,
  ): Step<State> =>
    fc.record(args).map((drawn) => ({
      check: (state) => when(state, drawn as Args),
      async run(state, scene) {
        scene.steps++;
        await run(scene, state, drawn as Args);
      },
      toString: () => fc.stringify(drawn),
    }));
}

/** The users of a story. In a federated one, bob is on the other server. */
export const USERS = ["alice", "bob", "carol"] as const;

/** Any user. */
export const anyUser = fc.constantFrom<string>(...USERS);

/** Any device, as `USER/RESOURCE`. */
export const anyDevice = fc.constantFrom(
  ...["desk", "phone"].flatMap((kind) => USERS.map((user) => `${user}/${kind}`)),
);

/** A position for {@link pick}. */
export const anyPlace = fc.nat(5);

/** The item at a position, counting round and round. There must be one. */
export function pick<T>(items: Iterable<T>, place: number): T {
  const all = [...items];
  return all[place % all.length] as T;
}

/** The user whose device this is. */
export function userOf(device: string): string {
  return device.replace(/\/.*/, "");
}
