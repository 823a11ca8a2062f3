format: 1
ran: ["5.1.1"]
findings:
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
