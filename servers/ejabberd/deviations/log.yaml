format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/admin-command-crashes
    title: An administrator's command about users crashes if its form names nobody, or nobody who exists.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: log/errors
        failure:
          - "mod_configure.erl, in set_form: no match of right hand side value"
          - "mod_configure.erl, in get_value: bad argument"
      - test: log/errors
        failure: "jid.erl, in decode: bad_jid"
  - id: ejabberd/bind2-long-tag-crashes
    title: A Bind 2 tag that is too long for a resource crashes the connection's process.
    impact: cosmetic
    versions: 24.12 to 26.07
    tests:
      - test: log/errors
        versions: "24.12"
        failure: "ejabberd_sm.erl, in open_session: badrecord, error"
      - test: log/errors
        versions: "26.07"
        failure: "xmpp_stream_in:init/1: bad_return_value, badrecord, error"
  - id: ejabberd/token-without-client-id-crashes
    title: A FAST login from a client that gives no id crashes the connection's process, and no failure is sent.
    impact: cosmetic
    versions: 24.12 to 26.07
    note: 26.07 logs no stack, so its record covers any function_clause in a client's connection.
    tests:
      - test: log/errors
        versions: "24.12"
        failure: "xep0388.erl, in encode_sasl2_failure_: function_clause"
      - test: log/errors
        versions: "26.07"
        failure: "xmpp_stream_in:init/1: bad_return_value, function_clause"
  - id: ejabberd/incomplete-pubsub-request-crashes
    title: A pubsub request that lacks a part, such as the value of its FORM_TYPE, crashes its handler.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: log/errors
        failure: "mod_pubsub.erl, in do_transaction: function_clause"
      - test: log/errors
        failure: "pubsub_node_config.erl, in decode: no case clause matching"
      - test: log/errors
        versions: 24.12 to 26.07
        failure: "pubsub_publish_options.erl, in decode: no case clause matching"
      - test: log/errors
        failure: "pubsub_subscribe_options.erl, in decode: no case clause matching"
  - id: ejabberd/hat-command-crashes-room
    tests:
      - test: log/errors
        failure: "mod_muc_room:init/1: function_clause"
  - id: ejabberd/empty-form-type-crashes-room
    tests:
      - test: log/errors
        versions: "26.07"
        failure: "mod_muc_room:init/1: case_clause, xdata_field"
      - test: log/errors
        versions: "24.12"
        failure: "muc_register.erl, in decode: case_clause, xdata_field"
      - test: log/errors
        versions: 23.01 to 24.12
        failure: "muc_request.erl, in decode: case_clause, xdata_field"
      - test: log/errors
        versions: 23.01 to 24.12
        failure: "muc_roomconfig.erl, in decode: case_clause, xdata_field"
  - id: ejabberd/empty-bookmark-nick-crashes
    title: A bookmark with an empty nick crashes the conversion between bookmark formats.
    impact: cosmetic
    versions: "24.12"
    tests:
      - test: log/errors
        failure: "xep0402.erl, in decode_pep_conference_nick_cdata: xmpp_codec, missing_cdata"
  - id: ejabberd/simultaneous-nodes-refused
    tests:
      - test: log/errors
        failure: "pubsub_index.erl, in new: aborted, cyclic, nonode"
      - test: log/errors
        versions: "24.12"
        failure: "nodetree_tree.erl, in delete_node: aborted, cyclic, nonode"
  - id: ejabberd/bosh-malformed-domain-unanswered
    tests:
      - test: log/errors
        failure: "ejabberd_bosh.erl, in start: construction of binary failed"
  - id: ejabberd/sasl2-needs-initial-response
    tests:
      - test: log/errors
        versions: "24.12"
        failure: "xmpp_sasl_scram.erl, in mech_step: badarg"
