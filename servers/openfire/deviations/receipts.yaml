format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/first-block-waits-for-login
    tests:
      - test: receipts/a-message-that-is-blocked-is-not-delivered-and-earns-no-receipt
        failure: bob did not expect <message><request xmlns="urn:xmpp:receipts"/></message>, but got one
