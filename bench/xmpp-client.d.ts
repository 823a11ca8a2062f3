// The part of @xmpp/client that the benchmark uses. The package has no types of its own.
declare module "@xmpp/client" {
  interface Stanza {
    is(name: string): boolean;
  }
  export function xml(name: string, attrs?: object, ...children: (Stanza | string)[]): Stanza;
  export function client(options: { service: string; domain: string; username: string; password: string }): {
    start(): Promise<{ toString(): string }>;
    stop(): Promise<unknown>;
    send(stanza: Stanza): Promise<void>;
    on(event: "stanza", listener: (stanza: Stanza) => void): void;
    iqCaller: { request(iq: Stanza): Promise<Stanza> };
  };
}
