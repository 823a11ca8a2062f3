import { StringDecoder } from "node:string_decoder";
import { Parser as LenientParser } from "@xmpp/xml";
import { type Element, StreamParser } from "../src/xml/index.ts";
import type { Row } from "./row.ts";

const ROUNDS = 7;
const KIB = 1024;
const MIB = 1024 * KIB;
const HEADER = `<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' version='1.0'>`;

/** A stream, cut as a socket would hand it over. */
interface Input {
  chunks: Buffer[];
  bytes: number;
  stanzas: number;
}

/** Reads a stream and says how many stanzas it found. */
type Reader = (chunks: Buffer[]) => number;

/** Strict parsing against @xmpp/xml, and how its cost per byte changes with ten times the input. */
export async function run(): Promise<Row[]> {
  return [
    throughput(),
    growth("a text stanza", longText, 1.2 * MIB, 16 * KIB),
    growth("a roster stanza", longRoster, 0.4 * MIB, 16 * KIB),
    growth("a text stanza in one-byte chunks", longText, 30 * KIB, 1),
    growth("a roster stanza in one-byte chunks", longRoster, 30 * KIB, 1),
  ];
}

function throughput(): Row {
  const traffic = input(Array.from({ length: 3000 }, (_, n) => ordinaryStanzas(n)).flat(), 16 * KIB);
  const [ours, reference] = compare(
    () => speed(strict, traffic),
    () => speed(lenient, traffic),
  );
  const ratio = ours / reference;
  const what = "Strict parsing of mixed stanzas, against @xmpp/xml";
  return { what, ours, reference, unit: "MB/s", ratio, target: "at least 0.5", met: ratio >= 0.5 };
}

/** One stanza against ten that are a tenth as long. Linear growth gives a ratio near 1, and quadratic near 0.1. */
function growth(shape: string, stanza: (bytes: number) => string, size: number, chunkSize: number): Row {
  const one = input([stanza(10 * size)], chunkSize);
  const ten = input(Array(10).fill(stanza(size)), chunkSize);
  const [ours, reference] = compare(
    () => speed(keeping, one),
    () => speed(keeping, ten),
  );
  const ratio = ours / reference;
  const what = `Parsing ${shape}, ${(one.bytes / 1e6).toFixed(1)} MB, against ten a tenth as long`;
  return { what, ours, reference, unit: "MB/s", ratio, target: "at least 0.5 (linear)", met: ratio >= 0.5 };
}

/** The best of each, taken in turns so that both meet the same load. */
function compare(first: () => number, second: () => number): [number, number] {
  let best: [number, number] = [0, 0];
  for (let round = 0; round < ROUNDS; round++) best = [Math.max(best[0], first()), Math.max(best[1], second())];
  return best;
}

/** Megabytes per second of CPU time, which other processes disturb less than they do the clock. */
function speed(read: Reader, { chunks, bytes, stanzas }: Input): number {
  const start = process.cpuUsage();
  const found = read(chunks);
  const { user, system } = process.cpuUsage(start);
  if (found !== stanzas) throw new Error(`The ${read.name} parser found ${found} of ${stanzas} stanzas.`);
  return bytes / (user + system);
}

function strict(chunks: Buffer[]): number {
  let count = 0;
  const parser = new StreamParser({ open() {}, element: () => count++, close() {} });
  for (const chunk of chunks) parser.write(chunk);
  return count;
}

/** Keeps the stanzas, so that ten short ones give the garbage collector as much to move as one long one. */
function keeping(chunks: Buffer[]): number {
  const stanzas: Element[] = [];
  const parser = new StreamParser({ open() {}, element: (stanza) => stanzas.push(stanza), close() {} });
  for (const chunk of chunks) parser.write(chunk);
  return stanzas.length;
}

function lenient(chunks: Buffer[]): number {
  let count = 0;
  const decoder = new StringDecoder();
  const parser = new LenientParser();
  parser.on("element", () => count++);
  for (const chunk of chunks) parser.write(decoder.write(chunk));
  return count;
}

function input(stanzas: string[], chunkSize: number): Input {
  const all = Buffer.from(HEADER + stanzas.join(""));
  const chunks: Buffer[] = [];
  for (let start = 0; start < all.length; start += chunkSize) chunks.push(all.subarray(start, start + chunkSize));
  return { chunks, bytes: all.length, stanzas: stanzas.length };
}

function ordinaryStanzas(n: number): string[] {
  const route = `from='alice${n}@example.test/phone' to='bob@example.test/desk' id='stanza-${n}'`;
  return [
    `<message ${route} type='chat' xml:lang='en'><body>Shall we meet at the café at ${n}? Tea &amp; cake are on me.</body><request xmlns='urn:xmpp:receipts'/><stanza-id xmlns='urn:xmpp:sid:0' by='bob@example.test' id='${n}'/></message>`,
    `<presence ${route}><show>away</show><x xmlns='http://jabber.org/protocol/muc#user'><item affiliation='member' role='participant'/><status code='110'/></x></presence>`,
    `<iq ${route} type='get'><ping xmlns='urn:xmpp:ping'/></iq>`,
  ];
}

function longText(bytes: number): string {
  const line = "Tea &amp; cake at the café, and a long walk home.\n";
  return `<message><body>${line.repeat(bytes / Buffer.byteLength(line))}</body></message>`;
}

function longRoster(bytes: number): string {
  const item = "<item jid='alice@example.test' subscription='both'><group>Friends</group></item>";
  return `<iq type='result'><query xmlns='jabber:iq:roster'>${item.repeat(bytes / item.length)}</query></iq>`;
}
