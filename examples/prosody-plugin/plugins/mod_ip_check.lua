-- Server IP Check (XEP-0279): tells a client the address that its connection comes from.
local st = require "util.stanza";

local xmlns = "urn:xmpp:sic:1";

module:add_feature(xmlns);

module:hook("iq/self/" .. xmlns .. ":address", function (event)
	local origin, stanza = event.origin, event.stanza;
	if stanza.attr.type == "get" then
		origin.send(st.reply(stanza):tag("address", { xmlns = xmlns }):text_tag("ip", origin.ip));
	elseif stanza.attr.type == "set" then
		origin.send(st.error_reply(stanza, "cancel", "not-allowed"));
	end
	return true;
end);
