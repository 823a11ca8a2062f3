format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/moderated-message-replayed-unarchived
    title: Once archiving is switched off, a room confirms the moderation of an earlier message and still gives it to newcomers.
    impact: interop
    versions: 13.0.1 to 13.0.8
    tests:
      - test: moderation/a-room-does-not-replay-a-message-that-was-moderated-after-archiving-was-switched-off
        failure: 'the text in the history: wanted none, but got ["Regretted"]'

  - id: prosody/tombstone-in-old-form
    title: A room that advertises message-moderate:1 writes its tombstones only in the older form, and does not advertise them.
    impact: interop
    versions: 13.0.1 to 13.0.8
    tests:
      - test: moderation/a-room-that-keeps-tombstones-says-so
        failure: 'the tombstone feature: wanted "advertised", but got "missing"'
      - test: moderation/a-tombstone-says-that-the-message-was-retracted-by-a-moderator
        failure: expected <message><retracted xmlns="urn:xmpp:message-retract:1"><moderated xmlns="urn:xmpp:message-moderate:1"/></retracted></message>, but <message> has no <retracted xmlns="urn:xmpp:message-retract:1"><moderated xmlns="urn:xmpp:message-moderate:1"/></retracted>
