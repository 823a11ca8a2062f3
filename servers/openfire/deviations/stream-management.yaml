format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/unacked-request-dropped
    title: Sends no error for a request that was never acknowledged when its recipient's session ends.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stream-management/a-request-that-is-unacknowledged-at-the-end-gets-an-error
        failure: alice expected <iq id="…"/>, but none came

  - id: openfire/malformed-stanza-not-counted
    title: Does not count a stanza with a malformed address as handled, so its count stays one short.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stream-management/a-stanza-that-the-server-finds-malformed-counts-too
        failure: "the count in <a/>: wanted 2, but got 1"

  - id: openfire/ack-too-high-unnamed
    title: Leaves handled-count-too-high out of the stream error for an acknowledgement of too much.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stream-management/an-ack-for-more-than-was-sent-ends-the-stream-with-handled-count-too-high
        failure: expected <stream:error xmlns:stream="http://etherx.jabber.org/streams"><handled-count-too-high xmlns="urn:xmpp:sm:3"/></stream:error>, but <error> has no <handled-count-too-high xmlns="urn:xmpp:sm:3"/>
