-- One fault: nobody is told of a personal event.
module:set_global();
local filters = require "util.filters";

filters.add_filter_hook(function(session)
	filters.add_filter(session, "stanzas/out", function(stanza)
		if stanza.name == "message" and stanza:get_child("event", "http://jabber.org/protocol/pubsub#event") then return nil; end
		return stanza;
	end);
end);
