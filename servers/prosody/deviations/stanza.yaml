format: 1
deviations:
  - test: stanza/a-pre-approval-can-be-taken-back
    versions: ["0.12"]
    failure: expected "none, asking", but got "to"
    instead: Leaves the pre-approval in place on "unsubscribed", so the contact's later request is approved against the user's wish.

  - test: stanza/a-pre-approval-is-pushed-with-its-flag
    versions: ["0.12"]
    failure: expected "flagged", but got "not flagged"
    instead: Stores the pre-approval, but leaves the approved attribute out of the push.

  - test: stanza/a-pre-approval-shows-in-the-roster
    versions: ["0.12"]
    failure: expected "flagged", but got "not flagged"
    instead: Stores the pre-approval, but leaves the approved attribute out of roster results.

  - test: stanza/a-pre-approval-survives-a-change-of-the-contacts-name
    versions: ["0.12"]
    failure: expected "to", but got "none, asking"
    instead: Forgets the pre-approval when a roster set updates the item.

  - test: stanza/a-roster-group-cannot-have-an-empty-name
    versions: ["0.12"]
    failure: expected a refusal, but it succeeded
    instead: Accepts the set.

  - test: stanza/a-roster-item-cannot-be-in-one-group-twice
    versions: ["0.12"]
    failure: expected a refusal, but it succeeded
    instead: Accepts the set, and stores the group once.

  - test: stanza/a-roster-set-for-another-account-is-forbidden
    versions: ["0.12"]
    failure: expected the stanza error forbidden, but got service-unavailable
    instead: Refuses the set with service-unavailable.

  - test: stanza/a-subscriber-who-is-removed-from-the-roster-sees-the-user-go-offline
    versions: ["0.12"]
    failure: bob expected <presence from="alice@localhost/main" type="unavailable"/>, but none came
    instead: Sends no unavailable presence to a removed contact whose subscription was "from", so the user seems to stay online.

  - test: stanza/unavailable-presence-goes-ahead-of-a-cancellation
    versions: ["0.12"]
    failure: expected "unavailable, then unsubscribed", but got "unsubscribed, then unavailable"
    instead: Sends "unsubscribed" first, and the unavailable presence afterwards.

  - test: stanza/whoever-unsubscribes-sees-the-contact-go-offline
    versions: ["0.12"]
    failure: alice expected <presence from="bob@localhost/main" type="unavailable"/>, but none came
    instead: Sends no unavailable presence, so the contact seems to stay online.

  - test: stanza/withdrawing-a-request-leaves-the-contacts-roster-alone
    versions: ["0.12"]
    failure: bob did not expect <iq type="set"><query xmlns="jabber:iq:roster"><item/></query></iq>, but got one
    instead: Pushes the removal of an item that the contact's roster never had.
