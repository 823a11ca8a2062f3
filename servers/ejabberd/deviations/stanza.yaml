format: 1
deviations:
  - test: stanza/a-cancellation-arrives-before-its-push
    versions: ["23.01"]
    failure: expected "unsubscribed, then push", but got "push, then unsubscribed"
    instead: Sends the roster push first, and the presence stanza that explains it afterwards.

  - test: stanza/a-cancellation-reaches-an-interested-resource-that-sent-no-presence
    versions: ["23.01"]
    failure: alice/other expected <presence from="bob@localhost" type="unsubscribed"/>, but none came
    instead: Delivers the stanza to available resources only. A resource that asked for the roster but sent no presence gets just the push.

  - test: stanza/a-push-that-undoes-a-change-has-a-new-version-too
    versions: ["23.01"]
    failure: expected "3 versions", but got "2 versions"
    instead: Uses a hash of the roster as its version, so a version comes round again when a change is undone.

  - test: stanza/a-request-to-an-offline-contact-is-kept-whole-until-they-come-online
    versions: ["23.01"]
    failure: expected <presence><parcel size="small" xmlns="urn:example:unknown"><content>socks</content></parcel></presence>, but <presence> has no <parcel size="small" xmlns="urn:example:unknown"><content>socks</content></parcel>
    instead: Keeps only the status text of a request, and drops its extension elements.

  - test: stanza/a-roster-group-cannot-have-an-empty-name
    versions: ["23.01"]
    failure: expected the stanza error not-acceptable, but got bad-request
    instead: Refuses the set with bad-request.

  - test: stanza/a-roster-result-has-a-version-though-the-client-gave-none
    versions: ["23.01"]
    failure: expected "a version", but got "no version"
    instead: Gives a version only when the request has a ver attribute.

  - test: stanza/an-approval-arrives-before-its-push
    versions: ["23.01"]
    failure: expected "subscribed, then push", but got "push, then subscribed"
    instead: Sends the roster push first, and the presence stanza that explains it afterwards.

  - test: stanza/an-approval-reaches-an-interested-resource-that-sent-no-presence
    versions: ["23.01"]
    failure: alice/other expected <presence from="bob@localhost" type="subscribed"/>, but none came
    instead: Delivers the stanza to available resources only. A resource that asked for the roster but sent no presence gets just the push.

  - test: stanza/an-unknown-subscription-value-in-a-roster-set-is-ignored
    versions: ["23.01"]
    failure: refused with bad-request
    instead: Refuses the set with bad-request.

  - test: stanza/an-unsubscribe-arrives-before-its-push
    versions: ["23.01"]
    failure: expected "unsubscribe, then push", but got "push, then unsubscribe"
    instead: Sends the roster push first, and the presence stanza that explains it afterwards.

  - test: stanza/an-unsubscribe-reaches-an-interested-resource-that-sent-no-presence
    versions: ["23.01"]
    failure: bob/other expected <presence from="alice@localhost" type="unsubscribe"/>, but none came
    instead: Delivers the stanza to available resources only. A resource that asked for the roster but sent no presence gets just the push.

  - test: stanza/pushes-pass-over-a-resource-that-has-not-asked-for-the-roster
    versions: ["23.01"]
    failure: alice/other did not expect <iq type="set"><query xmlns="jabber:iq:roster"><item/></query></iq>, but got one
    instead: Pushes to every session of the account, whether or not it asked for the roster.

  - test: stanza/removing-an-item-that-the-roster-lacks-is-an-error
    versions: ["23.01"]
    failure: expected a refusal, but it succeeded
    instead: Answers with a result.

  - test: stanza/subscribed-in-the-state-to-changes-nothing
    versions: ["23.01"]
    failure: 'expected "alice: to", but got "alice: both"'
    instead: "Takes an approval that nobody asked for as a subscription: the user's item goes from \"to\" to \"both\", while the contact's stays \"from\"."

  - test: stanza/unsubscribe-in-the-state-none-pending-out-in-leads-to-none-pending-in
    versions: ["23.01"]
    failure: 'expected "pushed to alice: none", but got "pushed to alice: nothing"'
    instead: Changes the item but sends no push when the contact's own request is still pending, so clients keep showing the old state.

  - test: stanza/unsubscribe-in-the-state-to-pending-in-leads-to-none-pending-in
    versions: ["23.01"]
    failure: 'expected "pushed to alice: none", but got "pushed to alice: nothing"'
    instead: Changes the item but sends no push when the contact's own request is still pending, so clients keep showing the old state.

  - test: stanza/unsubscribed-in-the-state-from-pending-out-leads-to-none-pending-out
    versions: ["23.01"]
    failure: 'expected "pushed to bob: none", but got "pushed to bob: nothing"'
    instead: Changes the item but sends no push when the contact's own request is still pending, so clients keep showing the old state.

  - test: stanza/unsubscribed-in-the-state-none-pending-out-in-leads-to-none-pending-out
    versions: ["23.01"]
    failure: 'expected "pushed to bob: none", but got "pushed to bob: nothing"'
    instead: Changes the item but sends no push when the contact's own request is still pending, so clients keep showing the old state.
