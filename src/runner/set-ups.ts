import type { CommonOptions } from "../../servers/options.ts";

/** A fuller set-up that a suite can ask of the shipped servers. */
export type SetUp = "modern" | "expiring" | "stock" | "server-only";

const modern: CommonOptions = { modern: true, administrator: true, uploadLimit: 100_000 };

/** The options of each. They are few and have names, so that suites share boots. */
export const SET_UPS: Readonly<Record<SetUp, CommonOptions>> = {
  modern,
  expiring: { ...modern, expiry: 1 },
  stock: { ...modern, stock: true },
  "server-only": { certificate: "server-only" },
};
