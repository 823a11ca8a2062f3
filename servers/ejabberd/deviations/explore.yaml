format: 1
ran: ["23.01", "26.07"]
findings:
  - id: ejabberd/white-space-unescaped
    tests:
      - test: explore/payloads-a-payload-arrives-meaning-what-it-meant
        failure:
          - a carriage return in text becomes a line feed
  - id: ejabberd/pubsub-subscription-outlives-access
    tests:
      - test: explore/pubsub-one-without-a-subscription-or-without-access-is-told-of-no-item
        failure:
          - on PEP, a subscriber is still told after a ban
          - on the service, a subscriber is still told after a ban
          - on PEP, a subscriber is still told after a loss of access under the whitelist model
          - on PEP, a subscriber is still told after a loss of access under the presence model
          - on the service, a subscriber is still told after a loss of access under the whitelist model
      - test: explore/pubsub-just-those-with-access-may-read-the-items
        failure:
          - on PEP, a subscriber without access may read under the whitelist model
          - on the service, a subscriber without access may read under the whitelist model
      - test: explore/pubsub-the-last-item-goes-only-to-one-with-access-and-is-one-that-the-node-holds
        failure: on the service, one without access is sent the last item
  - id: ejabberd/unbound-prefix-relayed
    tests:
      - test: explore/payloads-a-payload-arrives-meaning-what-it-meant
        failure: a payload that uses the stanza's prefix does not come
  - id: ejabberd/owner-silences-admin
    tests:
      - test: explore/rooms-an-admin-or-owner-in-a-room-is-a-moderator
        failure: an admin or owner is demoted
  - id: ejabberd/blocking-sends-no-presence
    tests:
      - test: explore/contacts-a-subscribers-devices-see-each-of-a-contacts-devices-go
        failure: after block, a device that is out of sight seems to stay
      - test: explore/contacts-a-subscribers-devices-see-each-of-a-contacts-devices-come
        failure: after unblock, a device does not see one that it should
  - id: ejabberd/empty-namespace-dropped
    tests:
      - test: explore/payloads-a-payload-arrives-meaning-what-it-meant
        failure: an element in no namespace changes its namespace
  - id: ejabberd/nick-change-drops-status
    tests:
      - test: explore/rooms-each-session-sees-an-occupants-present-status
        failure: a change of nick drops the status that it came with
  - id: ejabberd/hidden-shared-nick-misses-own-presence
    tests:
      - test: explore/rooms-each-session-in-a-room-learns-who-is-there-and-with-what-rank
        failure: after a second join, a hidden session is not told of an occupant
  - id: ejabberd/pep-last-item-from-service
    tests:
      - test: explore/pubsub-a-personal-node-is-no-node-of-the-service
        failure: the service sends the last item of a personal node
  - id: ejabberd/pep-listed-by-service
    tests:
      - test: explore/pubsub-a-personal-node-is-no-node-of-the-service
        failure:
          - the service lists subscriptions of a personal node
          - the service lists affiliations of a personal node
  - id: ejabberd/pep-remote-subscriber-not-told
    tests:
      - test: explore/pubsub-a-subscriber-is-told-of-each-change-to-the-items
        failure:
          - on PEP, a subscriber on another server is not told of an item
          - on PEP, a subscriber on another server is not told of a retraction
          - on PEP, a subscriber on another server is not told of a purge
          - on PEP, a subscriber on another server is not told of the node's end
  - id: ejabberd/request-needs-priority
    tests:
      - test: explore/contacts-a-request-for-a-subscription-reaches-each-device-until-it-is-answered
        failure: a waiting request does not come at a login with a negative priority
  - id: ejabberd/bosh-overtaking-request-unread
    tests:
      - test: explore/rooms-no-stream-breaks-and-each-request-is-answered
        failure: over BOSH, an answer did not come
      - test: explore/contacts-no-stream-breaks-and-each-request-is-answered
        failure: over BOSH, an answer did not come
      - test: explore/pubsub-no-stream-breaks-and-each-request-is-answered
        failure: over BOSH, an answer did not come
      - test: explore/payloads-no-stream-breaks-and-each-request-is-answered
        failure: over BOSH, an answer did not come
      - test: explore/paging-no-stream-breaks-and-each-request-is-answered
        failure: over BOSH, an answer did not come
  - id: ejabberd/shared-nick-announced-gone
    tests:
      - test: explore/rooms-each-session-in-a-room-learns-who-has-gone-and-of-nobody-else
        failure:
          - after a dropped link from a shared nick, a session is told that a nick has gone which is still in use
          - after going offline from a shared nick, a session is told that a nick has gone which is still in use
  - id: ejabberd/empty-form-type-crashes-room
    tests:
      - test: explore/rooms-no-stream-breaks-and-each-request-is-answered
        failure: "with no <value/> in a request about http://jabber.org/protocol/muc#owner, an answer did not come"
