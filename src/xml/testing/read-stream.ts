import { type Element, StreamParser, XMLError, type XMLLimits } from "../index.ts";

/** A client stream's header, with one more prefix declared. */
export const HEADER = `<stream:stream xmlns="jabber:client" xmlns:stream="http://etherx.jabber.org/streams" xmlns:p="urn:p">`;

/** All that a parser made of its input. */
export interface Reading {
  header?: Element;
  stanzas: Element[];
  closed: boolean;
  error?: XMLError;
}

/** Feeds chunks to a new parser. Only an XMLError is caught. */
export function readStream(chunks: Iterable<Uint8Array | string>, limits?: Partial<XMLLimits>): Reading {
  const reading: Reading = { stanzas: [], closed: false };
  const parser = new StreamParser(
    {
      open: (header) => Object.assign(reading, { header }),
      element: (stanza) => reading.stanzas.push(stanza),
      close: () => Object.assign(reading, { closed: true }),
    },
    limits,
  );
  try {
    for (const chunk of chunks) parser.write(chunk);
  } catch (error) {
    if (!(error instanceof XMLError)) throw error;
    reading.error = error;
  }
  return reading;
}

/** Cuts bytes into chunks of the given sizes, over and over. */
export function* chunked(bytes: Uint8Array, sizes: number[]): Generator<Uint8Array> {
  for (let start = 0, turn = 0; start < bytes.length; turn++) {
    const end = start + (sizes[turn % sizes.length] ?? 1);
    yield bytes.subarray(start, end);
    start = end;
  }
}
