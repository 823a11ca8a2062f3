import fc from "fast-check";
import { type Element, parse } from "../xml/index.ts";
import { pick } from "./model.ts";
import type { Scene } from "./scene.ts";

const ODD_NUMBERS = ["-1", "0", "1.5", "4294967296", `1${"0".repeat(30)}`, "many"];

/** Which of a story's requests to send again, and which way to spoil it. */
export type Spoiling = readonly [request: number, way: number];

/** The spoilt requests that end a story. */
export const anySpoilings: fc.Arbitrary<Spoiling[]> = fc.array(fc.tuple(fc.nat(99), fc.nat(99)), {
  maxLength: 12,
  size: "max",
});

/**
 * Sends some of the story's requests again, each with one part left out or one number out of range. No model can say
 * what that does to the state, so they come last, and only the rules for every request and stanza judge them.
 */
export async function sendSpoilt(scene: Scene, spoilings: readonly Spoiling[]): Promise<void> {
  // What a creation makes would outlast the story, and a room that is ending may drop what comes next.
  const requests = scene.requests().filter(([, stanza]) => !/<(create|destroy)\b/.test(String(stanza)));
  scene.via = undefined;
  for (const [which, way] of requests.length > 0 ? spoilings : []) {
    const [device, whole] = pick(requests, which);
    const stanza = parse(String(whole));
    stanza.attrs.id = undefined;
    const [payload] = stanza.getChildElements();
    const edits = payload ? editsOf(payload) : [];
    if (edits.length === 0) continue;
    const [words, edit] = pick(edits, way);
    edit();
    scene.circumstance = `with ${words} in a request about ${payload?.ns}, `;
    await scene.send(device, stanza);
  }
}

function editsOf(element: Element): [words: string, edit: () => unknown][] {
  const { name, attrs, children } = element;
  const replacing = (
    what: string,
    value: string,
    put: (odd: string | undefined) => unknown,
  ): [string, () => unknown][] => [
    [`no ${what}`, () => put(undefined)],
    ...(/^\d+$/.test(value) ? ODD_NUMBERS : []).map((odd): [string, () => unknown] => [
      `an odd ${what}`,
      () => put(odd),
    ]),
  ];
  const ofAttributes = Object.keys(attrs)
    .filter((key) => key !== "xmlns")
    .flatMap((key) => replacing(key, attrs[key] ?? "", (odd) => Object.assign(attrs, { [key]: odd })));
  const ofChildren = children.flatMap((child, at) =>
    typeof child === "string"
      ? replacing(`text in <${name}/>`, child, (odd) => children.splice(at, 1, odd ?? ""))
      : [...replacing(`<${child.name}/>`, "", () => children.splice(at, 1)), ...editsOf(child)],
  );
  return [...ofAttributes, ...ofChildren];
}
