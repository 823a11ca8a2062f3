-- Breaks rules that hold for every stanza, in ways that the tests of receipts do not look at.
local st = require "util.stanza";

module:hook("iq/self/jabber:iq:roster:query", function(event)
	local origin, stanza = event.origin, event.stanza;
	origin.send(st.reply(stanza):query("jabber:iq:roster"));
	origin.send(st.iq({ to = "nobody@localhost", type = "result", id = "stray" }));
end, 100);
