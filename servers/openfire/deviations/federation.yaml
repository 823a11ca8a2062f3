format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/first-block-waits-for-login
    tests:
      - test: federation/a-block-of-a-domain-keeps-its-users-out
        failure: alice did not expect from bob@peer.example/*, but got one
      - test: federation/a-blocked-subscriber-who-logs-in-learns-nothing-of-the-users-presence
        failure: bob/other did not expect (presence of type available and from alice@home.example/*), but got one
      - test: federation/a-blocked-users-request-is-refused-with-service-unavailable
        failure: "the answer to bob's <iq type=\"get\"><ping xmlns=\"urn:xmpp:ping\">: wanted the stanza error service-unavailable, but got success"
      - test: federation/a-message-to-a-blocked-user-is-not-routed
        failure: bob did not expect from alice@home.example/*, but got one
      - test: federation/no-message-from-a-blocked-user-to-a-bare-address-is-delivered
        failure: 'the types that were delivered: wanted none, but got ["chat", "normal", "headline"]'

  - id: openfire/blocking-sends-no-presence
    tests:
      - test: federation/a-subscriber-who-is-blocked-sees-the-user-go-offline
        failure: bob expected (presence of type unavailable and from alice@home.example/*), but none came
      - test: federation/a-subscriber-whose-domain-is-blocked-sees-the-user-go-offline
        failure: bob expected (presence of type unavailable and from alice@home.example/*), but none came

  - id: openfire/pep-unfiltered-without-caps
    tests:
      - test: federation/a-contact-who-follows-another-node-is-not-told
        failure: 'what bob was told: wanted none, but got ["item one"]'

  - id: openfire/remote-request-for-nobody-unanswered
    title: Never answers a remote user's request to an account that does not exist.
    impact: interop
    versions: 5.1.1
    note: IQHandler gives the refusal to the sender's local session, and a remote user has none.
    tests:
      - test: federation/a-ping-for-a-remote-account-that-does-not-exist-gets-service-unavailable
        side: peer
        failure: "the answer to alice's <iq type=\"get\"><ping xmlns=\"urn:xmpp:ping\">: wanted the stanza error service-unavailable, but got a TimeoutError"
