"XEP-0060 §1": Informative.
"XEP-0060 §2": Informative.
"XEP-0060 §3": A summary; each point is tested under the section that it refers to.
"XEP-0060 §4.1": Whether a publisher may remove others' items is the service's choice. The text does not say that the changes marked n/a must be refused.
"XEP-0060 §4.2": No shipped server has unconfigured subscriptions.
"XEP-0060 §4.3": Its table lets an item for a node without payloads be empty, while §7.1.3.6 has such an item refused, so neither is asked.
"XEP-0060 §4.4": Collection nodes have a spec of their own.
"XEP-0060 §4.5": Which access models a service has is its own choice, so a test is unsupported where its model is refused.
"XEP-0060 §4.6.1": No shipped server gives nodes addresses of their own.
"XEP-0060 §6.1.3.5": No shipped server asks for payment.
"XEP-0060 §6.1.3.6": Refusing anonymous users is the service's choice.
"XEP-0060 §6.1.3.9": The limit is the operator's setting.
"XEP-0060 §6.1.3.11": No shipped server keeps track of a node that has moved.
"XEP-0060 §6.1.5": No shipped server demands that a subscription be configured.
"XEP-0060 §6.2.3.1": No shipped server offers multi-subscribe.
"XEP-0060 §6.3.4.4": No shipped server offers both subscription options and subscription ids.
"XEP-0060 §6.3.4.5": No shipped server offers both subscription options and subscription ids.
"XEP-0060 §6.4": No shipped server gives default subscription options, so only the refusal is tested.
"XEP-0060 §6.5.4": When a list is too long to send whole is the service's choice.
"XEP-0060 §6.5.5": Tested under §6.5.9.4.
"XEP-0060 §6.5.9.1": No shipped server offers multi-subscribe.
"XEP-0060 §6.5.9.2": No shipped server offers multi-subscribe.
"XEP-0060 §6.5.9.5": Every shipped server lets items be fetched.
"XEP-0060 §6.5.9.9": No shipped server asks for payment.
"XEP-0060 §7.1.2.2": Tested under §4.3.
"XEP-0060 §7.1.2.4": No shipped server offers multi-subscribe.
"XEP-0060 §7.1.3.2": It concerns collection nodes, which have a spec of their own.
"XEP-0060 §7.1.3.4": No shipped server can be set to refuse items when a node is full.
"XEP-0060 §7.2.2.2": No shipped server offers multi-subscribe.
"XEP-0060 §7.2.3.6": Every shipped server lets items be retracted.
"XEP-0060 §8.1.1": Who may create nodes, and whether they must register, is the operator's setting.
"XEP-0060 §8.2.3.1": Every shipped server lets nodes be configured.
"XEP-0060 §8.2.3.4": No shipped server can lock a node's settings.
"XEP-0060 §8.3.2": It concerns collection nodes, which have a spec of their own.
"XEP-0060 §8.3.4": Every shipped server gives its default settings.
"XEP-0060 §8.4.1": Redirection is optional, and no shipped server passes one on.
"XEP-0060 §8.5.3.1": Every shipped server lets nodes be purged.
"XEP-0060 §8.7.3": Only the refusal of a stranger is tested.
"XEP-0060 §8.8.2.4": The entries that an error returns are not checked, as a client cannot make a well-formed entry invalid.
"XEP-0060 §8.9.2.4": The entries that an error returns are not checked, as no shipped server refuses a single entry.
"XEP-0060 §8.9.4": Telling a user of a new affiliation is the service's choice.
"XEP-0060 §10": A summary; that features are advertised is tested under §5.1.
"XEP-0060 §11": A summary; each condition is tested with its case.
"XEP-0060 §12.1": Informative.
"XEP-0060 §12.2": A summary; its triggers are tested under XEP-0163.
"XEP-0060 §12.4": How bounces are handled is left to the service.
"XEP-0060 §12.5": No shipped server offers temporary subscriptions.
"XEP-0060 §12.6": Optional, and how a service learns of presence is left open.
"XEP-0060 §12.7": Informative.
"XEP-0060 §12.8": A body for a payload that the service understands is not tested, as the spec defines no such payload.
"XEP-0060 §12.10": Tested under §4.3.
"XEP-0060 §12.13": Left to the service.
"XEP-0060 §12.15": Informative.
"XEP-0060 §12.16": No shipped server offers multi-subscribe.
"XEP-0060 §12.18": No shipped server subscribes one node to another.
"XEP-0060 §12.19": No shipped server offers leases.
"XEP-0060 §12.20": No shipped server filters by content.
"XEP-0060 §12.22": Informative.
"XEP-0060 §12.23": The value max is tested under §16.4.4.
"XEP-0060 §13": The language of labels is not tested.
"XEP-0060 §14.1": The owner's duty.
"XEP-0060 §14.4": Informative.
"XEP-0060 §15": Informative.
"XEP-0060 §16": Registry entries. A setting that is defined only there is tested under §16.4.4.
"XEP-0060 §17": The schemas.
"XEP-0060 §18": Informative.
"XEP-0060 §19": Informative.

node fields:
  pubsub#access_model: pubsub/a-stranger-cannot-fetch-items-under-the-model-whitelist
  pubsub#publish_model: pubsub/under-the-publish-model-subscribers-a-subscriber-is-granted
  pubsub#roster_groups_allowed: pubsub/a-contact-in-the-named-group-may-subscribe-to-a-roster-node

pubsub service features:
  http://jabber.org/protocol/pubsub: pubsub/the-service-advertises-the-protocols-namespace
  http://jabber.org/protocol/pubsub#access-*: pubsub/the-service-advertises-its-default-access-model-and-no-other
  http://jabber.org/protocol/pubsub#auto-subscribe: It describes an account's service (§9), and is tested there.
  http://jabber.org/protocol/pubsub#collections: Collection nodes have a spec of their own.
  http://jabber.org/protocol/pubsub#filtered-notifications: It describes an account's service (§9), and is tested there.
  http://jabber.org/protocol/pubsub#get-pending: pubsub/the-command-for-pending-requests-offers-the-owners-node
  http://jabber.org/protocol/pubsub#last-published: pubsub/a-service-that-advertises-last-published-sends-it-on-subscription-and-presence-by-default
  http://jabber.org/protocol/pubsub#presence-notifications: pubsub/the-setting-pubsub-presence-based-delivery-decides-whether-a-subscriber-who-is-unavailable-is-told
  http://jabber.org/protocol/pubsub#presence-subscribe: It describes an account's service (§9), and is tested there.
  http://jabber.org/protocol/pubsub#shim: XEP-0060 has no such feature.
  http://jabber.org/protocol/pubsub#subscription-notifications: pubsub/a-user-who-unsubscribes-is-told-so
