import { expect } from "vitest";
import type { DataForm } from "xmpp-integration/client";
import { needs } from "xmpp-integration/vitest";

/** The value of a field. */
export type Value = string | boolean;

type Values = readonly (readonly [value: Value, wanted: string])[];

/** What one field of a configuration form does. */
export interface Setting<Cast> {
  /** Completes the title "the setting NAME decides …", and is the subject of a failure. */
  readonly decides: string;
  /** The section that describes it, if that is not the registry. `false` for a field that only its label describes. */
  readonly section?: string | false;
  /** The steps before the first value is set. */
  given?(cast: Cast): Promise<unknown>;
  /** The values, in the order in which they are set, each with what is then to be seen. */
  readonly values: Values;
  /** Tries it out. `round` is a word that no earlier round had. */
  observe(cast: Cast, round: string): Promise<string>;
}

/** Settings by their fields' names, which leave out a namespace in braces. */
export type Settings<Cast> = Readonly<Record<string, Setting<Cast>>>;

/** A field's name without its namespace in braces. */
export function shortName(name: string): string {
  return name.replace(/^\{.*\}/, "");
}

/** The values of a switch: on, off, and on again, since a change back takes another path than the first. */
export function toggled(on: string, off: string): Values {
  return [
    [true, on],
    [false, off],
    [true, on],
  ];
}

/** The values of a text that is to be shown as it was set. */
export function shownAsSet(...texts: string[]): Values {
  return texts.map((text) => [text, text]);
}

/** The full name of a setting's field, if the form has it, and those of the values that it offers. */
export function offerOf(form: DataForm, name: string, values: Values): { field: string | undefined; offered: Values } {
  const field = form.fields.find((one) => one.name && shortName(one.name) === name);
  const choices = field?.options.map(({ value }) => value) ?? [];
  return {
    field: field?.name,
    offered: values.filter(([value]) => choices.length === 0 || choices.includes(String(value))),
  };
}

/** Sets each value that the form offers, and fails unless it has its effect. */
export async function expectEffects<Cast>(
  name: string,
  { decides, given, values, observe }: Setting<Cast>,
  form: DataForm,
  cast: Cast,
  set: (field: string, value: Value) => Promise<unknown>,
): Promise<void> {
  const { field, offered } = offerOf(form, name, values);
  needs(field, `The form has no field ${name}.`);
  needs(offered.length > 0, `The form offers none of the values of ${name} that are tested.`);
  await given?.(cast);

  for (const [index, [value, wanted]] of offered.entries()) {
    await set(field, value);

    expect(await observe(cast, `round-${index + 1}`), `${decides}, with the value ${value}`).toBe(wanted);
  }
}
