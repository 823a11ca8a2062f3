format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/ping-for-unknown-account
    tests:
      - test: federation/a-ping-for-a-remote-account-that-does-not-exist-gets-service-unavailable
        side: peer
        failure: 'the answer to alice''s <iq type="get"><ping xmlns="urn:xmpp:ping">: wanted the stanza error service-unavailable, but got success'

  - id: ejabberd/remote-query-condition
    title: A remote user's query of a local archive gets not-allowed, not forbidden.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: federation/another-users-archive-is-forbidden
        failure: 'the answer to bob''s <iq type="set"><query xmlns="urn:xmpp:mam:2">: wanted the stanza error forbidden, but got not-allowed'

  - id: ejabberd/blocking-sends-no-presence
    tests:
      - test: federation/a-subscriber-who-is-blocked-sees-the-user-go-offline
        failure: bob expected (presence of type unavailable and from alice@home.example/*), but none came
      - test: federation/a-subscriber-whose-domain-is-blocked-sees-the-user-go-offline
        failure: bob expected (presence of type unavailable and from alice@home.example/*), but none came
      - test: federation/a-subscriber-who-is-unblocked-gets-the-users-current-presence
        failure: bob expected <presence from="alice@home.example/main" type="available"><status>Changed meanwhile</status></presence>, but none came

  - id: ejabberd/server-only-certificate-refused
    title: Refuses a peer whose certificate does not allow client authentication, as those of public authorities no longer do.
    impact: interop
    versions: 23.01 to 25.04
    fixedIn: "25.07"
    patchedIn: 24.12-3+deb13u2
    upstream: https://github.com/processone/ejabberd/issues/4392
    note: The reporter of the fault could still connect by dialback, which is off in our federation.
    tests:
      - test: federation/a-server-whose-certificate-is-for-servers-only-can-send-to-another
        side: peer
        versions: "23.01"
        failure: 'the message: wanted "delivered", but got "bounced"'

  - id: ejabberd/pep-remote-subscriber-not-told
    title: A stranger on another server may subscribe to an open personal node, and is then told of nothing.
    impact: interop
    versions: 23.01 to 24.12
    tests:
      - test: federation/a-stranger-who-subscribed-a-full-address-is-told-once-and-only-there
        failure: 'what bob was told: wanted ["item one"], but got none'
