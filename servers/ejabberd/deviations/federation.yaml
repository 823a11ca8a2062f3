format: 1
deviations:
  - test: federation/a-ping-for-a-remote-account-that-does-not-exist-gets-service-unavailable
    versions: ["23.01", "24.12"]
    side: peer
    failure: expected a refusal, but it succeeded
    instead: Answers a ping from another server with a result in the name of an account that does not exist.

  - test: federation/another-users-archive-is-forbidden
    versions: ["23.01", "24.12"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: Refuses a remote user's query of a local archive with not-allowed.
