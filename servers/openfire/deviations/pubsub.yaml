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
