"XEP-0060 §9": The feature that it names for an account is misspelt in the text and missing from the summary in §10, so it is not asked for.
"XEP-0060 §9.1.2": Whether a contact is told whose presence the owner does not get is left open, as §9.2 needs a subscription both ways.
"XEP-0060 §9.1.3": No shipped server subscribes someone who merely sends presence, so the end of such a subscription is not tested.
"XEP-0060 §9.2": Tested under XEP-0163 §4.2.
"XEP-0163 §1": Informative.
"XEP-0163 §2.3": Informative.
"XEP-0163 §2.4": Informative.
"XEP-0163 §2.5": Informative.
"XEP-0163 §4.3.3": Blocking is tested with XEP-0191 only, not with privacy lists.
"XEP-0163 §5": The account as a collection node is tested only by its effect, that one presence subscription covers all nodes.
"XEP-0163 §7.2": Informative.
"XEP-0163 §8": Further policies are the server's choice.
"XEP-0163 §9": Informative.
"XEP-0163 §10": Registry entries.
"XEP-0163 §11": The schema.
"XEP-0163 §12": Informative.
"XEP-0115 §1": Informative.
"XEP-0115 §2": Informative.
"XEP-0115 §3": Informative.
"XEP-0115 §4": The client's duty.
"XEP-0115 §5.2": Examples; the client's unit tests work them out.
"XEP-0115 §5.3": Examples; the client's unit tests work them out.
"XEP-0115 §6.1": The client's duty.
"XEP-0115 §6.3": Offering the stream feature is optional; its hash is tested under §5.1.
"XEP-0115 §8.1": Every test of personal eventing relies on SHA-1.
"XEP-0115 §8.2": Tested under §5.4.
"XEP-0115 §8.3": The client's duty.
"XEP-0115 §9.1": Every test of personal eventing relies on SHA-1.
"XEP-0115 §9.2": Informative.
"XEP-0115 §9.3": Tested under §5.4.
"XEP-0115 §9.4": Informative.
"XEP-0115 §10": Informative.
"XEP-0115 §11": Registry entries.
"XEP-0115 §12": The schema.
"XEP-0115 §13": Tested under §5.4.
"XEP-0115 §14": Informative.
"XEP-0222 §1": Informative.
"XEP-0222 §2": It says how a client configures a node. The server's part is tested under XEP-0060 §4.3.
"XEP-0222 §5": Tested under XEP-0223 §5, which says the same.
"XEP-0222 §6": Informative.
"XEP-0222 §7": Informative.
"XEP-0222 §8": Informative.
"XEP-0223 §1": Informative.
"XEP-0223 §4": Tested under XEP-0222 §4, which says the same.
"XEP-0223 §6": The client's duty. The server's part is tested under XEP-0060 §7.1.5.
"XEP-0223 §7": Informative.
"XEP-0223 §8": Informative.
"XEP-0490 §1": Informative.
"XEP-0490 §2": Informative.
"XEP-0490 §3": Informative.
"XEP-0490 §4.1": The client's duty.
"XEP-0490 §4.2": The client's duty.
"XEP-0490 §4.5": Server assist is optional, and no shipped server offers it.
"XEP-0490 §5.1": The client's duty.
"XEP-0490 §5.2": Server assist is optional, and no shipped server offers it.
"XEP-0490 §6": Informative.
"XEP-0490 §7": The client's duty, but for server assist. That the node is then private is tested under XEP-0060 §14.3.
"XEP-0490 §8": Informative.
"XEP-0490 §9": Informative.
"XEP-0490 §10": Informative.
"XEP-0490 §11": Registry entries.
"XEP-0490 §12": The schema.

personal node fields:
  pubsub#access_model: pep/under-the-model-whitelist-a-contact-in-the-named-group-cannot-fetch
  pubsub#publish_model: XEP-0163 §2.2 gives a personal node one publisher, so a service need not heed it.
  pubsub#roster_groups_allowed: pep/under-the-model-roster-a-contact-in-another-group-is-not-told

account features:
  http://jabber.org/protocol/pubsub: pep/publishing-creates-the-node
  http://jabber.org/protocol/pubsub#access-*: pep/an-account-advertises-its-default-access-model-and-no-other
  http://jabber.org/protocol/pubsub#auto-subscribe: pep/a-contact-who-follows-a-node-is-told
  http://jabber.org/protocol/pubsub#filtered-notifications: pep/a-contact-who-follows-another-node-is-not-told
  http://jabber.org/protocol/pubsub#last-published: pep/a-contact-who-comes-online-is-sent-the-last-item
  http://jabber.org/protocol/pubsub#presence-notifications: pep/a-contact-who-has-become-unavailable-is-not-told
  http://jabber.org/protocol/pubsub#presence-subscribe: pep/a-contact-who-follows-a-node-is-told
