format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/invitation-gives-password
    title: A room takes invitations from strangers outside it, and so gives them its password.
    impact: security
    severity: high
    threat: Anyone who knows the address of an open, unmoderated room can get its password, and so enter it and read its occupants' messages.
    needs: [muc]
    versions: 0.12.3 to 13.0.7
    fixedIn: 13.0.8
    patchedIn: 13.0.1-1+deb131u2
    upstream: https://prosody.im/security/advisory_2026_8112eaa9/
    note: Only open, unmoderated rooms are affected.
    tests:
      - test: muc/a-stranger-cannot-get-the-password-by-inviting-themselves
        versions: 0.12.3
        failure: bob did not expect <message><x xmlns="http://jabber.org/protocol/muc#user"><password/></x></message>, but got one
      - test: muc/a-non-occupant-cannot-invite
        versions: 0.12.3
        failure: carol did not expect <message><x xmlns="http://jabber.org/protocol/muc#user"><invite/></x></message>, but got one

  - id: prosody/refused-grant-kicks
    title: A user with no privileges can have an occupant removed from a room, by a request that the room then refuses.
    impact: security
    severity: medium
    threat: Anyone who knows a room's address and an occupant's nick can remove that occupant, with no privilege in the room.
    needs: [muc]
    versions: 0.12.3 to 13.0.7
    fixedIn: 13.0.8
    patchedIn: 13.0.1-1+deb131u2
    upstream: https://prosody.im/security/advisory_2026_8112eaa9/
    tests:
      - test: muc/a-refused-grant-of-membership-does-not-remove-the-occupant-whose-nick-it-names
        versions: 0.12.3
        failure: alice did not expect <presence type="unavailable"/>, but got one

  - id: prosody/invitation-lifts-ban
    title: In a members-only room whose members may invite, a member can undo a ban.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: A room's members may invite only if its owner has allowed it. §9.5 has any invitee made a member, while §5.2.2 lets only an admin or owner end a ban.
    tests:
      - test: muc/a-members-invitation-leaves-an-outcast-what-they-are
        failure: "the affiliation that the room's lists give the user: wanted \"outcast\", but got \"member\""

  - id: prosody/members-read-ban-list
    title: A non-anonymous, members-only room shows its ban list to mere members.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: §9 keeps the ban list to admins, while the spec opens the other three lists in such a room.
    tests:
      - test: muc/the-ban-list-is-forbidden-to-a-member-even-in-a-non-anonymous-members-only-room
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got success"

  - id: prosody/first-admin-item-only
    title: A room applies only the first item of a request to change roles or affiliations, and reports success.
    impact: data-loss
    versions: 0.12.3 to 13.0.8
    upstream: https://issues.prosody.im/345
    note: Send one item in each request. The two tests of a prohibited item in a ban list rest on XEP-0045 1.35.0, of August 2024.
    tests:
      - test: muc/a-change-to-the-ban-list-is-denied-if-one-of-its-items-is-prohibited
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted a stanza error, but got success"
      - test: muc/a-change-to-the-voice-list-that-would-silence-an-owner-is-not-allowed
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/no-part-of-a-change-to-the-ban-list-is-applied-if-one-of-its-items-is-prohibited
        failure: "the affiliation that the room's lists give the user: wanted \"none\", but got \"outcast\""
      - test: muc/one-request-can-add-one-member-and-remove-another
        failure: alice expected <presence from="room@conference.localhost/carol"/>, but none came
      - test: muc/one-request-can-add-several-users-to-the-admin-list
        failure: alice expected <presence from="room@conference.localhost/carol"/>, but none came
      - test: muc/one-request-can-add-several-users-to-the-owner-list
        failure: alice expected <presence from="room@conference.localhost/carol"/>, but none came
      - test: muc/one-request-can-appoint-one-moderator-and-demote-another
        failure: alice expected <presence from="room@conference.localhost/carol"/>, but none came
      - test: muc/one-request-can-ban-one-user-and-pardon-another
        failure: "the affiliation that the room's lists give the user: wanted \"none\", but got \"outcast\""
      - test: muc/one-request-can-change-the-voice-of-several-occupants
        failure: alice expected <presence from="room@conference.localhost/carol"/>, but none came

  - id: prosody/nick-merge-unexplained
    title: When a resource takes the nick that its user's other resource has, the others are told that the old nick has gone, with no code 303, role or affiliation.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/a-change-to-a-nick-that-the-users-other-resource-has-is-announced-as-any-other
        failure: expected <presence><x xmlns="http://jabber.org/protocol/muc#user"><status code="303"/><item nick="bob"/></x></presence>, but <x> has no <status code="303" xmlns="http://jabber.org/protocol/muc#user"/>

  - id: prosody/members-only-removal-unannounced
    title: When a room becomes members-only, those who stay are not told that the non-members were removed.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/those-who-stay-in-a-room-that-becomes-members-only-see-non-members-leave-with-code-322
        failure: alice expected <presence from="room@conference.localhost/bob"/>, but none came

  - id: prosody/room-registration-unanswered
    title: A room never answers a registration whose form lacks the nick.
    impact: interop
    versions: 0.12.3 to 13.0.1
    fixedIn: 13.0.2
    upstream: https://issues.prosody.im/1930
    tests:
      - test: muc/a-registration-with-a-form-that-lacks-the-nick-is-a-bad-request
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"jabber:iq:register\"><x>: wanted the stanza error bad-request, but got no error"

  - id: prosody/domain-ban-removes-members
    title: A ban on a domain removes even its members and owners from the room, though they may enter again at once.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/a-ban-on-a-domain-does-not-remove-an-occupant-whose-own-affiliation-counts-before-it
        failure: alice did not expect <presence type="unavailable"/>, but got one

  - id: prosody/ban-keeps-nick
    title: A banned user's nick stays reserved, so nobody else can enter under it.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/a-ban-frees-the-nick-that-the-user-had-reserved
        failure: "the answer to carol's <presence>: wanted success, but got conflict"

  - id: prosody/subject-lacks-occupant-id
    title: A change of a room's subject is announced without the sender's occupant id.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/a-change-of-subject-has-the-senders-occupant-id
        failure: "occupant ids on the stanza: wanted 1, but got 0"

  - id: prosody/affiliation-refuses-full-address
    title: A room refuses to give an affiliation to a full address, where it should use the bare one.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: It rests on XEP-0045 1.35.0, of August 2024, which is newer than 0.12.3 and also advises clients to send the bare address.
    tests:
      - test: muc/a-grant-of-admin-status-to-a-full-address-counts-for-the-bare-one
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted success, but got jid-malformed"
      - test: muc/a-grant-of-owner-status-to-a-full-address-counts-for-the-bare-one
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted success, but got jid-malformed"

  - id: prosody/voice-forgotten
    title: A moderated room forgets who had voice once they leave.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: Members get voice on each visit.
    tests:
      - test: muc/a-moderated-room-remembers-who-had-voice-on-their-last-visit
        failure: 'the role on the next visit: wanted "participant", but got "visitor"'

  - id: prosody/members-only-pm-unanswered
    title: Where only members may send private messages, a non-member's raises an error in the server and gets no reply.
    impact: interop
    versions: 13.0.1
    tests:
      - test: muc/the-setting-muc-roomconfig-allowpm-decides-the-fate-of-private-messages-from-a-stranger-and-from-an-owner
        failure: 'the fate of private messages from a stranger and from an owner, with the value affiliated: wanted "refused, delivered", but got "lost, delivered"'

  - id: prosody/join-without-nick-blocks-address
    title: A join without a nick to a room that does not exist leaves a locked room with no owner, so nobody can create it.
    impact: interop
    versions: 0.12.3 to 13.0.1
    tests:
      - test: muc/a-join-without-a-nick-leaves-the-address-free-for-the-rooms-creator
        failure: 'the answer to alice''s <presence>: wanted success, but got item-not-found'

  - id: prosody/role-change-among-equals
    title: A moderator can silence or demote an occupant of the same affiliation, and an owner can silence an admin.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: §8.4 and §9.7 forbid it, while §5.1.3 protects only a higher affiliation, as Prosody does.
    tests:
      - test: muc/a-moderator-who-is-a-member-is-not-allowed-to-revoke-the-voice-of-a-member
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/a-moderator-who-is-an-unaffiliated-user-is-not-allowed-to-revoke-the-voice-of-an-unaffiliated-user
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/a-moderator-who-is-an-admin-is-not-allowed-to-revoke-the-voice-of-an-admin
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/a-moderator-who-is-an-owner-is-not-allowed-to-revoke-the-voice-of-an-admin
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/a-moderator-who-is-an-owner-is-not-allowed-to-revoke-the-voice-of-an-owner
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/an-admin-is-not-allowed-to-revoke-the-moderator-status-of-an-admin
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"

  - id: prosody/owner-bans-self
    title: An owner can ban themselves from a room that has another owner.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/an-owner-who-bans-themselves-gets-a-conflict
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error conflict, but got success"

  - id: prosody/cancel-keeps-new-room
    title: A new room lives on, with its creator in it, when the creator cancels its first configuration.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/cancelling-the-first-configuration-destroys-the-room
        failure: alice expected <presence from="vacant@conference.localhost/alice" type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><destroy/></x></presence>, but none came

  - id: prosody/new-member-not-invited
    title: A user who is made a member of a members-only room gets no invitation to it.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/a-new-member-of-a-members-only-room-is-sent-an-invitation
        failure: bob expected <message from="room@conference.localhost"><x xmlns="http://jabber.org/protocol/muc#user"><invite/></x></message>, but none came

  - id: prosody/invitation-drops-continue
    title: A room drops the continue element from an invitation, so the invitee cannot tell which chat it continues.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: §7.9 shows the element in the delivered invitation only in an example.
    tests:
      - test: muc/an-invitation-says-which-chat-the-room-continues
        failure: expected <message><x xmlns="http://jabber.org/protocol/muc#user"><invite><continue thread="our-chat"/></invite></x></message>, but <invite> has no <continue thread="our-chat" xmlns="http://jabber.org/protocol/muc#user"/>

  - id: prosody/invitation-to-nobody
    title: A room does not tell an inviter that the invited account does not exist.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/an-invitation-to-an-account-that-does-not-exist-is-not-found
        failure: alice expected <message type="error"/>, but none came

  - id: prosody/visitors-cannot-invite
    title: A room refuses a visitor's invitation, whatever its settings.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: It rests on the table of default privileges in §5.1.1, which has no keyword.
    tests:
      - test: muc/a-visitor-can-invite-where-the-room-allows-it
        failure: carol expected <message><x xmlns="http://jabber.org/protocol/muc#user"><invite/></x></message>, but none came

  - id: prosody/rejoin-lacks-code-100
    title: A non-anonymous room leaves out its warning, code 100, when an occupant joins again to resynchronise.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: §17.3 requires the same stanzas as on a first join, while §7.2.1 only advises them.
    tests:
      - test: muc/a-second-join-from-an-occupant-repeats-the-warning-of-a-non-anonymous-room
        failure: 'bob: wanted <presence type="available"><x xmlns="http://jabber.org/protocol/muc#user"><item/><status code="100"/></x></presence>, but got one in which <status> has code="110", not "100"'

  - id: prosody/stray-presence-gets-error
    title: A room answers a non-occupant's plain presence with an error, not with the kick that tells a client it is out.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/plain-presence-from-a-non-occupant-is-answered-with-a-kick
        failure: expected <presence type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><status code="110"/><status code="307"/><status code="333"/></x></presence>, but <presence> has type="error", not "unavailable"

  - id: prosody/empty-traffic-list
    title: A room says at its muc#traffic node that it allows no extensions, though it passes them on.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/a-room-lists-the-traffic-that-it-allows-or-says-that-it-cannot-or-need-not
        failure: 'an extension that is not on the list: wanted nothing, but got "card"'

  - id: prosody/shared-nick-exit-keeps-role
    title: A resource that leaves a shared nick gets unavailable presence with its old role, not with the role none.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: The spec asks for that role in each unavailable presence that a room reflects, and makes no exception for a user who stays through another resource.
    tests:
      - test: muc/a-resource-that-leaves-a-shared-nick-is-told-that-it-has-no-role
        failure: expected <presence><x xmlns="http://jabber.org/protocol/muc#user"><item role="none"/></x></presence>, but <x> has no <item role="none" xmlns="http://jabber.org/protocol/muc#user"/>

  - id: prosody/room-refusal-conditions
    title: A room refuses a change of role or affiliation with not-allowed, where forbidden or conflict is due.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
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

  - id: prosody/admins-read-admin-list
    title: A semi-anonymous room shows its admin list to admins, not only to owners.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: As moderators, admins see the address of every occupant anyway.
    tests:
      - test: muc/the-admin-list-of-a-semi-anonymous-room-is-forbidden-to-an-admin
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got success"

  - id: prosody/abandoned-room-lacks-destroy
    title: A creator who leaves a room before configuring it gets no destroy element, though the room ends.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/a-creator-who-leaves-before-configuring-a-room-is-told-that-it-is-destroyed
        failure: expected <presence type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><destroy/></x></presence>, but <x> has no <destroy xmlns="http://jabber.org/protocol/muc#user"/>

  - id: prosody/default-history-change-untold
    title: A room does not tell its occupants that the default length of its history has changed.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/occupants-get-code-104-when-any-other-setting-changes
        failure: 'the settings that changed with no notice: wanted none, but got ["muc#roomconfig_defaulthistorymessages"]'

  - id: prosody/join-without-nick-condition
    title: A room refuses a join without a nick with service-unavailable, not jid-malformed.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/a-join-without-a-nick-is-malformed
        failure: "the answer to bob's <presence>: wanted the stanza error jid-malformed, but got service-unavailable"

  - id: prosody/occupant-disco-condition
    title: A room refuses a non-occupant's disco request to an occupant with not-acceptable, not bad-request.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/a-non-occupants-disco-info-request-to-an-occupant-is-a-bad-request
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#info\">: wanted the stanza error bad-request, but got not-acceptable"
      - test: muc/a-non-occupants-disco-items-request-to-an-occupant-is-a-bad-request
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#items\">: wanted the stanza error bad-request, but got not-acceptable"

  - id: prosody/room-registration-condition
    title: A room refuses a stranger's registration with registration-required, not not-allowed.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: With allow_unaffiliated_register set, strangers may register.
    tests:
      - test: muc/a-stranger-who-asks-to-register-gets-a-form-or-is-told-that-it-is-not-allowed-or-not-supported
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"jabber:iq:register\">: wanted the stanza error not-allowed or service-unavailable, but got registration-required"

  - id: prosody/history-stamped-twice
    title: A room adds a stamp of its own to history that its owner brought from an earlier chat.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: §7.9 advises against the second stamp, while §7.2.13 wants the room's stamp on all history.
    tests:
      - test: muc/the-room-adds-no-stamp-to-the-history-that-an-owner-brought-from-an-earlier-chat
        failure: "stamps: wanted 1, but got 2"

  - id: prosody/service-lacks-stable-id
    title: The room service does not advertise muc#stable_id, though its rooms do.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: muc/the-service-advertises-that-its-rooms-keep-message-ids
        failure: "stable_id advertised: wanted true, but got false"

  - id: prosody/lone-nick-change-ends-room
    title: A temporary room is destroyed when its only occupant changes nick, and the occupant is not told.
    impact: data-loss
    versions: 0.12.3 to 13.0.8
    note: Its settings and affiliations go with it, and the next user to enter makes a new room and owns it.
    tests:
      - test: muc/a-room-outlasts-its-only-occupants-change-of-nick
        failure: alice expected <message from="room@conference.localhost/alicia" type="groupchat"><body>hello</body></message>, but none came
