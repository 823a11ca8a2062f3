format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/capabilities-query-id-repeated
    title: Each of its queries for a client's capabilities has the id "disco", so an answer cannot be matched to its query by the id.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: every-stanza/the-servers-requests-differ-in-their-ids
        failure: "a request about http://jabber.org/protocol/disco#info has the id of an earlier one on the same stream"
  - id: prosody/blocklist-push-id-repeated
    title: Each push of a change to the blocklist has the id "blocklist-push".
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: every-stanza/the-servers-requests-differ-in-their-ids
        failure: "a request about urn:xmpp:blocking has the id of an earlier one on the same stream"
  - id: prosody/forged-stanza-id
    tests:
      - test: every-stanza/a-message-has-one-whole-stanza-id-from-an-issuer
        failure: a message has two stanza ids of one issuer
  - id: prosody/private-storage-condition
    tests:
      - test: every-stanza/an-error-has-a-defined-type-and-condition
        failure: an answer about jabber:iq:private has the undefined condition bad-format
