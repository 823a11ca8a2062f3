format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/closed-node-keeps-subscribers
    tests:
      - test: pep/a-contacts-explicit-subscription-ends-when-the-node-is-made-private
        failure: 'what bob was told: wanted none, but got ["item secret", "item secret"]'

  - id: openfire/pep-outcast-still-told
    title: Notifies a contact of a personal node from which the contact is banned.
    impact: security
    severity: medium
    threat: A contact who has a presence subscription goes on reading a personal node after being banned from it.
    needs:
      - pep
    versions: 5.1.1
    tests:
      - test: pep/a-contact-who-is-an-outcast-is-not-told
        failure: 'what bob was told: wanted none, but got ["item secret"]'

  - id: openfire/max-items-max-unanswered
    title: Never answers a publication that asks a node to keep `max` items, as clients do for bookmarks.
    impact: interop
    versions: 5.1.1
    note: LeafNode reads that setting as a number, and nothing catches the exception.
    tests:
      - test: pep/an-item-that-asks-for-a-node-with-max-items-gets-one-reply
        failure: 'the ids of the replies: wanted ["publish"], but got none'

  - id: openfire/roster-model-means-shared-groups
    tests:
      - test: pep/a-contact-who-is-moved-into-the-group-is-told-from-then-on
        failure: 'what bob was told: wanted ["item after"], but got none'
      - test: pep/a-contact-who-is-moved-out-of-the-group-can-fetch-no-more
        failure: "the answer to bob's <iq type=\"get\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><items>: wanted success, but got not-authorized"
      - test: pep/a-contact-who-is-moved-out-of-the-group-loses-his-explicit-subscription
        failure: "the answer to bob's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><subscribe>: wanted success, but got not-authorized"
      - test: pep/under-the-model-roster-a-contact-in-the-named-group-can-fetch
        failure: "the answer to bob's <iq type=\"get\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><items>: wanted success, but got not-authorized"
      - test: pep/under-the-model-roster-a-contact-in-the-named-group-is-told
        failure: 'what bob was told: wanted ["item one"], but got none'

  - id: openfire/pep-ignores-blocking
    title: A blocked contact or subscriber is still sent the user's personal events.
    impact: security
    severity: medium
    threat: A contact or a subscriber whom the user has blocked goes on reading what the user publishes.
    needs:
      - pep
      - blocking
    versions: 5.1.1
    note: MessageRouter consults the sender's list only for a message that comes from a session.
    tests:
      - test: pep/a-blocked-contact-is-not-sent-the-last-item
        failure: bob did not expect <message><event xmlns="http://jabber.org/protocol/pubsub#event"><items node="urn:xmpp-integration:topic"/></event></message>, but got one
      - test: pep/a-blocked-contact-is-not-told
        failure: bob did not expect <message><event xmlns="http://jabber.org/protocol/pubsub#event"><items node="urn:xmpp-integration:topic"/></event></message>, but got one
      - test: pep/a-blocked-subscriber-is-not-told
        failure: bob did not expect <message><event xmlns="http://jabber.org/protocol/pubsub#event"><items node="urn:xmpp-integration:topic"/></event></message>, but got one

  - id: openfire/pubsub-bad-value-unanswered
    title: Never answers a subscription that has an option with a bad value.
    impact: interop
    versions: 5.1.1
    note: PubSubEngine subscribes on another thread, where nothing catches the exception.
    tests:
      - test: pep/every-faulty-request-to-an-account-gets-one-reply
        failure: 'the ids of the replies: wanted […, "subscribe-bad-option", …], but got […, …]'

  - id: openfire/itemreply-does-nothing
    tests:
      - test: pep/the-setting-pubsub-itemreply-decides-whom-the-notification-of-an-owners-item-names
        failure: "whom the notification of an owner's item names, with the value publisher: wanted \"her\", but got \"nobody\""

  - id: openfire/last-published-not-advertised
    tests:
      - test: pep/an-account-advertises-last-published
        failure: "whether it is advertised: wanted true, but got false"

  - id: openfire/pep-default-model-misnamed
    title: An account advertises open as its default access model, though it is presence.
    impact: cosmetic
    versions: 5.1.1
    note: IQPEPHandler repeats the features of the pubsub service.
    tests:
      - test: pep/an-account-advertises-its-default-access-model-and-no-other
        failure: 'the features that name the default access model: wanted ["access-presence"], but got ["access-open"]'

  - id: openfire/send-last-setting-unknown
    title: Does not know pubsub#send_last_published_item, so it ignores that precondition on a new node and refuses every later publication that has it.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pep/a-node-that-is-set-never-to-send-its-last-item-does-not
        failure: 'what bob was told: wanted none, but got ["item …", "item …", "item …"]'
      - test: pep/a-node-that-publishing-creates-has-the-settings-for-storage
        failure: 'the settings: wanted [true, "never"], but got [true, nothing]'
      - test: pep/each-stored-item-stands-alone-and-is-replaced-by-its-id
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got conflict"

  - id: openfire/new-node-takes-unknown-precondition
    title: Takes a publication with an unknown precondition, if that creates the node.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pep/a-precondition-that-the-account-does-not-know-is-refused
        failure: 'the answer: wanted "refused", but got "granted"'

  - id: openfire/pep-unfiltered-without-caps
    title: Sends every personal event to a contact whose capabilities it does not hold, as with one who has just come online or is on another server.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pep/a-contact-is-not-sent-the-last-item-of-a-node-that-he-does-not-follow
        failure: 'what bob was told: wanted none, but got ["item one"]'
        intermittent: true
      - test: pep/one-devices-interest-does-not-subscribe-a-contacts-other-device
        failure: 'what bob/other was told: wanted none, but got ["item one"]'

  - id: openfire/pep-contact-not-told-of-removal
    title: Does not tell a contact who follows a personal node that it was purged or deleted.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pep/a-contact-is-told-of-a-deletion
        failure: 'what bob was told: wanted ["delete"], but got none'
      - test: pep/a-contact-is-told-of-a-purge
        failure: 'what bob was told: wanted ["purge"], but got none'

  - id: openfire/pep-told-twice
    title: Sends each event twice to a contact who follows a personal node and has also subscribed to it.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pep/a-contact-who-follows-and-has-also-subscribed-is-told-once
        failure: 'what bob was told: wanted ["item one"], but got ["item one", "item one"]'

  - id: openfire/pep-presence-sharer-not-told
    title: A stranger who sends presence is not told of events at an open node.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pep/a-stranger-who-sends-his-presence-is-told-of-an-open-node
        failure: 'what bob was told: wanted ["item one"], but got none'

  - id: openfire/pep-subscriber-in-roster-not-told
    title: Sends no events to a personal node's subscriber who is in the owner's roster without a presence subscription.
    impact: interop
    versions: 5.1.1
    note: PEPService drops the event where it should leave out only the publisher's address. Delivery by presence puts each subscriber in the roster.
    tests:
      - test: pep/the-setting-pubsub-presence-based-delivery-decides-whether-a-subscriber-who-is-unavailable-is-told
        failure: 'whether a subscriber who is unavailable is told, with the value false: wanted "told", but got "not told"'

  - id: openfire/unknown-caps-hash-sticks
    title: Once a client has named its capabilities under an unknown hash function, asks no other client that names the same string.
    impact: interop
    versions: 5.1.1
    note: EntityCapabilitiesManager throws on the answer, and goes on waiting for it.
    tests:
      - test: pep/an-answer-under-an-unknown-hash-function-does-not-stand-in-for-a-verified-one
        failure: 'the client: wanted "asked", but got "not asked"'

  - id: openfire/caps-language-ignored
    title: Cannot verify capabilities whose identities have a language.
    impact: interop
    versions: 5.1.1
    note: EntityCapabilitiesManager does not find xml:lang, and leaves it out of the hash.
    tests:
      - test: pep/an-answer-with-identities-in-several-languages-is-verified-and-serves-for-the-next-user
        failure: 'the client: wanted "not asked", but got "asked"'
