format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/archive-query-doubles
    title: An archive query that runs while messages are being stored can give messages twice, or leave them out and say that it is complete.
    impact: data-loss
    versions: 23.01 to 26.07
    note: It scans the Mnesia table on disk with no lock. With that table in memory, as our tuning has it, the scan is safe.
    intermittent: true
    tests:
      - test: concurrency/an-archive-that-is-read-while-many-write-has-each-message-once-in-order
        variants: [default]
        failure:
          - "the archived messages: wanted no anomaly, but got some that were doubled"
          - "the archived messages: wanted no anomaly, but got some that were lost"
          - "the archived messages: wanted no anomaly, but got some that were lost and doubled"
  - id: ejabberd/archive-ids-collide
    title: Two messages that reach a user in the same microsecond get the same archive id, and a page that starts after it skips both.
    impact: data-loss
    versions: 23.01 to 26.07
    note: The id is the clock's reading, which two schedulers can take at once. Our tuning has one scheduler.
    intermittent: true
    tests:
      - test: concurrency/messages-that-many-send-at-the-same-moment-each-get-an-archive-id-of-their-own
        failure: 'the ids that two messages share: wanted "none", but got "some"'
  - id: ejabberd/refused-notifications-jam-push
    title: After a push service has refused many notifications at once, no user's request to enable push is answered.
    impact: interop
    versions: 23.01 to 26.07
    note: Each refusal starts a Mnesia transaction that scans the table on disk under a read lock and then deletes. Once the scans overlap, none gets its write lock. The test waits 15 seconds, and only 26.07 has been seen to stay stuck for longer.
    intermittent: true
    tests:
      - test: concurrency/a-user-can-enable-push-after-a-service-has-refused-many-notifications-at-once
        variants: [default]
        failure: "the requests: wanted no anomaly, but got some that were unanswered"
  - id: ejabberd/registrations-starve
    title: When many users register at once, they keep restarting each other's transactions and get no answer.
    impact: interop
    versions: "26.07"
    note: From 25.03 each registration scans the Mnesia table of passwords under a lock on all of it.
    intermittent: true
    tests:
      - test: concurrency/users-who-register-at-once-all-get-their-accounts
        variants: [default]
        failure: "the registrations: wanted no anomaly, but got some that were unanswered"
  - id: ejabberd/simultaneous-nodes-refused
    title: When two users create pubsub or PEP nodes at the same moment, a transaction is aborted and one may be refused.
    impact: interop
    versions: 23.01 to 24.12
    fixedIn: "25.10"
    upstream: https://github.com/processone/ejabberd/commit/ca05bbd65
    intermittent: true
    tests:
      - test: concurrency/nodes-that-many-users-create-at-once-all-exist
        variants: [default]
        failure: "the first publications: wanted no anomaly, but got some that were refused"
  - id: ejabberd/websocket-break-loses-session
    title: A session whose WebSocket closes while it is written to hangs, and cannot be resumed.
    impact: data-loss
    versions: 23.01 to 26.07
    note: ejabberd_http_ws:route_text/2 waits for a process that has exited, and <resume/> is refused after 15 seconds.
    intermittent: true
    tests:
      - test: concurrency/sessions-that-break-while-they-are-written-to-all-resume-and-miss-nothing-over-websocket
        failure: 'the refusals to resume: wanted none, but got ["item-not-found"]'
  - id: ejabberd/stanza-for-down-domain-lost
    title: A stanza for a domain that is down is lost with no error, if it is sent just as the server stops bouncing for that domain.
    impact: data-loss
    versions: 23.01 to 26.07
    note: That moment comes at least once a second with our s2s_max_retry_delay, and far less often by default.
    intermittent: true
    tests:
      - test: concurrency/every-request-of-many-for-a-server-that-is-down-is-refused
        failure: "the requests: wanted no anomaly, but got some that were unanswered"
