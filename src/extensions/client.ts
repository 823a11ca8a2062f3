import type { LookupFunction } from "node:net";
import {
  type Link,
  negotiate,
  Session,
  type ConnectOptions as SessionConnectOptions,
  type SessionOptions,
  type WaitOptions,
} from "../client/index.ts";
import type { Element } from "../xml/index.ts";
import { type AutoAnswer, autoAnswerSwitches } from "./auto-answer.ts";
import { Avatars } from "./avatars/avatars.ts";
import { Blocking } from "./blocking/blocking.ts";
import { Bookmarks } from "./bookmarks/bookmarks.ts";
import { Caps } from "./caps/caps.ts";
import { Carbons } from "./carbons/carbons.ts";
import { ClientState } from "./client-state/client-state.ts";
import { Commands } from "./commands/commands.ts";
import { answerDisco } from "./disco/answer.ts";
import { Disco } from "./disco/disco.ts";
import { NS_FORMS } from "./forms/build.ts";
import { Login } from "./login.ts";
import { Mam } from "./mam/mam.ts";
import { MessageEvents } from "./message-events/message-events.ts";
import { Muc } from "./muc/muc.ts";
import { Pep } from "./pep/pep.ts";
import { answerPings, NS_PING, ping } from "./ping/ping.ts";
import { Pubsub } from "./pubsub/pubsub.ts";
import { Push } from "./push/push.ts";
import { answerReceiptRequests } from "./receipts/answer.ts";
import { NS_RECEIPTS } from "./receipts/payloads.ts";
import { Receipts } from "./receipts/receipts.ts";
import { withRegistration } from "./registration/register.ts";
import { Registration } from "./registration/registration.ts";
import { Retractions } from "./retraction/retractions.ts";
import { answerRosterPushes } from "./roster/push.ts";
import { Roster } from "./roster/roster.ts";
import type { Address } from "./sender.ts";
import { StreamManagement } from "./stream-management/stream-management.ts";
import { Upload } from "./upload/upload.ts";
import { VCards } from "./vcard/vcard.ts";

/** Settings of a client, however it is connected. */
export interface ClientOptions extends SessionOptions {
  /** What the client answers by itself: all by default, nothing with `false`. */
  autoAnswer?: boolean | Partial<AutoAnswer> | undefined;
  /** Resolves the host of an upload's URL, in place of `dns.lookup`. */
  lookup?: LookupFunction | undefined;
}

/** How to connect and log in. */
export interface ConnectOptions extends SessionConnectOptions, ClientOptions {
  /** Make the account first, by in-band registration on the same connection. */
  register?: boolean | undefined;
}

/** A session with the extensions. They only look on: every stanza still reaches collectors and listeners. */
export class Client extends Session {
  /** Service discovery (XEP-0030). */
  readonly disco: Disco = new Disco(this);
  /** Contacts and subscriptions (RFC 6121). */
  readonly roster: Roster = new Roster(this);
  /** Multi-user chat (XEP-0045). */
  readonly muc: Muc = new Muc(this, this.disco);
  /** Message archives (XEP-0313). */
  readonly mam: Mam = new Mam(this);
  /** Delivery receipts (XEP-0184). */
  readonly receipts: Receipts = new Receipts(this, (message) => this.muc.isPrivateMessage(message));
  /** Message carbons (XEP-0280). */
  readonly carbons: Carbons = new Carbons(this, this.disco);
  /** The blocklist (XEP-0191). */
  readonly blocking: Blocking = new Blocking(this);
  /** Retraction and moderation of messages (XEP-0424, XEP-0425). */
  readonly retractions: Retractions = new Retractions(this, this.muc);
  /** Client state indication (XEP-0352). */
  readonly clientState: ClientState = new ClientState(this);
  /** Push notifications (XEP-0357). */
  readonly push: Push = new Push(this);
  /** HTTP file upload (XEP-0363). */
  readonly upload: Upload;
  /** Ad-hoc commands (XEP-0050). */
  readonly commands: Commands = new Commands(this, this.disco);
  /** Message events (XEP-0022). */
  readonly messageEvents: MessageEvents = new MessageEvents(this, this.disco);
  /** Entity capabilities (XEP-0115), off until `enable()` or `pep.follow()`. */
  readonly caps: Caps = new Caps(this, this.disco);
  /** Publish-subscribe (XEP-0060). */
  readonly pubsub: Pubsub = new Pubsub(this);
  /** Personal eventing (XEP-0163). */
  readonly pep: Pep = new Pep(this, this.pubsub, this.disco, this.caps);
  /** User avatars (XEP-0084). */
  readonly avatars: Avatars = new Avatars(this.pep);
  /** Bookmarks of rooms (XEP-0402). */
  readonly bookmarks: Bookmarks = new Bookmarks(this, this.pep);
  /** The vCards of accounts and rooms (XEP-0054). */
  readonly vcard: VCards = new VCards(this);
  /** In-band registration (XEP-0077). */
  readonly registration: Registration;
  /** Acknowledgements and resumption (XEP-0198), off until `enable()`. */
  readonly streamManagement: StreamManagement;
  /** Switches for what the client answers by itself. */
  readonly autoAnswer: AutoAnswer;

  /** Takes over a stream that is bound. `connect()` is the usual way to get a client. */
  constructor(link: Link, options: ClientOptions | ConnectOptions = {}) {
    super(link, options);
    const login = "jid" in options ? new Login(options) : undefined;
    this.registration = new Registration(this, login);
    this.streamManagement = new StreamManagement(this, login);
    this.upload = new Upload(this, this.disco, {
      ca: "ca" in options ? options.ca : undefined,
      lookup: options.lookup,
    });
    this.disco.addFeature(NS_FORMS);
    this.autoAnswer = autoAnswerSwitches(
      {
        disco: { start: () => answerDisco(this, this.disco, (node) => this.caps.infoOf(node)) },
        ping: { feature: NS_PING, start: () => answerPings(this) },
        roster: { start: () => together(answerRosterPushes(this), this.blocking.answerPushes()) },
        receipts: { feature: NS_RECEIPTS, start: () => answerReceiptRequests(this, this.receipts) },
      },
      this.disco,
      options.autoAnswer,
    );
  }

  /** Pings an entity (XEP-0199), by default the server. Resolves with the IQ result. */
  ping(to: Address = this.jid.domain, options?: WaitOptions): Promise<Element> {
    return ping(this, to, options);
  }
}

/** Connects and logs in. It sends no presence and no requests. */
export async function connect(options: ConnectOptions): Promise<Client> {
  return new Client(await negotiate(options.register ? withRegistration(options) : options), options);
}

function together(...stops: (() => void)[]): () => void {
  return (): void => {
    for (const stop of stops) stop();
  };
}
