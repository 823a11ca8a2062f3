import { isTable } from "./settings.ts";

/** A setting, the value by which it names a backend, and Debian's package of that backend's driver. */
export type Backend = readonly [setting: RegExp, value: string, driver: string];

/** The packages of the drivers for the backends that these options name, at any depth. */
export function driversNamedBy(backends: readonly Backend[], options: unknown): string[] {
  const drivers = Object.entries(isTable(options) ? options : {}).flatMap(([name, given]) => [
    ...backends.flatMap(([setting, value, driver]) =>
      setting.test(name) && [given].flat().includes(value) ? driver : [],
    ),
    ...driversNamedBy(backends, given),
  ]);
  return [...new Set(drivers)];
}
