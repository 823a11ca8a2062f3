format: 1
ran: ["0.12.3", "13.0.8"]
findings:
  - id: prosody/members-only-removal-unannounced
    tests:
      - test: explore/rooms-each-session-in-a-room-learns-who-has-gone-and-of-nobody-else
        failure: after a change of membersonly, a session is not told that a nick has gone
  - id: prosody/lone-nick-change-ends-room
    tests:
      - test: explore/rooms-a-room-lasts-for-as-long-as-somebody-is-in-it
        failure: a room ends when its only occupant changes nick
  - id: prosody/white-space-unescaped
    tests:
      - test: explore/payloads-a-payload-arrives-meaning-what-it-meant
        failure:
          - a carriage return in text becomes a line feed
          - a tab or line break in an attribute becomes a space
  - id: prosody/nick-merge-unexplained
    tests:
      - test: explore/rooms-each-presence-of-a-room-gives-one-role-and-one-affiliation
        failure:
          - after a change of nick to a shared one, a presence lacks a role or an affiliation
          - after a change of nick to a shared one, unavailable presence has the wrong role
      - test: explore/rooms-the-presence-that-ends-a-nick-says-why-it-has-gone
        failure: after a change of nick to a shared one, a session is not told why
  - id: prosody/shared-nick-exit-keeps-role
    tests:
      - test: explore/rooms-each-presence-of-a-room-gives-one-role-and-one-affiliation
        failure: after an exit from a shared nick, unavailable presence has the wrong role
      - test: explore/rooms-the-presence-that-ends-a-nick-says-why-it-has-gone
        failure: after an exit from a shared nick, a session that is out is not told why
  - id: prosody/role-change-among-equals
    tests:
      - test: explore/rooms-an-admin-or-owner-in-a-room-is-a-moderator
        failure: an admin or owner is demoted
  - id: prosody/private-empty-element-dropped
    tests:
      - test: explore/payloads-a-payload-arrives-meaning-what-it-meant
        failure: from private storage, an empty payload does not come
  - id: prosody/odd-namespace-breaks-archive
    tests:
      - test: explore/payloads-no-stream-breaks-and-each-request-is-answered
        failure: in storage that has an odd namespace, an answer did not come
  - id: prosody/pep-subscriber-not-told-of-deletion
    tests:
      - test: explore/pubsub-a-subscriber-is-told-of-each-change-to-the-items
        failure:
          - on PEP, a subscriber is not told of the node's end
          - on PEP, a subscriber on another server is not told of the node's end
  - id: prosody/pubsub-deleted-subscription-listed
    tests:
      - test: explore/pubsub-the-lists-of-subscriptions-and-affiliations-show-what-was-granted
        failure:
          - on the service, a user's own list of subscriptions has one to a deleted node
          - on the service, the owner's list of subscriptions has one to a deleted node
  - id: prosody/pubsub-refused-ban-made
    tests:
      - test: explore/pubsub-a-change-of-affiliation-that-is-refused-is-not-made
        failure:
          - on PEP, a change of affiliation is refused and made
          - on the service, a change of affiliation is refused and made
  - id: prosody/unsubscribe-unanswered
    tests:
      - test: explore/contacts-a-subscribers-devices-see-each-of-a-contacts-devices-go
        failure: after unsubscribe, a device that is out of sight seems to stay
  - id: prosody/removal-misdirects-unavailable
    tests:
      - test: explore/contacts-a-subscribers-devices-see-each-of-a-contacts-devices-go
        failure: after a removal, a device that is out of sight seems to stay
  - id: prosody/pep-subscription-outlives-access
    tests:
      - test: explore/pubsub-one-without-a-subscription-or-without-access-is-told-of-no-item
        versions: 0.12.3
        failure: on PEP, a subscriber is still told after a ban
  - id: prosody/query-holds-back-later-messages
    tests:
      - test: explore/contacts-a-chat-reaches-a-device-that-may-have-it-or-waits-for-one
        failure: after an earlier query of the archive, a stored chat does not come once
  - id: prosody/pubsub-ban-misses-full-address
    tests:
      - test: explore/pubsub-one-without-a-subscription-or-without-access-is-told-of-no-item
        failure: on the service, a subscriber is still told after a ban
  - id: prosody/pubsub-malformed-affiliate-unanswered
    tests:
      - test: explore/pubsub-no-stream-breaks-and-each-request-is-answered
        failure: "with no jid in a request about http://jabber.org/protocol/pubsub#owner, an answer did not come"
