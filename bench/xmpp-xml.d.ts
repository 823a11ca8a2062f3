// @xmpp/xml ships no types. This is as much as the benchmark uses.
declare module "@xmpp/xml" {
  export class Parser {
    on(event: "element", listener: () => void): void;
    write(text: string): void;
  }
}
