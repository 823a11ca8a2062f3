format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/token-outlives-account
    title: A removed account's FAST token still logs in, even to a new account that has taken the name.
    impact: security
    severity: high
    threat: Whoever holds a token of a removed account can log in as the next user who takes its name.
    versions: "24.12"
    fixedIn: "25.07"
    upstream: https://github.com/processone/ejabberd/issues/4399
    note: Until then, a change of password does not end a token either.
    tests:
      - test: login/a-removed-accounts-token-does-not-open-a-new-account-of-the-same-name
        failure: 'the end of the exchange: wanted "a refusal", but got "a login"'
      - test: login/a-removed-accounts-token-fails
        failure: 'the end of the exchange: wanted "a refusal", but got "a login"'

  - id: ejabberd/token-not-bound-to-mechanism
    title: A FAST token that was issued for channel binding also logs in without it.
    impact: security
    severity: low
    threat: Someone in the middle who has a certificate that the client accepts, and gets it to use its token unbound, can log in as that user.
    versions: 24.12 to 26.07
    note: It takes the token itself, or a client that can be talked into using it unbound.
    tests:
      - test: login/a-token-that-binds-to-the-channel-cannot-be-used-without-binding
        failure: 'the end of the exchange: wanted "a refusal", but got "a login"'

  - id: ejabberd/binding-downgrade-unnoticed
    title: SCRAM's flag for channel binding is not checked, so someone in the middle can strip the offer of binding unnoticed.
    impact: security
    severity: medium
    threat: Someone in the middle who has a certificate that the client accepts can take over the session of a user whose client would have used channel binding.
    versions: "23.01"
    tests:
      - test: login/a-login-with-the-right-password-and-another-header-in-its-last-message-than-in-its-first-fails
        failure: 'the end of the exchange: wanted "a refusal", but got "a login"'
      - test: login/in-sasl-a-client-that-was-kept-from-seeing-the-offer-of-binding-is-refused
        failure: 'the end of the exchange: wanted "a refusal", but got "a login"'

  - id: ejabberd/tls-unique-over-tls-1-3
    title: Over TLS 1.3 the -PLUS mechanisms refuse tls-exporter, so a client that follows the spec cannot log in with them.
    impact: interop
    versions: "23.01"
    fixedIn: "24.02"
    upstream: https://github.com/processone/ejabberd/commit/0bdca8fd9e50b72382152b8496b1d064f673dbcc
    tests:
      - test: login/in-sasl-a-server-that-binds-over-tls-1-3-takes-tls-exporter
        failure: 'the end of the exchange: wanted "a login", but got "the failure not-authorized"'
      - test: login/in-sasl-a-server-that-binds-over-tls-1-3-takes-tls-exporter-over-direct-tls
        failure: 'the end of the exchange: wanted "a login", but got "the failure not-authorized"'

  - id: ejabberd/scram-extensions-refused
    title: A SCRAM login with an unknown optional extension fails.
    impact: interop
    versions: "23.01"
    upstream: https://github.com/processone/xmpp/commit/9b926aa9ad3b5142d4058e8f5e1482fb7a295417
    tests:
      - test: login/an-unknown-optional-extension-in-the-clients-final-message-is-ignored
        failure: 'the end of the exchange: wanted "a login", but got "the failure not-authorized"'
      - test: login/an-unknown-optional-extension-in-the-clients-first-message-is-ignored
        failure: 'the end of the exchange: wanted "a login", but got "the failure not-authorized"'

  - id: ejabberd/could-bind-flag-refused
    title: Over BOSH, where no channel binding is offered, a SCRAM client that says that it could bind is refused.
    impact: interop
    versions: 24.12 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/4322
    note: The same holds over WebSocket, unless the listener has allow_unencrypted_sasl2.
    tests:
      - test: login/in-sasl-a-client-that-could-bind-logs-in-where-binding-is-not-offered-over-bosh
        failure: 'the end of the exchange: wanted "a login", but got "the failure not-authorized"'

  - id: ejabberd/sasl2-needs-initial-response
    title: A SASL2 login fails unless its first element has an initial response.
    impact: interop
    versions: 24.12 to 26.07
    tests:
      - test: login/a-login-without-an-initial-response-gets-an-empty-challenge
        failure: 'the answer: wanted "<challenge/>", but got "<end-of-stream/>"'
        versions: "24.12"
      - test: login/a-login-without-an-initial-response-gets-an-empty-challenge
        failure: 'the answer: wanted "<challenge/>", but got "the failure not-authorized"'
        versions: "26.07"

  - id: ejabberd/authzid-not-normalised
    title: A PLAIN login fails if its authorization identity is the user's own address in capitals.
    impact: interop
    versions: 24.12 to 26.07
    tests:
      - test: login/with-plain-the-headers-identity-may-be-given-in-another-case
        failure: 'the end of the exchange: wanted "a login", but got "the failure not-authorized"'

  - id: ejabberd/bind2-no-archive-metadata
    title: The result of Bind 2 does not say where the archive ends, so a client cannot tell up to where to read it.
    impact: interop
    versions: 24.12 to 26.07
    tests:
      - test: login/the-result-names-the-newest-message-in-the-archive
        failure: 'the <end/> of the archive: wanted "the newest", but got "missing"'

  - id: ejabberd/fast-offers-tls-unique
    title: Over TLS 1.3, FAST is offered with a mechanism that binds by tls-unique, which no client can use there.
    impact: cosmetic
    versions: 24.12 to 26.02
    fixedIn: "26.03"
    upstream: https://github.com/processone/ejabberd/commit/00e61dd816f1b6d72f33f30d8bb62ec77f4da5a8
    tests:
      - test: login/fast-is-not-offered-with-tls-unique-over-tls-1-3-which-lacks-it
        failure: 'the mechanisms that bind by tls-unique: wanted none, but got ["HT-SHA-256-UNIQ"]'

  - id: ejabberd/token-refusal-condition
    title: A FAST token that has ended gets not-authorized, not credentials-expired.
    impact: cosmetic
    versions: "26.07"
    tests:
      - test: login/a-token-that-a-change-of-password-has-ended-gets-credentials-expired
        failure: "the end of the login: wanted the SASL error credentials-expired, but got not-authorized"
      - test: login/a-token-whose-time-is-up-gets-credentials-expired
        failure: "the end of the login: wanted the SASL error credentials-expired, but got not-authorized"

  - id: ejabberd/sasl2-second-login
    title: A second SASL2 login on a stream gets a failure, not a stream error.
    impact: cosmetic
    versions: 24.12 to 26.07
    tests:
      - test: login/a-second-login-on-a-stream-is-a-stream-error
        failure: 'the reaction: wanted "a stream error", but got "a reply"'

  - id: ejabberd/sasl2-whitespace-allowed
    title: Whitespace in the middle of a SASL2 exchange does not end the connection.
    impact: cosmetic
    versions: 24.12 to 26.07
    tests:
      - test: login/whitespace-in-the-middle-of-an-exchange-ends-the-connection
        failure: 'the end of the exchange: wanted "a stream error" or "<end-of-stream/>", but got "a login"'

  - id: ejabberd/scram-authzid-ignored
    title: A SCRAM login that names another user as authorization identity succeeds, as the user who gave the password.
    impact: cosmetic
    versions: 24.12 to 26.07
    tests:
      - test: login/with-scram-an-authorization-identity-that-is-not-the-headers-fails
        failure: 'the end of the exchange: wanted "a refusal", but got "a login"'

  - id: ejabberd/bind2-earlier-session-kept
    title: Bind 2 without a tag leaves the same client's earlier session running.
    impact: cosmetic
    versions: 24.12 to 26.07
    tests:
      - test: login/binding-again-with-no-tag-ends-the-clients-earlier-session
        failure: 'the earlier session: wanted "ended", but got "alive"'

  - id: ejabberd/bind2-tag-separator
    title: The resource that Bind 2 makes has a dot after the tag, not a slash.
    impact: cosmetic
    versions: 24.12 to 26.07
    tests:
      - test: login/the-resource-is-the-tag-a-slash-and-the-servers-part
        failure: 'the start of the resource: wanted "Gadget/", but got "Gadget."'

  - id: ejabberd/plain-authzid
    tests:
      - test: login/with-plain-naming-another-user-in-both-header-and-login-does-not-give-that-address
        failure: "the address: wanted \"not theirs\", but got \"the other user's\""
        versions: "24.12"
