# How these tests' failures show on the wire, for their reproducers. See docs/reproducers.md.
a-contact-is-not-told-of-a-deletion-at-a-private-node:
  bob gets: <event><delete/></event>
a-contact-is-told-of-a-deletion:
  bob lacks: <event><delete/></event>
a-contact-is-told-of-a-retraction:
  bob lacks: <event><retract id='one'/></event>
a-contact-is-told-of-what-a-device-publishes-that-has-sent-no-presence:
  bob lacks: <event><item id='one'/></event>
a-contact-who-follows-and-has-also-subscribed-is-told-once:
  bob gets: <event><item id='one'/></event>
  times: 2
  after: <publish><item id='one'/></publish>
a-new-contact-is-sent-the-last-item:
  bob lacks: <event><item id='one'/></event>
a-new-subscriber-is-sent-the-last-item:
  bob lacks: <event><item id='one'/></event>
a-stranger-who-sends-his-presence-is-told-of-an-open-node:
  bob lacks: <event><item id='one'/></event>
a-subscriber-who-is-no-contact-is-told-of-a-deletion:
  bob lacks: <event><delete/></event>
the-last-item-comes-with-a-delay-stamp:
  bob lacks: <message><event><item id='one'/></event><delay/></message>
the-owners-device-is-sent-the-last-item-when-it-becomes-available-again:
  alice/phone lacks: <event><item id='one'/></event>
the-server-asks-a-client-whose-hash-function-it-does-not-know:
  alice lacks: <iq type='get'><query node='https://example.org/client#*'/></iq>
the-servers-pubsub-service-does-not-list-an-affiliation-with-a-personal-node:
  bob gets: <affiliation node='*-{RUN}'/>
  mayFail: <iq to='{PUBSUB}'/>
to-a-contact-a-roster-node-is-not-listed:
  bob gets: <item node='*-{RUN}'/>
the-setting-pubsub-notification-type-decides-the-type-of-a-notification:
  bob gets: <message type='headline'><event><item id='round-*'/></event></message>
