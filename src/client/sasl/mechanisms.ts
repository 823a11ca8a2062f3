import { scram } from "./scram.ts";

/** The SASL mechanisms that the client speaks. */
export type MechanismName = "SCRAM-SHA-256" | "SCRAM-SHA-1" | "PLAIN" | "EXTERNAL" | "ANONYMOUS";

/** Who is logging in. What a mechanism does not use is empty. */
export interface Identity {
  username: string;
  password: string;
  authzid: string;
}

/** The client's side of one SASL exchange. */
export interface Mechanism {
  initial: string;
  /** Answers a challenge. A mechanism without this expects none. */
  respond?(challenge: string): Promise<string>;
  /** Checks the data that came with `<success/>`, and throws if the server has not proved itself. */
  finish?(data: string): void;
}

/** Starts an exchange, by mechanism. */
export const MECHANISMS: Record<MechanismName, (identity: Identity) => Mechanism | Promise<Mechanism>> = {
  "SCRAM-SHA-256": (identity) => scram("sha256", identity),
  "SCRAM-SHA-1": (identity) => scram("sha1", identity),
  PLAIN: ({ authzid, username, password }) => ({ initial: `${authzid}\0${username}\0${password}` }),
  EXTERNAL: ({ authzid }) => ({ initial: authzid }),
  ANONYMOUS: () => ({ initial: "" }),
};
