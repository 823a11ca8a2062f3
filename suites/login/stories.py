"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import RUN, Bosh, Unsure, account, b64, local, scram


def in_sasl_a_client_that_could_bind_logs_in_where_binding_is_not_offered_over_bosh() -> bool:
    alice, bosh = account("alice"), Bosh("alice")
    if bosh.find("<mechanism>*-PLUS</mechanism>") or not bosh.find("<mechanism>SCRAM-SHA-1</mechanism>"):
        raise Unsure("this needs SCRAM-SHA-1, and no offer of channel binding")
    first = f"y,,n={local(alice)},r={RUN}"
    since = bosh.post(f"<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='SCRAM-SHA-1'>{b64(first)}</auth>")
    if bosh.poll("<challenge/>", since):
        final = scram(bosh, alice, first, f"c={b64('y,,')},r=NONCE")
        bosh.poll("<success/>", bosh.post(f"<response xmlns='urn:ietf:params:xml:ns:xmpp-sasl'>{final}</response>"))

    # The fault: this comes.
    return bosh.gets("<failure/>", since)
