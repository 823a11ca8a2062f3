format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/no-tls-exporter
    title: Offers channel binding over TLS 1.3 without tls-exporter.
    impact: interop
    versions: 5.1.1
    note: Its source has a provider for tls-server-end-point alone.
    tests:
      - test: login/a-binding-that-is-stronger-than-the-certificates-is-announced
        failure: "the announced bindings: wanted something like /^tls-(exporter|unique)$/ in it, but got none"
      - test: login/in-sasl-a-server-that-binds-over-tls-1-3-takes-tls-exporter
        failure: 'the end of the exchange: wanted "a login", but got "the failure not-authorized"'
      - test: login/in-sasl-a-server-that-binds-over-tls-1-3-takes-tls-exporter-over-direct-tls
        failure: 'the end of the exchange: wanted "a login", but got "the failure not-authorized"'

  - id: openfire/scram-extensions-misread
    title: Ignores a mandatory extension in SCRAM, and refuses an optional one in the final message.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: login/a-login-with-the-right-password-and-a-mandatory-extension-that-the-server-lacks-fails
        failure: 'the end of the exchange: wanted "a refusal", but got "a login"'
      - test: login/an-unknown-optional-extension-in-the-clients-final-message-is-ignored
        failure: 'the end of the exchange: wanted "a login", but got "the failure not-authorized"'

  - id: openfire/scram-name-not-unescaped
    title: Does not undo SCRAM's escapes in a username, so a name with a comma or an equals sign cannot log in.
    impact: interop
    versions: 5.1.1
    tests:
      - test: login/a-name-with-a-comma-and-an-equals-sign-is-read-from-its-escapes
        failure: 'the end of the exchange: wanted "a login", but got "the failure not-authorized"'

  - id: openfire/bosh-binding-has-no-types
    title: Over BOSH, offers a mechanism that binds to the channel, and names no type of binding.
    impact: interop
    versions: 5.1.1
    tests:
      - test: login/types-and-mechanisms-that-bind-are-offered-together-or-not-at-all-over-bosh
        failure: 'the offer of channel binding: wanted "mechanisms and types" or "nothing", but got "mechanisms"'
