format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/sasl2-needs-initial-response
    title: A SASL2 login fails unless its first element has an initial response.
    impact: interop
    versions: 13.0.1 to 13.0.8
    tests:
      - test: login/a-login-without-an-initial-response-gets-an-empty-challenge
        failure: 'the answer: wanted "<challenge/>", but got "the failure malformed-request"'

  - id: prosody/bind2-no-archive-metadata
    title: The result of Bind 2 does not say where the archive ends, so a client cannot tell up to where to read it.
    impact: interop
    versions: 13.0.1 to 13.0.8
    tests:
      - test: login/the-result-names-the-newest-message-in-the-archive
        failure: 'the <end/> of the archive: wanted "the newest", but got "missing"'

  - id: prosody/bind2-offline-messages-sent
    title: Bind 2 does not clear offline messages, so a client that reads the archive gets them twice.
    impact: interop
    versions: 13.0.1 to 13.0.8
    tests:
      - test: login/offline-messages-are-cleared-so-no-later-session-gets-them
        failure: user/other did not expect <message><body>Stored</body></message>, but got one
      - test: login/offline-messages-are-not-sent-to-the-new-session
        failure: 'the ids of the messages that came on the stream: wanted none, but got ["stored"]'

  - id: prosody/features-after-inline-resumption
    title: Stream features follow a resumption that was part of a SASL2 login.
    impact: interop
    versions: 13.0.1 to 13.0.8
    tests:
      - test: login/no-features-follow-a-resumption
        failure: 'after the success: wanted "no features", but got "features"'

  - id: prosody/no-server-end-point
    title: tls-server-end-point is not announced beside SASL2, so a client that has no other channel binding must give up.
    impact: interop
    versions: "13.0.1"
    note: With tls_server_end_point_hash set to "auto", as it is in our config, only the first connection after a start gets it.
    tests:
      - test: login/tls-server-end-point-is-announced
        failure: 'the announced bindings: wanted "tls-server-end-point" in it, but got none'
      - test: login/tls-server-end-point-is-announced-over-direct-tls
        failure: 'the announced bindings: wanted "tls-server-end-point" in it, but got none'
      - test: login/tls-server-end-point-is-announced-over-websocket
        failure: 'the announced bindings: wanted "tls-server-end-point" in it, but got none'

  - id: prosody/server-end-point-by-chance
    title: Whether tls-server-end-point is announced to a client that names no host in the TLS handshake changes from one start to the next.
    impact: interop
    versions: "13.0.8"
    intermittent: true
    note: With tls_server_end_point_hash set to "auto", mod_saslauth asks the listening socket for its port, gets none, and so takes the certificate of any one service on that interface, which may have none.
    tests:
      - test: login/tls-server-end-point-is-announced-over-websocket
        failure: 'the announced bindings: wanted "tls-server-end-point" in it, but got none'

  - id: prosody/sasl2-second-login
    title: A second SASL2 login on a stream gets a challenge, not a stream error.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    tests:
      - test: login/a-second-login-on-a-stream-is-a-stream-error
        failure: 'the reaction: wanted "a stream error", but got "a reply"'

  - id: prosody/sasl2-interruption-allowed
    title: A stanza or whitespace in the middle of a SASL2 exchange does not end the connection.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    tests:
      - test: login/a-stanza-in-the-middle-of-an-exchange-ends-the-connection
        failure: 'the end of the exchange: wanted "a stream error" or "<end-of-stream/>", but got "a login"'
      - test: login/whitespace-in-the-middle-of-an-exchange-ends-the-connection
        failure: 'the end of the exchange: wanted "a stream error" or "<end-of-stream/>", but got "a login"'

  - id: prosody/bind2-earlier-session-kept
    title: Bind 2 without a tag leaves the same client's earlier session running.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    tests:
      - test: login/binding-again-with-no-tag-ends-the-clients-earlier-session
        failure: 'the earlier session: wanted "ended", but got "alive"'

  - id: prosody/bind2-tag-separator
    title: The resource that Bind 2 makes has a tilde after the tag, not a slash.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    tests:
      - test: login/the-resource-is-the-tag-a-slash-and-the-servers-part
        failure: 'the start of the resource: wanted "Gadget/", but got "Gadget~"'

  - id: prosody/failed-login-keeps-token-request
    title: A failed login's request for a FAST token is met by the next login on the stream, which did not ask.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    tests:
      - test: login/a-failed-logins-request-for-a-token-is-not-met-by-the-next
        failure: '<token/> in the success: wanted "absent", but got "there"'

  - id: prosody/header-domain-unchecked
    title: A stream header from a user of another domain gets features, not invalid-from.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    tests:
      - test: login/a-header-from-another-domain-gets-invalid-from
        failure: "the end of the stream: wanted the stream error invalid-from, but got features"

  - id: prosody/scram-mandatory-extension-ignored
    title: A SCRAM login succeeds though it demands an extension that the server lacks.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: login/a-login-with-the-right-password-and-a-mandatory-extension-that-the-server-lacks-fails
        failure: 'the end of the exchange: wanted "a refusal", but got "a login"'

  - id: prosody/authzid-ignored
    tests:
      - test: login/with-plain-an-authorization-identity-that-is-not-the-headers-fails
        failure: 'the end of the exchange: wanted "a refusal", but got "a login"'
        versions: 13.0.1 to 13.0.8
      - test: login/with-scram-an-authorization-identity-that-is-not-the-headers-fails
        failure: 'the end of the exchange: wanted "a refusal", but got "a login"'
        versions: 13.0.1 to 13.0.8

  - id: prosody/fast-refusal-wrong-namespace
    title: A FAST login that lacks the client's id fails with a condition outside the namespace of SASL.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    tests:
      - test: login/a-token-from-a-client-that-gives-no-id-fails-with-a-defined-condition
        failure: 'the answer: wanted "a defined failure" or "a stream error", but got "a failure with no condition of SASL"'
