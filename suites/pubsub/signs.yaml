# How these tests' failures show on the wire, for their reproducers. See docs/reproducers.md.
a-batch-of-items-is-published-whole-or-not-at-all:
  alice lacks: <items><item id='b'/></items>
  mayFail: <publish/>
a-node-that-is-set-to-tell-of-retractions-does-so-unasked:
  bob lacks: <event><retract id='one'/></event>
a-subscribers-form-that-leaves-the-options-out-gets-one-reply:
  bob lacks: <iq id='options'/>
a-users-subscriptions-have-none-to-a-node-that-was-deleted:
  bob gets: <subscription node='node-{RUN}' subscription='subscribed'/>
an-entry-with-no-affiliation-changes-nothing:
  alice lacks: <affiliation jid='{bob}' affiliation='outcast'/>
  mayFail: <affiliation affiliation=''/>
an-entry-with-no-state-changes-nothing:
  alice lacks: <subscription jid='{bob}' subscription='subscribed'/>
  mayFail: <iq type='set'><subscriptions/></iq>
an-item-that-is-published-again-counts-as-the-newest:
  bob gets: <items><item id='b'/></items>
every-odd-request-gets-one-reply:
  alice lacks: <iq id='malformed-affiliate'/>
subscribers-are-told-of-a-deletion-under-the-default-settings:
  bob lacks: <event><delete/></event>
the-answer-to-a-subscribers-ban-says-whether-it-was-made:
  alice gets: <affiliation jid='{bob}' affiliation='outcast'/>
  mustFail: <affiliation affiliation='outcast'/>
the-last-item-comes-with-a-delay-stamp:
  bob lacks: <message><event><item id='one'/></event><delay/></message>
the-command-for-pending-requests-offers-the-owners-node:
  alice lacks: <field var='pubsub#node'><value>node-{RUN}</value></field>
the-setting-pubsub-purge-offline-decides-whether-an-item-outlasts-its-publishers-session:
  alice gets: <iq type='result'><items><item id='round-1'/></items></iq>
