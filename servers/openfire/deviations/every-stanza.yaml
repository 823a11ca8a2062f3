format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/affiliation-refusal-has-no-error
    title: Refuses to remove a node's only owner with an error stanza that has no error element.
    impact: interop
    versions: 5.1.1
    tests:
      - test: every-stanza/an-error-has-a-defined-type-and-condition
        failure: an answer about http://jabber.org/protocol/pubsub#owner has no error element

  - id: openfire/bind-result-misaddressed
    title: Addresses the result of binding a resource to the session's temporary address.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: every-stanza/it-is-addressed-to-the-account-that-gets-it
        failure: an answer about urn:ietf:params:xml:ns:xmpp-bind is addressed to someone else
