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
