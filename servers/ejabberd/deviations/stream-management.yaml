format: 1
deviations:
  - test: stream-management/an-ack-for-more-than-was-sent-ends-the-stream-with-handled-count-too-high
    versions: ["23.01", "24.12"]
    failure: expected <stream:error xmlns:stream="http://etherx.jabber.org/streams"><handled-count-too-high xmlns="urn:xmpp:sm:3"/></stream:error>, but <error> has no <handled-count-too-high xmlns="urn:xmpp:sm:3"/>
    instead: Ends the stream with undefined-condition, but leaves out the element that says why.
