import { SECRETS } from "../verdict/secrets.ts";
import { type Move, movesOf } from "./moves.ts";
import { Names } from "./names.ts";
import { NoReproducer, type Performance } from "./performance.ts";
import { call, program } from "./python.ts";
import { inferredSign, type Sighted, sight } from "./sign.ts";
import { statedSigns } from "./stated-signs.ts";
import { Story } from "./story.ts";

const MODERN = "It needs what the variant +modern switches on, such as SASL2, uploads or push.";
const STOCK = "the variant +stock";
const SLOT = /⟦|&#0*10214;|&#x0*27e6;/i;
const BEGINNING = /^"""\S+, as seen on /;

/** The set-up that a reproducer says that it needs, if it needs more than the default. */
export function setUpOf(source: string): "stock" | "modern" | undefined {
  if (source.includes(STOCK)) return "stock";
  return source.includes(MODERN) ? "modern" : undefined;
}

/** Whether a text is a reproducer. */
export function isReproducer(text: string): boolean {
  return BEGINNING.test(text.replaceAll("\n", " "));
}

/** A failed run, and how its fault shows on the wire, if that is known. */
export class Reproducer {
  readonly sign: Sighted | undefined;
  readonly #run: Performance;
  readonly #names: Names;
  readonly #moves: readonly Move[];

  constructor(run: Performance) {
    this.#run = run;
    this.#names = new Names(run);
    this.#moves = movesOf(run.traffic, this.#names);
    const stated = statedSigns(run.test);
    const signs = stated.length > 0 ? stated : [inferredSign(run, this.#moves, this.#names)];
    this.sign = signs.map((sign) => sign && sight(sign, this.#moves)).find(Boolean);
  }

  /** The Python file. Throws `NoReproducer` if the fault cannot be shown by one. */
  source(): string {
    if (!this.sign)
      throw new NoReproducer(
        "its test works the verdict out in code, and no sign says how the fault shows on the wire",
      );
    // What stands between these brackets becomes code, so a server must not get to write them.
    if (SLOT.test(JSON.stringify([this.#run.traffic, this.#run.noted])))
      throw new NoReproducer("its exchange has the character ⟦");
    return sourceOf(new Story(this.#moves, this.sign, this.#names).write(), this.#run);
  }
}

/** The Python file that plays a story, which is the source of a function `story`. */
export function sourceOf(
  story: string,
  {
    test,
    finding,
    failure,
    server,
    administrator,
  }: Pick<Performance, "test" | "finding" | "failure" | "server" | "administrator">,
): string {
  if (SLOT.test(failure + server)) throw new NoReproducer("its failure has the character ⟦");
  const citation = [test.spec, test.section && `§${test.section}`, test.level].filter(Boolean).join(" ");
  const wanted = `${test.spec ? "The spec wants" : "Wanted"}: ${test.title}${citation && ` (${citation})`}`;
  const fault = finding?.title ?? failure;
  const paragraphs = [
    `${finding?.id ?? test.id}, as seen on ${server}.`,
    `${wanted}. ${test.url ?? ""}`,
    `The fault: ${fault}`,
    finding?.intermittent && "It depends on timing, so one run that does not show it proves little.",
    "Run it with Python 3.9 or later, on a server for tests: it leaves its accounts and rooms behind. It exits with 1 " +
      "if the server shows the fault, with 0 if it does not, and with 2 if it could not tell. It registers its accounts " +
      "or, if that is refused, takes unused ones from XMPP_JID and XMPP_PASSWORD, then XMPP_JID_2 and so on.",
    administrator && MODERN,
  ];
  const ending = [
    'if __name__ == "__main__":',
    ...call("main", ["story", JSON.stringify(wanted)], fault).map((line) => `    ${line}`),
  ].join("\n");
  const variables = [...new Set(program("", story, ending).match(/XMPP_[A-Z\d_]+(?=["'])/g))].sort();
  const docstring = [...paragraphs, `It reads ${variables.join(", ")}.`]
    .flatMap((text) => (text ? wrapped(text) : []))
    .join("\n\n");
  const source = program(docstring, story, ending);
  if (SECRETS.mask(source) !== source) throw new NoReproducer("its story holds a secret of the run");
  return source;
}

function wrapped(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replace(/(?=.{117})(.{1,116}) /g, "$1\n");
}
