import { hasShortcut } from "../options.ts";
import { avoidsRosterCache } from "./cluster.ts";
import type { EjabberdOptions } from "./options.ts";

/** Each way in which our ejabberd differs from a stock one with the same modules. */
export function adjustmentsOf(options: EjabberdOptions): string[] {
  const { stock, args = [], storage = "default", nodes = 1 } = options;
  const tuning = [
    !args.includes("+S") && "Erlang runs with one scheduler.",
    "Erlang's schedulers do not spin while idle, and the listeners' backlog is 1024.",
    "Most of its code is loaded in one batch before it starts, and it prints its log without also writing ejabberd.log.",
    ["default", "mnesia"].includes(storage) &&
      "The Mnesia tables of archives and push registrations are held in memory as well as on disk.",
    hasShortcut(options) && "Shipped tests that are not about logging in use a port with no TLS.",
    avoidsRosterCache(options) && "Its nodes do not cache rosters.",
  ];
  return [
    "It has no shapers, no limits on registration, sessions or offline messages, and no guard against running out of memory.",
    "From 25.03, a module of ours makes the accounts, one at a time.",
    ...(nodes > 1
      ? [`It is a cluster of ${nodes} nodes, and Erlang's guard against overlapping partitions is off.`]
      : []),
    ...(stock ? [] : tuning.flatMap((line) => line || [])),
  ];
}
