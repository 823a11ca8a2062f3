import { readFileSync } from "node:fs";

const WIDTH = 112;
const EXPRESSION = /⟦(.*?)⟧/g;
/** A line of the runtime that only some stories need, and the lines that are indented under it. */
const OPTIONAL = /(\n( +)\S.*?) {2}# For (\w+)\.((?:\n\2 +.*)*)/g;

/** Stands in a template for the value of a Python expression. XML takes it as text. */
export function slot(expression: string): string {
  return `⟦${expression}⟧`;
}

/** A template as a Python string. */
export function literal(template: string): string {
  const short = template.replace(/([\p{L}\d.]|\d{10})\1{39,}/gu, (run, one: string) =>
    slot(`'${one}' * ${run.length / one.length}`),
  );
  const isFormatted = short.includes("⟦");
  const whole = /^⟦([^⟧]*)⟧$/.exec(short)?.[1];
  if (whole) return whole;
  const parts = short.split(EXPRESSION).map((part, at) => {
    if (at % 2) return `{${part}}`;
    const escaped = JSON.stringify(part)
      .slice(1, -1)
      .replace(/\\(u0000|.)/g, (all, code) => (code === "u0000" ? "\\x00" : all))
      .replace(/[^ -~]/gu, (one) => {
        const code = (one.codePointAt(0) ?? 0).toString(16);
        return code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`;
      });
    return isFormatted ? escaped.replace(/[{}]/g, "$&$&") : escaped;
  });
  return `${isFormatted ? "f" : ""}"${parts.join("")}"`;
}

/** The lines of a call. Its last template is broken between tags if it is long. */
export function call(
  callee: string,
  before: readonly string[],
  template: string,
  after: readonly string[] = [],
): string[] {
  const whole = `${callee}(${[...before, literal(template), ...after].join(", ")})`;
  if (whole.length <= WIDTH) return [whole];
  const pieces: string[] = [];
  for (const piece of template.split(/(?<=>)(?=<)/)) {
    const last = pieces.at(-1);
    if (last !== undefined && literal(last + piece).length < WIDTH - 8) pieces[pieces.length - 1] = last + piece;
    else pieces.push(piece);
  }
  // Beside other strings, a lone expression must be in one too.
  const lines = pieces.map(literal).map((one) => (one.endsWith('"') ? one : `f"{${one}}"`));
  const inner = [
    ...before.map((one) => `${one},`),
    ...lines.slice(0, -1),
    `${lines.at(-1)},`,
    ...after.map((one) => `${one},`),
  ];
  return [`${callee}(`, ...inner.map((line) => `    ${line}`), ")"];
}

/** A constant, a function or a class, or one method of a class. */
export interface Definition {
  readonly name: string;
  readonly text: string;
  /** The class that it is a method of. */
  readonly owner?: string;
}

/** The imports and the definitions of one of our Python files. */
export function readPython(file: URL): { imports: string[]; definitions: Definition[] } {
  const blocks = readFileSync(file, "utf8")
    .replaceAll("\r\n", "\n")
    .replace(/^""".*?"""\n+/s, "")
    .trimEnd()
    .split(/\n+(?=[A-Za-z])/);
  const isImport = (block: string): boolean => /^(import|from) /.test(block);
  const nameOf = (text: string): string => /^\s*(?:def |class )?(\w+)/.exec(text)?.[1] ?? "";
  const definitions = blocks
    .filter((block) => !isImport(block))
    .flatMap((block) => {
      const [head = "", ...methods] = block.startsWith("class ") ? block.split(/\n\n(?= {4}def )/) : [block];
      const owner = nameOf(head);
      return [{ name: owner, text: head }, ...methods.map((text) => ({ name: nameOf(text), text, owner }))];
    });
  return { imports: blocks.filter(isImport), definitions };
}

let runtime: ReturnType<typeof readPython> | undefined;

function readRuntime(): NonNullable<typeof runtime> {
  runtime ??= readPython(new URL("runtime.py", import.meta.url));
  return runtime;
}

/** Whether a variable of the story would hide something that Python or the runtime defines. */
export function isTaken(name: string): boolean {
  const common =
    /^(and|as|class|def|del|for|from|if|in|is|not|or|pass|try|with|http|list|next|open|set|since|story|time|type)$/;
  return common.test(name) || readRuntime().definitions.some((one) => !one.owner && one.name === name);
}

/** A whole program: its docstring, the story, as much of the runtime as that needs, and its last lines. */
export function program(docstring: string, story: string, ending: string): string {
  const { imports } = readRuntime();
  const definitions = readRuntime().definitions.map((one) => ({
    ...one,
    text: one.text.replace(OPTIONAL, (_, line: string, _indent, word: string, governed: string) =>
      story.includes(word) ? line + governed : "",
    ),
  }));
  const used = new Set<Definition>();
  // Strings name things too, such as <account/>, so only code counts, and what a string fills in.
  const codeOf = (text: string): string =>
    text.replace(/""".*?"""|(f?)"((?:[^"\\\n]|\\.)*)"|#.*?$/gms, (_, isFormatted?: string, inside = "") =>
      isFormatted ? (inside.match(/{[^{}]*}/g) ?? []).join(" ") : "",
    );
  let code = codeOf(story + ending);
  const mentions = (name: string, then = "\\b"): boolean => new RegExp(`(?<![\\w.])${name}${then}`).test(code);
  const isUsed = ({ name, owner }: Definition): boolean =>
    owner
      ? [...used].some((one) => one.name === owner) && (name === "__init__" || new RegExp(`\\.${name}\\b`).test(code))
      : mentions(name);
  for (let before = -1; before < used.size; ) {
    before = used.size;
    for (const one of definitions) if (!used.has(one) && isUsed(one) && used.add(one)) code += `\n${codeOf(one.text)}`;
  }
  const kept = definitions.filter((one) => used.has(one)).map(({ text }) => text);
  const isConstant = (text: string): boolean => /^[A-Z]/.test(text);
  const needed = imports.filter((line) => !line.startsWith("import ") || mentions(line.slice("import ".length), "\\."));
  const [future, ...others] = needed;
  return `${[
    `"""${docstring.replace(/\\|"(?="")/g, "\\$&")}\n"""\n\n${future}\n\n${others.join("\n")}`,
    story,
    `# What follows only plays the story.\n\n${kept.filter(isConstant).join("\n")}`,
    kept.filter((text) => !isConstant(text)).join("\n\n"),
    ending,
  ].join("\n\n\n")}\n`;
}
