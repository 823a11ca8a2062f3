"""Run by `xmpp-integration exec`, which puts a server and two accounts in the environment."""

import asyncio
import ssl
import unittest
from os import environ

from slixmpp import ClientXMPP


def make_client(jid, password):
    """A client that trusts the test CA and no other."""
    client = ClientXMPP(jid, password)
    client.ssl_context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    client.ca_certs = environ["XMPP_CA_FILE"]
    return client


def connect(client):
    client.connect((environ["XMPP_HOST"], int(environ["XMPP_PORT"])))


def expect(client, event):
    """Starts to listen now, so that the event cannot be missed."""
    future = asyncio.get_running_loop().create_future()
    client.add_event_handler(event, future.set_result, disposable=True)
    return asyncio.wait_for(future, 30)


class ChatTest(unittest.IsolatedAsyncioTestCase):
    async def asyncSetUp(self):
        # unittest turns debugging on, which logs every callback that a busy machine makes slow.
        asyncio.get_running_loop().set_debug(False)

    async def log_in(self, jid, password):
        client = make_client(jid, password)
        started = expect(client, "session_start")
        connect(client)
        await started
        self.addAsyncCleanup(self.log_out, client)
        return client

    async def log_out(self, client):
        await client.disconnect()

    async def test_a_message_arrives(self):
        alice = await self.log_in(environ["XMPP_JID"], environ["XMPP_PASSWORD"])
        bob = await self.log_in(environ["XMPP_JID_2"], environ["XMPP_PASSWORD_2"])

        arrival = expect(bob, "message")
        alice.send_message(mto=bob.boundjid, mbody="Hello", mtype="chat")
        message = await arrival

        self.assertEqual(message["from"], alice.boundjid)
        self.assertEqual(message["body"], "Hello")

    async def test_a_certificate_for_another_name_is_refused(self):
        client = make_client(environ["XMPP_JID"], environ["XMPP_PASSWORD"])
        refusal = expect(client, "ssl_invalid_chain")
        connect(client)
        client.default_domain = "elsewhere.invalid"

        self.assertIsInstance(await refusal, ssl.SSLCertVerificationError)
