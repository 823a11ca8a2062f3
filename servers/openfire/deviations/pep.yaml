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
