format: 1
deviations:
  - test: carbons/a-receipt-is-copied
    server: prosody
    failure: alice/phone expected <message><received xmlns="urn:xmpp:carbons:2"/></message>, but none came
    instead: Does not copy a receipt of type normal that has no body.
