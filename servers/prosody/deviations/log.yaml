format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/sasl2-before-tls-raises
    title: A SASL2 login before TLS raises an error in the server.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    tests:
      - test: log/errors
        failure: "mod_sasl2.lua: attempt to index a nil value (field 'sasl_handler')"
  - id: prosody/bosh-bad-rid-crash
    tests:
      - test: log/errors
        failure: "mod_bosh.lua: attempt to perform arithmetic on a nil value (local 'rid')"
  - id: prosody/bosh-resumption-unanswered
    tests:
      - test: log/errors
        versions: 0.12.3
        failure: "mod_smacks.lua: attempt to index a nil value (field 'rawsend')"
      - test: log/errors
        versions: 13.0.1 to 13.0.8
        failure: "sessionmanager.lua, from mod_smacks.lua: attempt to index a nil value (field 'rawsend')"
  - id: prosody/join-without-nick-blocks-address
    tests:
      - test: log/errors
        failure: 'muc.lib.lua: bad argument #1 to ''resourceprep'' (string expected, got nil)'
  - id: prosody/members-only-pm-unanswered
    tests:
      - test: log/errors
        failure: 'restrict_pm.lib.lua: attempt to compare nil with number'
  - id: prosody/pubsub-incomplete-request-unanswered
    tests:
      - test: log/errors
        failure: "dataforms.lua, from pubsub.lib.lua: attempt to index a nil value (local 'stanza')"
      - test: log/errors
        versions: 13.0.1 to 13.0.8
        failure: "moduleapi.lua, from mod_pubsub.lua: attempt to index a nil value (local 'context')"
  - id: prosody/odd-room-input-raises
    title: A stranger's request for voice, and a room's setting or picture that lacks its value, raise an error in the server.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: log/errors
        versions: 0.12.3
        failure: "mod_vcard_muc.lua: bad argument #1 to 'sha1' (string expected, got nil)"
      - test: log/errors
        failure: "request.lib.lua: attempt to index a nil value (local 'occupant')"
      - test: log/errors
        failure: "whois.lib.lua: Invalid whois value"
  - id: prosody/command-without-form-unanswered
    tests:
      - test: log/errors
        failure: "dataforms.lua, from adhoc.lib.lua: attempt to index a nil value (local 'stanza')"
  - id: prosody/odd-port-unanswered
    tests:
      - test: log/errors
        failure: "mod_external_services.lua: bad argument #4 to 'format' (number has no integer representation)"
  - id: prosody/empty-form-type-unanswered
    tests:
      - test: log/errors
        failure: "mod_mam.lua: attempt to concatenate a nil value (local 'err')"
      - test: log/errors
        failure: "mod_muc_mam.lua: attempt to concatenate a nil value (local 'err')"
      - test: log/errors
        failure: "register.lib.lua: attempt to concatenate a nil value (local 'err')"
  - id: prosody/odd-namespace-breaks-archive
    tests:
      - test: log/errors
        failure: "stanza.lua, from mod_storage_internal.lua: invalid attribute name: contains invalid characters"
  - id: prosody/pubsub-malformed-affiliate-unanswered
    tests:
      - test: log/errors
        failure: "pubsub.lua, from pubsub.lib.lua: table index is nil"
  - id: prosody/pubsub-partial-options-unanswered
    tests:
      - test: log/errors
        failure: "dataforms.lua, from pubsub.lib.lua: attempt to index a boolean value (local 'current')"
  - id: prosody/room-registration-unanswered
    tests:
      - test: log/errors
        failure: "register.lib.lua: bad argument #1 to 'resourceprep' (string expected, got nil)"
