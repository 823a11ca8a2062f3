"XEP-0077 §1": Informative.
"XEP-0077 §2": Informative.
"XEP-0077 §3.1": Registering with a room is in the muc suite. A server that refuses all registration makes the tests unsupported.
"XEP-0077 §3.1.1": Limits on repeated registration are optional.
"XEP-0077 §3.2": A server may ask for more in a form before it removes an account, which is not tried.
"XEP-0077 §3.3": A server may ask for more in a form before it changes a password, which is not tried.
"XEP-0077 §5": Redirection is optional.
"XEP-0077 §6": The client's duty.
"XEP-0077 §7": Obsolete.
"XEP-0077 §8": The stream feature is optional, and a client cannot see what other servers are offered.
"XEP-0077 §12": Informative.
"XEP-0077 §13": Informative.
"XEP-0077 §14": Informative.
"XEP-0050 §1": Informative.
"XEP-0050 §2.3": Announcing commands is optional.
"XEP-0050 §2.4.2": No standard command has more than one form, so going back a stage is not tried.
"XEP-0050 §3.1": Informative.
"XEP-0050 §3.5": Tested by each command of XEP-0133.
"XEP-0050 §3.7": Which languages a server has is its own choice.
"XEP-0050 §4.3": Tested under §3.6.
"XEP-0050 §4.4": A server may report a bad payload in a note, as §3.6 has it.
"XEP-0050 §6": Informative.
"XEP-0050 §7": Informative.
"XEP-0050 §8": Informative.
"XEP-0050 §9": Informative.
"XEP-0133 §1": Informative.
"XEP-0133 §2": Informative.
"XEP-0133 §3": The list of commands decides which tests run.
"XEP-0133 §4.6": Retracted.
"XEP-0133 §4.11": It would change the server for all its users, and no shipped server has it.
"XEP-0133 §4.12": It would change the server for all its users, and no shipped server has it.
"XEP-0133 §4.14": No result is prescribed, and other tests change it.
"XEP-0133 §4.16": No result is prescribed, and other tests change it.
"XEP-0133 §4.17": No result is prescribed, and other tests change it.
"XEP-0133 §4.18": No result is prescribed, and other tests change it.
"XEP-0133 §4.19": No result is prescribed, and other tests change it.
"XEP-0133 §4.21": No result is prescribed, and other tests change it.
"XEP-0133 §4.22": No result is prescribed, and other tests change it.
"XEP-0133 §4.24": It would reach other tests' users, and only the name of its node is prescribed.
"XEP-0133 §4.25": It would reach other tests' users, and only the name of its node is prescribed.
"XEP-0133 §4.26": It would reach other tests' users, and only the name of its node is prescribed.
"XEP-0133 §4.27": It would change the server for all its users, and no shipped server has it.
"XEP-0133 §4.28": It would change the server for all its users, and no shipped server has it.
"XEP-0133 §4.29": It would change the server for all its users, and no shipped server has it.
"XEP-0133 §4.30": It would end the server.
"XEP-0133 §4.31": It would end the server.
"XEP-0133 §7": Informative.
"XEP-0133 §8": Informative.
"XEP-0133 §9": Informative.
"XEP-0012 §1": Informative.
"XEP-0012 §2": Tested under §3 to §5.
"XEP-0012 §4": Which error a stranger gets for a resource is left to RFC 6121 §8.5.3.1.
"XEP-0012 §7": Informative.
"XEP-0012 §9": Informative.
"XEP-0012 §10": Informative.
"XEP-0012 §11": Informative.
"XEP-0092 §1": Informative.
"XEP-0092 §3": Informative.
"XEP-0092 §5": Hiding the operating system is an administrator's setting.
"XEP-0092 §6": Informative.
"XEP-0092 §7": Informative.
"XEP-0092 §8": Informative.
"XEP-0157 §1": Informative.
"XEP-0157 §2": Concerns email.
"XEP-0157 §4": Informative.
"XEP-0157 §5": Informative.
"XEP-0157 §6": Informative.
"XEP-0157 §7": Informative.
"XEP-0202 §1": Informative.
"XEP-0202 §3": Informative.
"XEP-0202 §5": Informative.
"XEP-0202 §6": Informative.
"XEP-0202 §7": Informative.
"XEP-0202 §8": Informative.
"XEP-0202 §9": Informative.
"XEP-0215 §1": Informative.
"XEP-0215 §2": The services themselves are not contacted.
"XEP-0215 §3.1": Tested under §2.
"XEP-0215 §3.2": Pushes are optional, and follow a change that only an operator can make.
"XEP-0215 §4": Extended information is optional.
"XEP-0215 §6": Names are optional.
"XEP-0215 §7": Informative.
"XEP-0215 §8": Informative.
"XEP-0215 §9": Informative.
"XEP-0215 §10": Informative.

server features:
  http://jabber.org/protocol/pubsub*: A domain repeats these for its accounts and its service, where they are tested.
  iq: It names a kind of stanza, not a protocol.
  msgoffline: stanza/a-server-that-stores-messages-says-so
  presence: It names a kind of stanza, not a protocol.
  urn:xmpp:carbons:rules:0: carbons/a-server-that-advertises-the-rules-keeps-to-them-for-all-chat-payloads
  urn:xmpp:message-retract:1: moderation/a-retraction-is-stored-in-both-archives

account features:
  msgoffline: stanza/a-server-that-stores-messages-says-so
  urn:xmpp:bookmarks-conversion:0: It belongs to XEP-0411, whose conversion the suites test by the features of XEP-0402.
  urn:xmpp:bookmarks:1#compat: profile/a-bookmark-shows-in-private-storage
  urn:xmpp:bookmarks:1#compat-pep: profile/a-bookmark-shows-in-the-older-node
  urn:xmpp:mam:2#extended: mam/an-archive-that-flips-pages-and-gives-metadata-advertises-the-extended-feature-user
  urn:xmpp:message-retract:1: moderation/a-retraction-is-stored-in-both-archives
  urn:xmpp:pep-vcard-conversion:0: profile/an-avatar-becomes-the-vcards-picture
  urn:xmpp:push:0: mobile/an-account-that-can-have-notifications-says-so
  urn:xmpp:sid:0: mam/an-archive-says-that-it-guards-its-ids-user
