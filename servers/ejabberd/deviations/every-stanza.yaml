format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/unarchived-result-has-two-ids
    tests:
      - test: every-stanza/a-message-has-one-whole-stanza-id-from-an-issuer
        failure: a message forwards one with two stanza ids of one issuer
  - id: ejabberd/archive-ids-collide
    tests:
      - test: every-stanza/an-issuer-gives-no-id-to-two-messages
        failure: a message has the id of another message
  - id: ejabberd/removal-answered-by-user
    title: The result of an account's removal comes from the user's own full address, not from the account or the server.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: every-stanza/a-result-comes-from-the-address-that-was-asked
        failure: an answer about jabber:iq:register comes from another address than was asked
  - id: ejabberd/unbound-prefix-relayed
    tests:
      - test: every-stanza/a-strict-parser-accepts-its-namespaces
        failure: a stanza uses a prefix that it does not declare
