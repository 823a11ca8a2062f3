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

  - id: openfire/resumed-session-closed
    title: Where a session is resumed while its old connection is still open, may close the resumed session and deliver its messages a second time.
    impact: data-loss
    versions: 5.1.1
    intermittent: true
    note: The old connection's close listener runs later, and takes the session for one that has ended.
    tests:
      - test: stream-management/nothing-is-lost-or-doubled-when-the-server-does-not-see-the-break
        failure: "A marker was lost: the message from alice to bob that ends the wait never came."
      - test: stream-management/nothing-is-lost-or-doubled-when-the-server-does-not-see-the-break-over-direct-tls
        failure: "A marker was lost: the message from alice to bob that ends the wait never came."

  - id: openfire/unreadable-previd-condition
    title: Refuses to resume an id that it cannot decode with unexpected-request, not item-not-found.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stream-management/an-unknown-session-is-not-found
        failure: expected <failed><item-not-found xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/></failed>, but <failed> has no <item-not-found xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/>
