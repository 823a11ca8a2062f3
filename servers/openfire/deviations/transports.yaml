format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/framer-waits-on-bad-xml
    tests:
      - test: transports/a-components-xml-that-is-not-well-formed-gets-a-stream-error
        failure: Timed out waiting for a stanza
  - id: openfire/bosh-pause-fails
    title: Answers a BOSH pause with HTTP 500.
    impact: interop
    versions: 5.1.1
    note: HttpSession.pause closes every waiting request, the pause itself included, before that is answered.
    tests:
      - test: transports/a-pause-is-answered-at-once-and-with-no-stanzas
        failure: 'the end of the session: wanted "no end", but got "HTTP 500"'

  - id: openfire/bosh-restart-needs-true
    title: Knows a BOSH restart only by restart='true', not by '1'.
    impact: interop
    versions: 5.1.1
    tests:
      - test: transports/restart-1-brings-the-features-of-a-new-stream
        failure: 'the offer of binding: wanted "there", but got "missing"'

  - id: openfire/bosh-restartlogic-missing
    title: Does not say that it restarts streams over BOSH.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: transports/a-server-that-restarts-streams-says-so
        failure: 'restartlogic: wanted "true" or "1", but got "missing"'

  - id: openfire/bosh-content-type-ignored
    title: Ignores the content type that a BOSH client asks for.
    impact: interop
    versions: 5.1.1
    tests:
      - test: transports/every-response-has-the-content-type-that-the-client-asked-for
        failure: 'the content types of the responses: wanted ["text/plain; charset=utf-8", "text/plain; charset=utf-8"], but got ["text/xml; charset=utf-8", "text/xml; charset=utf-8"]'

  - id: openfire/component-sender-unchecked
    title: Routes a component's stanza that has no sender, or one at any domain, a local user's included.
    impact: interop
    versions: 5.1.1
    note: It takes the component's secret, and XEP-0114 puts the rule on the component. An operator must trust each component with every user's name.
    tests:
      - test: transports/a-component-cannot-send-in-the-name-of-another-domain
        failure: alice did not expect <message from="user@localhost"/>, but got one
      - test: transports/a-components-stanza-with-no-sender-is-not-delivered-without-one
        failure: 'the senders that arrived: wanted none or ["external.localhost"], but got [nothing]'

  - id: openfire/component-refusal-lost
    title: Closes the connection of a component whose name it refuses, with no stream error.
    impact: interop
    versions: 5.1.1
    note: NettyConnection writes an error only once there is a session.
    tests:
      - test: transports/a-name-that-is-not-served-gets-a-header-a-stream-error-and-a-closing-tag
        failure: "the end of the stream: wanted a stream error, but got undefined"
      - test: transports/the-servers-own-domain-gets-a-header-a-stream-error-and-a-closing-tag
        failure: The server closed the connection without closing the stream

  - id: openfire/bosh-repeat-not-an-error
    title: Releases a held BOSH request that is sent again with an empty body, not a recoverable error.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: transports/a-held-request-that-is-sent-again-is-released-with-a-recoverable-error
        failure: 'the type of the first response: wanted "error", but got "none"'

  - id: openfire/bosh-host-unchecked
    title: Opens a BOSH session to any domain.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: transports/a-session-for-an-unknown-domain-gets-host-unknown
        failure: 'the end of the session: wanted "host-unknown", but got "no end"'

  - id: openfire/bosh-restart-stanza-routed
    title: Routes a stanza that comes in a BOSH restart.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: transports/a-stanza-in-a-restart-request-is-ignored
        failure: 'the first request that is answered: wanted "late", but got "early"'

  - id: openfire/bosh-stream-error-not-terminal
    title: Sends a stream error over BOSH in a body that does not end the session, and answers the next request with HTTP 404.
    impact: interop
    versions: 5.1.1
    tests:
      - test: transports/a-stream-error-comes-in-a-body-that-ends-the-session-with-remote-stream-error
        failure: 'the end of the session: wanted "remote-stream-error", but got "HTTP 404"'

  - id: openfire/bosh-polling-unlimited
    title: Does not enforce the polling interval that it gives a BOSH client.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: transports/polling-faster-than-is-allowed-ends-the-session
        failure: 'the answers to three polls in a row: wanted "policy-violation" in it, but got none'

  - id: openfire/bosh-versions-missing
    title: Never gives the version of XMPP over BOSH, nor that of BOSH to a client below 1.6.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: transports/the-version-is-no-higher-than-the-clients
        failure: 'the version: wanted "1.5 or lower", but got "none"'
      - test: transports/the-version-of-xmpp-is-given-no-later-than-the-features
        failure: 'xmpp:version: wanted "1.0", but got nothing'
