format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/subscriber-approves-himself
    title: Takes the approval of a pending subscription from anyone, the subscriber included.
    impact: security
    severity: medium
    threat: Any user can approve their own request to follow a node that needs its owner's consent, and then read what is published there.
    needs:
      - pubsub
    versions: 5.1.1
    note: PubSubEngine does not look at who sent the form, and the subscriber is given the id that it needs.
    tests:
      - test: pubsub/a-subscriber-cannot-approve-himself
        failure: 'what bob was told: wanted none, but got ["item one"]'

  - id: openfire/closed-node-keeps-subscribers
    title: Goes on serving a node's earlier subscribers after it is made a whitelist without them.
    impact: security
    severity: medium
    threat: Someone who subscribed while a node was open goes on reading it after its owner has made it private.
    versions: 5.1.1
    tests:
      - test: pubsub/a-subscriber-whose-open-node-becomes-a-whitelist-without-him-can-fetch-nothing-more
        failure: 'what bob can fetch: wanted "no item", but got "the items"'
      - test: pubsub/a-subscriber-whose-open-node-becomes-a-whitelist-without-him-is-told-nothing-more
        failure: 'what bob was told: wanted none, but got ["item secret"]'

  - id: openfire/outcast-can-publish
    title: Lets an outcast publish to a node whose publish model is open.
    impact: security
    severity: low
    threat: A user who is banned from a node at which all may publish can still publish there.
    needs:
      - pubsub
    versions: 5.1.1
    tests:
      - test: pubsub/under-the-publish-model-open-an-outcast-is-refused
        failure: 'the answer: wanted "refused", but got "granted"'

  - id: openfire/ban-of-full-address-misses
    title: Takes a node's ban on a full address, and lets the account's other resources subscribe.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pubsub/a-ban-given-to-a-full-address-holds-for-the-whole-account
        failure: 'the answer: wanted "refused", but got "granted"'

  - id: openfire/roster-model-means-shared-groups
    title: Under the access model roster, admits no contact from the owner's own roster groups.
    impact: interop
    versions: 5.1.1
    note: RosterAccess looks for the names among the server's shared groups.
    tests:
      - test: pubsub/a-contact-in-the-named-group-may-subscribe-to-a-roster-node
        failure: 'the answer: wanted "granted", but got "not-authorized"'

  - id: openfire/subscriber-not-told-of-decision
    title: Does not tell a subscriber that the request was approved or denied.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pubsub/a-subscriber-is-told-of-the-approval
        failure: 'the states that bob was told: wanted ["subscribed"], but got none'
      - test: pubsub/a-subscriber-is-told-of-the-denial
        failure: 'the states that bob was told: wanted ["none"], but got none'

  - id: openfire/no-affiliations-not-found
    title: Answers item-not-found, not an empty list, to a user who has no affiliations.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pubsub/a-user-with-no-affiliations-gets-an-empty-list
        failure: "the answer to bob's <iq type=\"get\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><affiliations>: wanted success, but got item-not-found"

  - id: openfire/made-item-id-withheld
    title: Does not tell a publisher the id that it made for the item.
    impact: interop
    versions: 5.1.1
    note: PubSubEngine answers before it makes the id.
    tests:
      - test: pubsub/the-publisher-is-told-the-id-that-the-service-made
        failure: "the id in the result: wanted \"the item's\", but got \"none\""

  - id: openfire/publication-answered-early
    title: Answers a publication before it has stored the item, so the next request may not find it.
    impact: interop
    versions: 5.1.1
    intermittent: true
    note: PubSubEngine publishes on another thread and answers first, so any test that reads just after it publishes may show this.
    tests:
      - test: pubsub/a-nodes-name-may-hold-slashes-dots-and-spaces
        failure: "the node's items: wanted [\"one\"], but got none"

  - id: openfire/pubsub-bad-value-unanswered
    tests:
      - test: pubsub/every-faulty-request-about-a-node-gets-one-reply
        failure: 'the ids of the replies: wanted […, "subscribe-bad-option", …], but got […, …]'

  - id: openfire/pubsub-bad-value-throws
    title: Answers a bad value in a pubsub form, or a subscription that names no address, with internal-server-error.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: pubsub/a-form-with-a-number-of-items-that-is-no-number-gets-not-acceptable
        failure: 'the answer: wanted "not-acceptable", but got "internal-server-error"'
      - test: pubsub/a-form-with-an-access-model-that-does-not-exist-gets-not-acceptable
        failure: 'the answer: wanted "not-acceptable", but got "internal-server-error"'
      - test: pubsub/a-subscription-that-names-no-address-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "internal-server-error"'
      - test: pubsub/a-value-that-is-no-boolean-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "internal-server-error"'

  - id: openfire/pubsub-malformed-request-granted
    title: Grants pubsub requests whose elements are out of order, name the node twice or name one user twice.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: pubsub/a-change-that-names-one-user-twice-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "granted"'
      - test: pubsub/a-creation-whose-settings-come-first-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "granted"'
      - test: pubsub/a-creation-whose-settings-name-a-node-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "granted"'
      - test: pubsub/a-subscription-whose-options-name-a-node-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "granted"'

  - id: openfire/unknown-affiliation-bans
    title: Takes an affiliation that it does not know, and bans that user from the node.
    impact: interop
    versions: 5.1.1
    note: PubSubEngine makes an outcast of anyone who is not set to owner, publisher or none.
    tests:
      - test: pubsub/an-affiliation-that-does-not-exist-is-refused
        failure: 'the answer: wanted "refused", but got "granted"'

  - id: openfire/own-node-form-refused
    title: Refuses a node's form that is sent back as it came.
    impact: interop
    versions: 5.1.1
    note: Node takes the empty pubsub#collection of its own form for the name of a missing node.
    tests:
      - test: pubsub/a-form-that-is-sent-back-as-it-came-is-taken
        failure: 'the answer: wanted "granted", but got "not-acceptable"'

  - id: openfire/evicted-item-still-served
    title: Gives an item that a full node has dropped to anyone who asks for it by its id.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pubsub/a-full-node-keeps-no-extra-item-for-those-who-know-its-id
        failure: "the number of items that can be fetched: wanted 2, but got 3"

  - id: openfire/purge-keeps-last-item
    title: Still serves a node's last item after a purge.
    impact: interop
    versions: 5.1.1
    note: LeafNode.purge leaves its own copy of that item.
    tests:
      - test: pubsub/a-purged-node-is-empty
        failure: "the node's items: wanted none, but got [\"b\"]"

  - id: openfire/retract-notify-ignored
    title: Ignores a request to notify subscribers of a retraction.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pubsub/a-request-to-notify-counts-where-the-node-would-not-by-itself
        failure: 'what bob was told: wanted ["retract one"], but got none'

  - id: openfire/owner-must-give-subid
    title: Refuses an owner's change of a subscription that has no subid, even one that adds a subscriber.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pubsub/a-subscriber-whom-the-owner-removes-is-neither-listed-nor-told-of-items
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub#owner\"><subscriptions>: wanted success, but got bad-request"
      - test: pubsub/a-user-whom-the-owner-subscribes-is-told-of-items
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub#owner\"><subscriptions>: wanted success, but got bad-request"

  - id: openfire/subscriber-not-told-of-removal
    title: Does not tell a subscriber whom the owner has removed.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pubsub/a-subscriber-is-told-that-the-owner-removed-him
        failure: 'the states that bob was told: wanted ["none"], but got none'

  - id: openfire/pending-publisher-stays-pending
    title: Leaves a subscription pending when its holder is made a publisher.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pubsub/a-pending-subscription-becomes-subscribed-when-its-holder-is-made-publisher
        failure: "bob's subscription: wanted \"subscribed\", but got \"pending\""

  - id: openfire/affiliations-not-narrowed
    title: Lists a user's affiliations with every node when asked for those with one.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pubsub/a-users-affiliations-can-be-narrowed-to-one-node
        failure: "the number of entries: wanted 1, but got 2"

  - id: openfire/itemreply-does-nothing
    title: Offers the setting pubsub#itemreply, and names no publisher when it is set.
    impact: interop
    versions: 5.1.1
    tests:
      - test: pubsub/the-publisher-is-named-in-notifications-where-that-is-set
        failure: 'the publisher: wanted "alice", but got nothing'
      - test: pubsub/the-setting-pubsub-itemreply-decides-whom-the-notification-of-an-owners-item-names
        failure: "whom the notification of an owner's item names, with the value publisher: wanted \"her\", but got \"nobody\""

  - id: openfire/pubsub-unsupported-unnamed
    title: Refuses default subscription options, and a subscription to a node that takes none, with other errors than feature-not-implemented.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: pubsub/a-request-for-default-subscription-options-is-granted-or-refused-as-unsupported
        failure: 'the answer: wanted "granted" or "feature-not-implemented with unsupported retrieve-default-sub" or "feature-not-implemented with unsupported subscription-options", but got "bad-request"'
      - test: pubsub/a-subscription-to-a-node-that-takes-none-gets-feature-not-implemented
        failure: 'the answer: wanted "feature-not-implemented with unsupported subscribe", but got "not-allowed"'

  - id: openfire/last-published-not-advertised
    title: Sends the last item by default, and does not advertise that.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: pubsub/a-service-that-sends-the-last-item-by-default-advertises-that
        failure: "whether it is advertised: wanted true, but got false"

  - id: openfire/unregistered-node-settings
    title: Gives the prefix pubsub# to node settings that are not registered.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: pubsub/the-settings-that-bear-the-protocols-prefix-are-registered-ones
        failure: 'the names that are not registered: wanted none, but got ["subscription_required", "owner", "publisher", "replyroom", "replyto", "send_item_subscribe"]'
