# How these tests' failures show on the wire, for their reproducers. See docs/reproducers.md.
a-change-of-subject-is-kept:
  alice lacks: <result><subject>Weather</subject></result>
a-default-that-is-none-of-the-three-is-not-applied:
  alice gets: <iq type='result' id='{id}'><prefs default=''/></iq>
  mayFail: <prefs default='sometimes'/>
a-forged-affiliation-is-struck-out:
  alice gets: <result><item affiliation='owner'/></result>
a-page-by-index-starts-there-or-is-declined-user:
  alice gets: <result><body>one</body></result>
  mayFail: <index/>
a-semi-anonymous-room-tells-a-moderator-who-spoke:
  alice lacks: <result><item jid='{bob}*'/></result>
an-address-matches-however-it-is-capitalised:
  alice lacks: <result><body>Hello</body></result>
ids-forged-in-the-archives-name-give-way-to-the-real-one-user:
  alice gets: <stanza-id by='{alice}' id='forged'/>
store-has-a-headline-archived:
  bob lacks: <result><body>News</body></result>
the-history-of-a-room-with-archiving-off-has-the-id-that-a-message-had:
  bob lacks: <message><body/><stanza-id by='{room}'/></message>
