import { byText } from "../verdict/order.ts";
import { parse } from "../xml/index.ts";
import { echoesIn, fewest, recentTimes } from "./fewest.ts";
import { headerArgument, type Negotiation, negotiationAt } from "./logins.ts";
import { binaryOf, find, httpMessage, type Move, within } from "./moves.ts";
import type { Names } from "./names.ts";
import { NoReproducer } from "./performance.ts";
import { call, isTaken, literal, slot } from "./python.ts";
import { saslData } from "./sasl.ts";
import type { Sighted } from "./sign.ts";

const OUR_CAPS =
  /<c xmlns="http:\/\/jabber.org\/protocol\/caps" hash="sha-1" node="[^"]*xmpp-integration" ver="([^"]*)"\/>/;

/** Settings of a room that servers name in their own ways. */
const ROOM_FIELDS = [
  ["muc#roomconfig_allowinvites", "{http://prosody.im/protocol/muc}roomconfig_allowmemberinvites"],
  ["muc#roomconfig_enablearchiving", "mam"],
];

/** Writes the function `story` of a reproducer, which plays a run's steps and says whether the sign shows. */
export class Story {
  readonly #all: readonly Move[];
  readonly #moves: readonly Move[];
  readonly #sign: Sighted;
  readonly #names: Names;
  readonly #lines: string[] = [];
  readonly #parties = new Map<string, string>();
  readonly #values = new Map<string, string>();
  readonly #variables = new Set<string>();
  readonly #done = new Set<Move>();
  #isWatching = false;

  constructor(all: readonly Move[], sign: Sighted, names: Names) {
    this.#all = all;
    this.#moves = fewest(all, sign);
    this.#sign = sign;
    this.#names = names;
  }

  /** The function's source. */
  write(): string {
    const { actor, pattern, isAbsence, times = 1, from, end } = this.#sign;
    for (const step of this.#moves.filter(({ isStep }) => isStep)) {
      if (this.#done.has(step)) continue;
      if (step.index >= from.index) this.#watch(step);
      if (
        step.element?.is("enable") &&
        step.element.attrs.resume &&
        !this.#moves.some(({ text }) => text.includes("<resume "))
      )
        throw new NoReproducer("its test drops a connection, which a transcript does not show");
      if (step.wire === "tls") throw new NoReproducer("it is about the TLS handshake");
      if (step.wire) this.#overTheWeb(step);
      else this.#overTcp(step);
    }
    const witness = this.#parties.get(actor);
    if (!witness) throw new NoReproducer(`${actor} has no connection that a story can make`);
    const rest = [this.#isWatching ? "since" : "0", ...(times > 1 ? [`times=${times}`] : [])];
    const sought = this.#filled({ text: pattern, index: end.index + 1 });
    this.#lines.push(
      "",
      `# The fault: this ${isAbsence ? "does not come" : "comes"}${times > 1 ? ` ${times} times` : ""}.`,
    );
    this.#lines.push(...call(`return ${isAbsence ? "not " : ""}${witness}.gets`, [], sought, rest));
    const body = this.#lines.join("\n");
    const code = body.replace(/"(?:[^"\\\n]|\\.)*"/g, (text) => (text.match(/{[^{}]*}/g) ?? []).join(" "));
    const addresses = [...this.#names.addresses]
      .sort(([one], [other]) => byText(one, other))
      .filter(([name]) => new RegExp(`(?<![\\w.])${name}\\b`).test(code.replace(/#.*/g, "")))
      .map(([name, value]) => `${name} = ${"call" in value ? value.call : literal(value.template)}`);
    // A party that only has to be online needs no name.
    const isUsed = (name: string): boolean => code.split(new RegExp(`\\b${name}\\b`)).length > 2;
    const lines = [
      ...addresses,
      ...body.split("\n").map((line) => line.replace(/^(\w+) = /, (all, name) => (isUsed(name) ? all : ""))),
    ];
    return ["def story() -> bool:", ...lines.map((line) => line && `    ${line}`)].join("\n");
  }

  #watch(step: Move): void {
    const witness = this.#parties.get(this.#sign.actor);
    const isFirst = !this.#moves.some(
      (move) => move.isStep && move.index >= this.#sign.from.index && move.index < step.index,
    );
    const isFromTheStart = !this.#all.some((move) => move.isStep && move.index < this.#sign.from.index);
    if (!witness || !isFirst || isFromTheStart) return;
    this.#isWatching = true;
    this.#lines.push("", `since = len(${witness}.inbox)`);
  }

  #overTcp(step: Move): void {
    const own = this.#moves.filter(({ actor }) => actor === step.actor);
    if (
      step.element?.attrs.xmlns === "jabber:component:accept" &&
      own.some(({ isSent, element }) => !isSent && element?.is("handshake"))
    ) {
      for (const move of own.filter(({ isStep }) => isStep).slice(0, 2)) this.#done.add(move);
      this.#lines.push(`${this.#connect(step)} = connect_component()`);
      return;
    }
    const usual: Negotiation[] = [];
    for (let next: Move | undefined = step; next; next = own.find((move) => move.isStep && !this.#done.has(move))) {
      const one = negotiationAt(next, this.#moves, this.#names);
      // Only an actor logs in at one go: a test may do something else between a raw stream's steps.
      const isInterrupted =
        !next?.setup &&
        this.#moves.some((move) => move.isStep && !this.#done.has(move) && move.index < (next?.index ?? 0));
      if (!one || (usual.length > 0 && (isInterrupted || one.method === "secure"))) break;
      usual.push(one);
      for (const move of one.steps) this.#done.add(move);
    }
    const isNew = !this.#parties.has(step.actor) || usual[0]?.method === "secure";
    if (isNew && step.element?.localName !== "stream" && !step.text.includes("<stream:stream"))
      throw new NoReproducer("one of its connections does not start with a stream header over TCP");
    const heir = usual.find(({ isMadeAnew }) => isMadeAnew)?.argument;
    const made = this.#names.addresses.get(heir ?? "");
    if (made && "call" in made && !this.#lines.includes(`${made.call}  # Anew.`))
      this.#lines.push(`${made.call}  # Anew.`);
    const party = isNew ? this.#connect(step) : this.#party(step);
    const chain = usual.map(({ method, argument }) => `.${method}(${argument})`).join("");
    if (usual.length === 3 && !usual[0]?.argument)
      this.#lines.push(`${party} = login(${usual[1]?.argument}, ${usual[2]?.argument})`);
    else if (isNew) this.#lines.push(`${party} = Client(${literal(step.actor)})${chain}`);
    else if (chain) this.#lines.push(party + chain);
    if (usual.length > 0) return;
    this.#done.add(step);
    if (step.text.includes("<stream:stream")) {
      const argument = this.#reaction(step).some(({ element }) => element?.localName === "features")
        ? headerArgument(step)
        : undefined;
      this.#lines.push(
        ...(argument === undefined || step.index >= this.#sign.from.index
          ? call("restart", [party], this.#filled(step))
          : [`${party}.open(${argument})`]),
      );
      return;
    }
    const { isAbsence, mayFail, mustFail } = this.#sign;
    // What is missing was not owed, if the step that it depends on was refused.
    const guard = isAbsence && this.#isNamed(step, mayFail) ? "if not " : this.#isNamed(step, mustFail) ? "if " : "";
    if (!guard && this.#isRushed(step)) {
      this.#lines.push(...call(`${party}.write`, [], this.#filled(step)));
      return;
    }
    const lines = call(`${guard}${party}.send`, [], this.#filled(step), this.#mayFail(step) ? ["may_fail=True"] : []);
    this.#lines.push(...(guard ? [`${lines.join("\n")}:`, "    return False  # The rest is then no fault."] : lines));
  }

  #overTheWeb(step: Move): void {
    const { words, headers, body } = httpMessage(step.text);
    const isNew = !this.#parties.has(step.actor);
    const party = isNew ? this.#connect(step) : this.#party(step);
    this.#done.add(step);
    if (step.wire === "websocket") {
      const [, inTwo, text = ""] = /^(\(in two frames\) )?(.*)$/s.exec(step.text) ?? [];
      if (isNew)
        this.#lines.push(
          `${party} = WebSocket(${literal(step.actor)}, ${literal(headers["sec-websocket-protocol"] ?? "")})`,
        );
      else
        this.#lines.push(...call(`${party}.send`, [], this.#filled({ ...step, text }), inTwo ? ["in_two=True"] : []));
      return;
    }
    if (isNew) this.#lines.push(`${party} = Web(${literal(step.actor)})`);
    const filled = (text = ""): string => literal(this.#filled({ ...step, text }));
    const put = words[0] === "PUT" ? this.#slot(words[1]) : undefined;
    const own = Object.entries(headers).filter(([name]) => !put?.headers.includes(name.toLowerCase()));
    const pairs = own.map(([name, value]) => `${literal(name)}: ${filled(value)}`);
    if (put) pairs.push(`**{header.attrib["name"]: header.text or "" for header in ${put.variable}}`);
    const url = put ? `${put.variable}.attrib["url"]` : filled(words[1]);
    const before = [literal(words[0] ?? ""), url, `{${pairs.join(", ")}}`];
    const isHeld = !this.#reaction(step).length;
    const after = isHeld ? ["held=True"] : [];
    const bytes = binaryOf(body);
    if (bytes && !bytes.every((byte, at) => byte === at)) throw new NoReproducer("it uploads a file of its own");
    if (bytes)
      this.#lines.push(`${party}.request(${[...before, `bytes(range(${bytes.length}))`, ...after].join(", ")})`);
    else if (body) this.#lines.push(...call(`${party}.request`, before, this.#filled({ ...step, text: body }), after));
    else this.#lines.push(`${party}.request(${[...before, ...after].join(", ")})`);
  }

  /** The variable for the slot that has this URL, and the headers that the slot named. Another server may name others. */
  #slot(url: string | undefined): { variable: string; headers: string[] } | undefined {
    const puts = this.#moves.flatMap((move) => find(parse("<put/>"), move).map((put) => ({ move, put })));
    const nth = puts.findIndex(({ put }) => put.attrs.url === url);
    const { move, put } = puts[nth] ?? {};
    if (!move || !put) return undefined;
    const variable = literal(
      this.#assign("put", `${this.#party(move)}.expect("<put/>"${nth > 0 ? `, nth=${nth}` : ""})`),
    );
    return { variable, headers: put.getChildElements().map(({ attrs }) => attrs.name?.toLowerCase() ?? "") };
  }

  /** What a step's sender received before its next one. */
  #reaction(step: Move): Move[] {
    const later = this.#all.filter(({ actor, index }) => actor === step.actor && index > step.index);
    const next = later.find(({ isStep }) => isStep)?.index ?? Infinity;
    return later.filter(({ isSent, marker, index }) => !isSent && !marker && index < next);
  }

  /** Whether the test sent another request before this one was answered. The fault may need that. */
  #isRushed(step: Move): boolean {
    const next = this.#moves.find(({ index }) => index === step.index + 1);
    const isRequest = (move: Move): boolean => move.isStep && !move.setup && !!move.element?.is("iq");
    // A refusal of the first would be taken for one of the second.
    return next?.actor === step.actor && [step, next].every(isRequest) && (!this.#mayFail(step) || this.#mayFail(next));
  }

  /** Whether the story goes on if a step is refused or not answered. */
  #mayFail(step: Move): boolean {
    const { mayFail, pattern } = this.#sign;
    const { id, to, type = "" } = step.element?.attrs ?? {};
    const answer = this.#all.find(
      (move) =>
        !move.isSent && move.actor === step.actor && move.index > step.index && id && move.element?.attrs.id === id,
    );
    const isRefusal = (move: Move | undefined): boolean =>
      move?.element?.attrs.type === "error" || move?.element?.name === "failure";
    if (!step.element || step.element.is("closed") || isRefusal(answer) || this.#reaction(step).some(isRefusal))
      return true;
    // A message with no id may bounce after later steps.
    const isBounce = (move: Move): boolean =>
      move.index > step.index && move.actor === step.actor && !!to && move.element?.attrs.from === to;
    if (
      step.element.is("message") &&
      !id &&
      this.#all.some((move) => isBounce(move) && isRefusal(move) && move.element?.is("message"))
    )
      return true;
    if (step.element.is("iq") && /^[gs]et$/.test(type) && !answer) return true;
    if (mayFail === "last") return step.index >= this.#sign.from.index;
    return (!!id && pattern.includes(`id="${id}"`)) || this.#isNamed(step, mayFail);
  }

  #isNamed(step: Move, pattern: string | undefined): boolean {
    return pattern !== undefined && pattern !== "last" && find(parse(pattern), step).length > 0;
  }

  /** A step's template, with a variable for each value that must be worked out anew. It writes the lines for those. */
  #filled(step: Pick<Move, "text" | "index"> & Partial<Move>): string {
    let { text } = step;
    const { actor = "" } = step;
    const earlier = this.#moves.filter((move) => move.index < step.index);
    const sasl = saslData({ text, actor }, earlier, this.#names, (name) => this.#party({ actor: name }));
    if (sasl) text = text.replace(sasl.encoded, this.#assign("sasl", sasl.source));
    text = text.replace(OUR_CAPS, (_, hash: string) => {
      const answer = this.#all.find(
        (move) => move.isSent && move.element?.getChild("query")?.attrs.node?.endsWith(`#${hash}`),
      );
      const features = within(answer?.element).flatMap(({ attrs }) => attrs.var ?? []);
      const wishes = features.filter((name) => name.endsWith("+notify") && !name.includes(":beacon:"));
      return this.#assign("features", `caps(${[this.#party({ actor }), ...wishes.map(literal)].join(", ")})`);
    });
    for (const names of text.includes("muc#owner") ? ROOM_FIELDS : []) {
      const name = names.find((one) => text.includes(` var="${one}"`));
      if (!name) continue;
      const given = [this.#party({ actor }), ...[step.element?.attrs.to ?? "", ...names].map(literal)];
      text = text.replace(` var="${name}"`, ` var="${this.#assign("field", `room_field(${given.join(", ")})`)}"`);
    }
    for (const { value, move, pattern, attribute, shifted } of echoesIn({ ...step, text }, this.#all)) {
      if (!text.includes(shifted?.time ?? value)) continue;
      if (!this.#values.has(value)) {
        const own = this.#moves.filter((one) => !one.isSent && one.actor === move.actor);
        const kin = own.flatMap((one) => find(parse(pattern), one));
        const nth = kin.findIndex(
          (one) => within(move.element).includes(one) && (attribute ? one.attrs[attribute] : one.text()) === value,
        );
        const element = `${this.#party(move)}.expect(${literal(this.#names.withShortIds(pattern))}${nth > 0 ? `, nth=${nth}` : ""})`;
        // A service need not give a subscription an id.
        const read = attribute === "subid" ? '.get("subid", "")' : `.attrib["${attribute}"]`;
        const source = attribute ? element + read : `${element}.text or ""`;
        const noun = pattern.replace(/^<([\w-]+).*/, "$1");
        this.#values.set(
          value,
          this.#assign(attribute && !noun.endsWith(attribute) ? `${noun}_${attribute}` : noun, source),
        );
      }
      const variable = this.#values.get(value) ?? "";
      text = shifted
        ? text.replaceAll(shifted.time, slot(`later(${literal(variable)}, ${shifted.seconds})`))
        : text.replaceAll(value, variable);
    }
    if (recentTimes(text).length > 0) throw new NoReproducer("it names a time that depends on when it is run");
    return this.#names.withShortIds(text).replace(/<[^<>]*>/g, (tag) => tag.replace(/="([^"']*)"/g, "='$1'"));
  }

  #assign(wish: string, source: string): string {
    const name = this.#newVariable(wish);
    this.#lines.push(`${name} = ${source}`);
    return slot(name);
  }

  #connect({ actor, setup }: Move): string {
    const name = this.#newVariable(setup && !actor.includes("/") ? `${actor}_main` : actor === "http" ? "web" : actor);
    this.#parties.set(actor, name);
    return name;
  }

  #party({ actor }: Pick<Move, "actor">): string {
    const name = this.#parties.get(actor);
    if (!name) throw new NoReproducer(`${actor} has no connection that a story can make`);
    return name;
  }

  #newVariable(wish: string): string {
    const stem = wish
      .toLowerCase()
      .replace(/\W+/g, "_")
      .replace(/^(?![a-z])/, "a");
    let name = stem;
    for (let count = 2; isTaken(name) || this.#variables.has(name) || this.#names.addresses.has(name); count++)
      name = `${stem}${count}`;
    this.#variables.add(name);
    return name;
  }
}
