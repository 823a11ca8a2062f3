format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/private-message-copied
    title: Makes carbon copies of a message that is marked private.
    impact: interop
    versions: 5.1.1
    tests:
      - test: carbons/a-private-message-is-not-copied-to-the-recipients-other-resources
        failure: 'what alice/phone got: wanted "nothing", but got "a received copy"'
      - test: carbons/a-private-message-is-not-copied-to-the-senders-other-resources
        failure: 'what alice/phone got: wanted "nothing", but got "a sent copy"'
      - test: carbons/the-private-element-alone-keeps-a-message-from-being-copied
        failure: 'what alice/phone got: wanted "nothing", but got "a sent copy and a received copy"'

  - id: openfire/carbons-rules-incomplete
    title: Makes no carbon copy of a direct invitation, or of an error that answers a chat message.
    impact: interop
    versions: 5.1.1
    tests:
      - test: carbons/a-direct-invitation-is-copied
        failure: 'what the phone got: wanted "a sent copy and a received copy", but got "nothing"'
      - test: carbons/the-error-that-answers-an-eligible-message-is-copied
        failure: 'what alice/phone got: wanted "a received copy", but got "nothing"'

  - id: openfire/carbons-need-presence
    title: Sends no carbon copies to a resource that has sent no presence.
    impact: interop
    versions: 5.1.1
    tests:
      - test: carbons/a-resource-with-no-presence-gets-a-copy-of-what-is-sent
        failure: 'what alice/silent got: wanted "a sent copy", but got "nothing"'
      - test: carbons/a-resource-with-no-presence-gets-a-message-to-the-account-once
        failure: 'what alice/phone got: wanted "the original" or "a received copy", but got "nothing"'

  - id: openfire/carbons-skip-negative-priority
    title: Sends no carbon copy of a message to the account to a resource with a negative priority.
    impact: interop
    versions: 5.1.1
    tests:
      - test: carbons/a-resource-with-a-negative-priority-gets-a-message-to-the-account-once
        failure: 'what alice/phone got: wanted "the original" or "a received copy", but got "nothing"'

  - id: openfire/room-private-message-copied-outside
    title: Copies a private message to an occupant to the sender's resources that are not in the room.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: carbons/a-private-message-to-an-occupant-is-not-copied-to-a-resource-outside-the-room
        failure: 'what alice/phone got: wanted "nothing", but got "a sent copy"'

  - id: openfire/carbons-order-ignores-address
    title: Takes an order to disable another user's carbons as one for the sender's own, where it should refuse it.
    impact: cosmetic
    versions: 5.1.1
    note: Nothing of the other user's is changed.
    tests:
      - test: carbons/an-order-to-disable-another-users-copies-is-refused
        failure: "the answer to bob's <iq type=\"set\"><disable xmlns=\"urn:xmpp:carbons:2\">: wanted a stanza error, but got success"
