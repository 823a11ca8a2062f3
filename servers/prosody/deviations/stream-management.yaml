format: 1
deviations:
  - test: stream-management/a-failure-has-a-stanza-error-condition
    versions: ["13.0"]
    failure: expected [ 'urn:xmpp:sm:3' ] to include 'urn:ietf:params:xml:ns:xmpp-stanzas'
    instead: Wraps the condition in an <error/> element, where it belongs directly in <failed/>.

  - test: stream-management/a-stream-that-is-still-open-is-ended-with-conflict-when-it-is-resumed
    versions: ["0.12", "13.0"]
    failure: expected the stream error conflict, but got undefined
    instead: Drops the old connection with no stream error.

  - test: stream-management/an-ack-for-more-than-was-sent-ends-the-stream-with-handled-count-too-high
    versions: ["0.12", "13.0"]
    failure: expected <stream:error xmlns:stream="http://etherx.jabber.org/streams"><handled-count-too-high xmlns="urn:xmpp:sm:3"/></stream:error>, but <error> has no <handled-count-too-high xmlns="urn:xmpp:sm:3"/>
    instead: Ends the stream with undefined-condition, but leaves out the element that says why.

  - test: stream-management/half-a-stanza-is-neither-counted-nor-joined-to-the-next-stream
    versions: ["0.12", "13.0"]
    failure: expected 'not-well-formed' to be undefined
    instead: Feeds the resumed stream to the old stream's parser. If the break came in the middle of a stanza, all that the client sends afterwards becomes part of that stanza and is never handled.
