format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/forged-occupant-id
    title: A room replaces only the first occupant id that a sender supplies, so an occupant can pass on a forged one.
    impact: security
    severity: medium
    threat: An occupant of a room can pass for another with clients that tell occupants apart by their ids.
    needs: [muc]
    versions: 24.12 to 25.03
    fixedIn: "25.04"
    upstream: https://github.com/processone/ejabberd/commit/c98739d5b5721d036b5bb9682890ed4c398cc516
    note: Occupant ids came in 23.10, with mod_muc_occupantid.
    tests:
      - test: muc/forged-occupant-ids-in-a-change-of-availability-are-not-passed-on
        failure: did not expect <presence><occupant-id id="…" xmlns="urn:xmpp:occupant-id:0"/></presence>
      - test: muc/forged-occupant-ids-in-a-change-of-subject-are-not-passed-on
        failure: did not expect <message><occupant-id id="…" xmlns="urn:xmpp:occupant-id:0"/></message>
      - test: muc/forged-occupant-ids-in-a-message-are-not-passed-on
        failure: did not expect <message><occupant-id id="…" xmlns="urn:xmpp:occupant-id:0"/></message>
      - test: muc/forged-occupant-ids-in-a-private-message-are-not-passed-on
        failure: did not expect <message><occupant-id id="…" xmlns="urn:xmpp:occupant-id:0"/></message>
      - test: muc/forged-occupant-ids-in-an-exit-are-not-passed-on
        failure: did not expect <presence><occupant-id id="…" xmlns="urn:xmpp:occupant-id:0"/></presence>

  - id: ejabberd/new-room-not-locked
    title: A new room is not locked, so anyone who knows its name can enter before its creator has restricted it.
    impact: interop
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/1799
    note: Until then the room has the service's default_room_options, which can make it members-only.
    tests:
      - test: muc/a-room-is-not-found-until-its-creator-has-configured-it
        failure: "the answer to bob's <presence>: wanted the stanza error item-not-found, but got success"

  - id: ejabberd/moderator-ignores-rank
    title: A room's moderator can kick or silence a member without outranking them.
    impact: interop
    versions: 23.01 to 26.07
    note: It takes a moderator, whom only an admin or owner can appoint.
    tests:
      - test: muc/a-moderator-who-is-an-unaffiliated-user-is-not-allowed-to-kick-a-member
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/a-moderator-who-is-a-member-is-not-allowed-to-revoke-the-voice-of-a-member
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/a-moderator-who-is-an-unaffiliated-user-is-not-allowed-to-revoke-the-voice-of-a-member
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/a-moderator-who-is-an-unaffiliated-user-is-not-allowed-to-revoke-the-voice-of-an-unaffiliated-user
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"

  - id: ejabberd/domain-ban-leaves-occupants
    title: A ban on a domain keeps its users from entering a room, but those who are in it stay.
    impact: interop
    versions: 23.01 to 26.07
    note: A kick removes them.
    tests:
      - test: muc/a-ban-on-a-domain-removes-its-users-who-are-in-the-room
        failure: bob expected <presence from="room@conference.localhost/bob"/>, but none came

  - id: ejabberd/members-read-ban-list
    title: A non-anonymous room shows its ban list to mere members.
    impact: interop
    versions: 23.01 to 26.07
    note: §9 keeps the ban list to admins, while the spec opens the other three lists in such a room.
    tests:
      - test: muc/the-ban-list-is-forbidden-to-a-member-even-in-a-non-anonymous-members-only-room
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got success"

  - id: ejabberd/shared-nick-announced-gone
    title: When a resource that changed to a shared nick goes offline, the room announces that the nick has gone, though the other resource is still in.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: muc/a-shared-nick-stays-when-a-resource-that-changed-to-it-goes-offline
        failure: alice did not expect <presence from="room@conference.localhost/bob" type="unavailable"/>, but got one

  - id: ejabberd/hidden-shared-nick-misses-own-presence
    title: Where two resources share a nick whose role is not broadcast, the room may answer one's second join by sending its own presence to the other.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: muc/each-resource-behind-a-nick-that-is-not-broadcast-gets-its-own-presence-on-a-second-join
        failure: bob expected <presence from="room@conference.localhost/bob"><x xmlns="http://jabber.org/protocol/muc#user"><status code="110"/></x></presence>, but none came

  - id: ejabberd/nick-change-drops-status
    title: A room drops the status in a presence that changes a nick, and goes on showing the old one.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: muc/the-status-that-comes-with-a-change-of-nick-is-passed-on
        failure: 'the status: wanted "Renamed", but got nothing'

  - id: ejabberd/ending-room-drops-requests
    title: A request that reaches a room as it ends gets no answer.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: muc/a-request-that-reaches-a-room-as-it-ends-gets-one-reply
        failure: "replies: wanted 1, but got 0"

  - id: ejabberd/stray-presence-joins
    title: A room takes a non-occupant's plain presence for a join, which hides from a client that it had dropped out.
    impact: interop
    versions: 23.01 to 26.07
    note: This was the groupchat 1.0 way to enter, which XEP-0045 has advised against since 1.32.0, of May 2019.
    tests:
      - test: muc/plain-presence-from-a-non-occupant-is-answered-with-a-kick
        failure: expected <presence type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><status code="110"/><status code="307"/><status code="333"/></x></presence>, but <presence> has no type

  - id: ejabberd/hidden-nick-change-untold
    title: An occupant whose role is not broadcast gets no answer to a change of nick, though the room makes it.
    impact: interop
    versions: 23.01 to 26.04
    fixedIn: "26.07"
    upstream: https://github.com/processone/ejabberd/issues/4590
    tests:
      - test: muc/an-occupant-whose-presence-is-not-broadcast-is-told-of-their-own-new-nick
        failure: 'the presences about himself that bob gets: wanted ["bob unavailable", "robert available"], but got none'

  - id: ejabberd/hidden-rooms-reorder-page
    title: A page of the list of rooms that passes over hidden ones is out of order, so the next page repeats a room.
    impact: interop
    versions: 24.12 to 26.07
    tests:
      - test: muc/paging-gives-each-public-room-once-though-hidden-ones-fill-a-page-between-them
        failure: 'the rooms on the pages: wanted ["a", "e"], but got ["a", "e", "e"]'

  - id: ejabberd/hidden-rooms-end-paging
    title: A page of the list of rooms that would hold only hidden ones is empty, so a client never gets the rooms after them.
    impact: interop
    versions: 23.01 to 24.10
    fixedIn: "24.12"
    tests:
      - test: muc/paging-gives-each-public-room-once-though-hidden-ones-fill-a-page-between-them
        failure: 'the rooms on the pages: wanted ["a", "e"], but got ["a"]'

  - id: ejabberd/moderated-room-gives-voice
    title: A moderated room gives voice to every newcomer.
    impact: interop
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/2997
    setting: "Set `modules: { mod_muc: { default_room_options: { members_by_default: false } } }`. It holds for new rooms."
    tests:
      - test: muc/an-unaffiliated-user-enters-a-moderated-room-as-a-visitor
        failure: 'alice: wanted <presence type="available"><x xmlns="http://jabber.org/protocol/muc#user"><item affiliation="none" role="visitor"/></x></presence>, but got one in which <item> has role="participant", not "visitor"'

  - id: ejabberd/blank-nick
    title: A room accepts a nick that is only white space.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: muc/an-occupant-cannot-change-to-a-nick-that-is-only-spaces
        failure: "the number of occupants whose nick is blank: wanted 0, but got 1"
      - test: muc/nobody-can-enter-under-a-nick-that-is-only-a-no-break-space
        failure: "the answer to a nick that is not replaced: wanted a stanza error, but got no error"
      - test: muc/nobody-can-enter-under-a-nick-that-is-only-a-space
        failure: "the answer to a nick that is not replaced: wanted a stanza error, but got no error"
      - test: muc/nobody-can-enter-under-a-nick-that-is-only-several-spaces
        failure: "the answer to a nick that is not replaced: wanted a stanza error, but got no error"

  - id: ejabberd/room-loses-all-owners
    title: One request by an owner can remove all of a room's owners.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: muc/one-request-cannot-remove-every-owner
        failure: "the former owners' requests for the form: wanted \"granted\" in it, but got none"

  - id: ejabberd/owner-bans-self
    title: An owner can ban themselves from a room that has another owner.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: muc/an-owner-who-bans-themselves-gets-a-conflict
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error conflict, but got success"

  - id: ejabberd/owner-silences-admin
    title: A room's owner can take away an admin's voice.
    impact: interop
    versions: 23.01 to 26.07
    note: §8.4 forbids it, while §5.1.3 protects only a higher affiliation.
    tests:
      - test: muc/a-moderator-who-is-an-owner-is-not-allowed-to-revoke-the-voice-of-an-admin
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"

  - id: ejabberd/malformed-address-condition
    tests:
      - test: muc/the-refusal-of-a-join-under-a-nick-with-an-unassigned-character-is-jid-malformed
        failure: 'the answer to bob''s <presence>: wanted the stanza error jid-malformed, but got bad-request'
      - test: muc/the-refusal-of-a-new-nick-with-an-unassigned-character-is-jid-malformed
        failure: 'the answer to alice''s <presence>: wanted the stanza error jid-malformed, but got bad-request'
      - test: muc/the-refusal-of-a-new-room-with-an-unassigned-character-is-jid-malformed
        failure: 'the answer to bob''s <presence>: wanted the stanza error jid-malformed, but got bad-request'

  - id: ejabberd/room-nicks-ignore-bans
    title: A banned user keeps the nick that they registered in a room, and can still register one.
    impact: interop
    versions: 24.12 to 26.07
    note: The ban itself holds. Rooms have taken registrations since 23.10.
    tests:
      - test: muc/a-ban-frees-the-nick-that-the-user-had-reserved
        failure: "the answer to carol's <presence>: wanted success, but got conflict"
      - test: muc/an-outcast-cannot-register
        failure: 'the request: wanted "refused", but got "granted"'

  - id: ejabberd/exit-lacks-occupant-id
    title: The unavailable presence of a kick or a nick change has no occupant id.
    impact: interop
    versions: 24.12 to 26.07
    tests:
      - test: muc/the-presence-that-gives-up-a-nick-has-the-occupant-id
        failure: "occupant ids on the stanza: wanted 1, but got 0"
      - test: muc/the-presences-of-a-change-of-role-and-of-a-kick-have-the-occupant-id
        failure: "occupant ids on the stanza: wanted 1, but got 0"

  - id: ejabberd/cancel-keeps-new-room
    title: A new room lives on, with its creator in it, when the creator cancels its first configuration.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: muc/cancelling-the-first-configuration-destroys-the-room
        failure: alice expected <presence from="vacant@conference.localhost/alice" type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><destroy/></x></presence>, but none came

  - id: ejabberd/new-member-not-invited
    title: A user who is made a member of a members-only room gets no invitation to it.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: muc/a-new-member-of-a-members-only-room-is-sent-an-invitation
        failure: bob expected <message from="room@conference.localhost"><x xmlns="http://jabber.org/protocol/muc#user"><invite/></x></message>, but none came

  - id: ejabberd/invitation-to-nobody
    title: A room does not tell an inviter that the invited account does not exist.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: muc/an-invitation-to-an-account-that-does-not-exist-is-not-found
        failure: alice expected <message type="error"/>, but none came

  - id: ejabberd/room-refusal-conditions
    title: A room refuses a change of role or affiliation with not-allowed, where forbidden or conflict is due.
    impact: cosmetic
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/574
    note: For grants and revocations of admin and owner status, the condition dates from XEP-0045 1.35.1, of September 2024.
    tests:
      - test: muc/a-ban-by-a-moderator-who-is-no-admin-is-forbidden
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got not-allowed"
      - test: muc/a-grant-of-admin-status-by-an-admin-is-forbidden
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got not-allowed"
      - test: muc/a-grant-of-membership-by-a-member-is-forbidden
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got not-allowed"
      - test: muc/a-grant-of-moderator-status-by-a-moderator-who-is-no-admin-is-forbidden
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got not-allowed"
      - test: muc/a-grant-of-owner-status-by-an-admin-is-forbidden
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got not-allowed"
      - test: muc/a-kick-by-a-participant-is-forbidden
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got not-allowed"
      - test: muc/a-revocation-of-admin-status-by-an-admin-is-forbidden
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got not-allowed"
      - test: muc/a-revocation-of-owner-status-by-an-admin-is-forbidden
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got not-allowed"
      - test: muc/an-admin-who-bans-themselves-gets-a-conflict
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error conflict, but got not-allowed"
      - test: muc/the-only-owner-gets-a-conflict-on-becoming-a-member
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error conflict, but got not-allowed"
      - test: muc/the-only-owner-gets-a-conflict-on-becoming-an-admin
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error conflict, but got not-allowed"
      - test: muc/the-only-owner-gets-a-conflict-on-becoming-an-unaffiliated-user
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error conflict, but got not-allowed"

  - id: ejabberd/role-with-affiliation
    title: A room takes an item with both a role and an affiliation for a change of role, where it should answer bad-request.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: muc/an-item-with-both-a-role-and-an-affiliation-is-a-bad-request-and-changes-neither
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error bad-request, but got not-allowed"

  - id: ejabberd/invitation-refusal-condition
    title: A room refuses a member's invitation with not-allowed, not forbidden.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: muc/a-members-invitation-is-forbidden-where-only-admins-may-invite-and-has-no-effect
        failure: "the answer to alice's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got not-allowed"

  - id: ejabberd/full-room-condition
    title: A full room refuses a newcomer with resource-constraint, not service-unavailable.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: muc/a-full-room-is-unavailable-to-a-newcomer
        failure: "the answer to carol's <presence>: wanted the stanza error service-unavailable, but got resource-constraint"

  - id: ejabberd/occupant-disco-condition
    title: A room refuses a non-occupant's disco request to an occupant with not-acceptable, not bad-request.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: muc/a-non-occupants-disco-info-request-to-an-occupant-is-a-bad-request
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#info\">: wanted the stanza error bad-request, but got not-acceptable"
      - test: muc/a-non-occupants-disco-items-request-to-an-occupant-is-a-bad-request
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#items\">: wanted the stanza error bad-request, but got not-acceptable"

  - id: ejabberd/room-node-condition
    title: A room answers for the nodes x-roomuser-item and muc#traffic with item-not-found, not feature-not-implemented.
    impact: cosmetic
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/131
    tests:
      - test: muc/a-room-tells-a-user-their-reserved-nick-or-says-that-it-cannot
        versions: 24.12 to 26.07
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#info\">: wanted the stanza error feature-not-implemented, but got item-not-found"
      - test: muc/a-room-tells-a-user-with-no-reserved-nick-of-none-or-says-that-it-cannot
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#info\">: wanted the stanza error feature-not-implemented, but got item-not-found"
      - test: muc/a-room-lists-the-traffic-that-it-allows-or-says-that-it-cannot-or-need-not
        failure: "the answer to alice's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#info\">: wanted the stanza error feature-not-implemented or service-unavailable, but got item-not-found"

  - id: ejabberd/self-ping-unadvertised
    title: A room answers self-pings itself, and does not advertise that.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: muc/a-room-that-answers-a-self-ping-itself-advertises-that
        failure: 'whether the optimization is advertised: wanted true, but got false'

  - id: ejabberd/room-registration-condition
    title: A room refuses a registration without a form with not-acceptable, not bad-request.
    impact: cosmetic
    versions: 24.12 to 26.07
    tests:
      - test: muc/a-registration-with-no-form-is-a-bad-request
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"jabber:iq:register\">: wanted the stanza error bad-request, but got not-acceptable"

  - id: ejabberd/registration-lacks-username
    title: A room tells a user that they are registered, but does not give their nick in a username element.
    impact: cosmetic
    versions: 24.12 to 26.07
    tests:
      - test: muc/a-user-who-has-registered-is-told-under-which-nick
        failure: 'the text of <username/>: wanted "robert", but got nothing'

  - id: ejabberd/admins-read-owner-list
    title: A semi-anonymous room shows its admin and owner lists to admins, not only to owners.
    impact: cosmetic
    versions: 23.01 to 26.07
    note: As moderators, admins see the address of every occupant anyway.
    tests:
      - test: muc/the-admin-list-of-a-semi-anonymous-room-is-forbidden-to-an-admin
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got success"
      - test: muc/the-owner-list-of-a-semi-anonymous-room-is-forbidden-to-an-admin
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got success"

  - id: ejabberd/abandoned-room-lacks-destroy
    title: A creator who leaves a room before configuring it gets no destroy element, though the room ends.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: muc/a-creator-who-leaves-before-configuring-a-room-is-told-that-it-is-destroyed
        failure: expected <presence type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><destroy/></x></presence>, but <x> has no <destroy xmlns="http://jabber.org/protocol/muc#user"/>

  - id: ejabberd/subject-lacks-stamp
    title: A newcomer gets a room's subject without the time at which it was set.
    impact: cosmetic
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/542
    note: The report was closed before XEP-0045 1.34.0, of October 2020, advised the stamp. Clients must cope without it.
    tests:
      - test: muc/a-subject-that-was-cleared-comes-with-the-time-of-the-change
        failure: expected <message><delay xmlns="urn:xmpp:delay"/></message>, but <message> has no <delay xmlns="urn:xmpp:delay"/>
      - test: muc/a-subject-that-was-set-comes-with-the-time-of-the-change
        failure: expected <message><delay xmlns="urn:xmpp:delay"/></message>, but <message> has no <delay xmlns="urn:xmpp:delay"/>

  - id: ejabberd/history-stamped-twice
    title: A room adds a stamp of its own to history that its owner brought from an earlier chat.
    impact: cosmetic
    versions: 23.01 to 26.07
    note: §7.9 advises against the second stamp, while §7.2.13 wants the room's stamp on all history.
    tests:
      - test: muc/the-room-adds-no-stamp-to-the-history-that-an-owner-brought-from-an-earlier-chat
        failure: "stamps: wanted 1, but got 2"

  - id: ejabberd/stable-id-not-advertised
    title: Neither the room service nor its rooms advertise muc#stable_id, though they keep message ids.
    impact: cosmetic
    versions: 23.01 to 25.10
    fixedIn: "26.01"
    upstream: https://github.com/processone/ejabberd/commit/2e41f64243baafb393c57775f60aaa09a493dd1f
    tests:
      - test: muc/a-room-advertises-that-it-keeps-message-ids
        failure: "stable_id advertised: wanted true, but got false"
      - test: muc/the-service-advertises-that-its-rooms-keep-message-ids
        failure: "stable_id advertised: wanted true, but got false"
