// The least that a script can do with only Node's sockets: no parser, no checks beyond the certificate's.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { connect as connectTls, type SecureContext } from "node:tls";

/** Where a bare script connects. */
export interface BareTarget {
  readonly host: string;
  readonly port: number;
  readonly domain: string;
  readonly secureContext: SecureContext;
}

/** Sends text, and resolves once what has come since then holds `until`. */
type Say = (text: string, until: string) => Promise<void>;

function talk(socket: Socket): Say {
  return (text, until) =>
    new Promise((resolve, reject) => {
      let heard = "";
      const listen = (chunk: Buffer): void => {
        heard += chunk;
        if (!heard.includes(until)) return;
        socket.off("data", listen).off("close", fail);
        resolve();
      };
      const fail = (): void => reject(new Error(`The connection closed before ${until}: ${heard}`));
      socket.on("data", listen).on("close", fail).write(text);
    });
}

/** Connects, runs STARTTLS and reads the stream features. */
export async function secureStream({
  host,
  port,
  domain,
  secureContext,
}: BareTarget): Promise<{ socket: Socket; say: Say; open(): Promise<void> }> {
  const header = `<stream:stream to='${domain}' version='1.0' xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams'>`;
  const plain = connect({ host, port, noDelay: true }).on("error", () => {});
  await talk(plain)(header, "</stream:features>");
  await talk(plain)("<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>", "<proceed");
  const socket = connectTls({ socket: plain, servername: domain, secureContext }).on("error", () => {});
  await once(socket, "secureConnect");
  const say = talk(socket);
  const open = (): Promise<void> => say(header, "</stream:features>");
  await open();
  return { socket, say, open };
}

async function signUp(target: BareTarget): Promise<{ socket: Socket; say: Say }> {
  const { socket, say, open } = await secureStream(target);
  const name = randomBytes(6).toString("hex");
  const fields = `<username>${name}</username><password>${name}</password>`;
  await say(`<iq type='set' id='made'><query xmlns='jabber:iq:register'>${fields}</query></iq>`, "made");
  const secret = Buffer.from(`\0${name}\0${name}`).toString("base64");
  await say(`<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='PLAIN'>${secret}</auth>`, "<success");
  await open();
  await say("<iq type='set' id='bound'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/></iq>", "bound");
  await say("<presence/><iq type='get' id='listed'><query xmlns='jabber:iq:roster'/></iq>", "listed");
  return { socket, say };
}

/** Two new accounts come online, share a new room and pass a message in it. */
export async function bareStory(target: BareTarget, muc: string): Promise<void> {
  const [alice, bob] = await Promise.all([signUp(target), signUp(target)]);
  const room = `${randomBytes(6).toString("hex")}@${muc}`;
  const join = (nick: string): string =>
    `<presence to='${room}/${nick}'><x xmlns='http://jabber.org/protocol/muc'/></presence>`;
  const form = "<query xmlns='http://jabber.org/protocol/muc#owner'><x xmlns='jabber:x:data' type='submit'/></query>";
  await alice.say(join("alice"), "<subject");
  await alice.say(`<iq type='set' id='unlocked' to='${room}'>${form}</iq>`, "unlocked");
  await bob.say(join("bob"), "<subject");
  const heard = bob.say("", "Hello");
  alice.socket.write(`<message type='groupchat' to='${room}'><body>Hello</body></message>`);
  await heard;
  for (const { socket } of [alice, bob]) socket.end("</stream:stream>");
}
