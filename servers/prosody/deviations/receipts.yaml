format: 1
deviations:
  - test: receipts/a-normal-receipt-that-arrives-is-copied-to-the-other-resources
    versions: ["0.12", "13.0"]
    failure: bob/phone expected <message><received xmlns="urn:xmpp:carbons:2"><forwarded xmlns="urn:xmpp:forward:0"><message from="alice@localhost/main"><received id="…" xmlns="urn:xmpp:receipts"/></message></forwarded></received></message>, but none came
    instead: mod_carbons has no rule for receipts, so one of type normal is not copied.

  - test: receipts/a-normal-receipt-that-is-sent-is-copied-to-the-other-resources
    versions: ["0.12", "13.0"]
    failure: bob/phone expected <message><sent xmlns="urn:xmpp:carbons:2"><forwarded xmlns="urn:xmpp:forward:0"><message to="alice@localhost/main"><received id="…" xmlns="urn:xmpp:receipts"/></message></forwarded></sent></message>, but none came
    instead: mod_carbons has no rule for receipts, so one of type normal is not copied.
