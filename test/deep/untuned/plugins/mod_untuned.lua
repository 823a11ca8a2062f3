-- Choices that the specs leave to a server, made otherwise than our own config makes them.
module:set_global();
local filters = require "util.filters";
local id = require "util.id";
local st = require "util.stanza";

local WITHHELD = { authorize = true, presence = true, roster = true };

local function access_model_in(element)
	if element.name == "field" and element.attr.var == "pubsub#access_model" then return element; end
	for _, child in ipairs(element.tags) do
		local field = access_model_in(child);
		if field then return field; end
	end
end

-- The pubsub service offers two access models.
local function offer_fewer(stanza)
	if not st.is_stanza(stanza) or stanza.name ~= "iq" or stanza.attr.from ~= "pubsub.localhost" then return stanza; end
	local copy = st.clone(stanza);
	local function prune(child)
		local model = child.name == "option" and child:get_child_text("value") or (child.attr.var or ""):match("#access%-(.*)");
		return not WITHHELD[model] and child or nil;
	end
	local list = access_model_in(copy) or copy:get_child("query", "http://jabber.org/protocol/disco#info");
	if list then list:maptags(prune); end
	return copy;
end

-- It takes the others without a word, and leaves the node open.
local function ignore_others(stanza)
	local field = st.is_stanza(stanza) and stanza.attr.to == "pubsub.localhost" and access_model_in(stanza);
	local value = field and field:get_child("value");
	if value and WITHHELD[value:get_text()] then value[1] = "open"; end
	return stanza;
end

filters.add_filter_hook(function(session)
	filters.add_filter(session, "stanzas/out", offer_fewer);
	filters.add_filter(session, "stanzas/in", ignore_others);
end);

function module.add_host(module)
	module:hook("user-registering", function(event)
		local password = event.password or event.additional and event.additional.password or "";
		for _, class in ipairs({ "%l", "%u", "%d", "%p" }) do
			if #password < 12 or not password:find(class) then event.allowed, event.reason = false, "Weak password"; end
		end
	end);

	-- It greets and pings each session that becomes available.
	module:hook("presence/initial", function(event)
		event.origin.send(st.message({ from = module.host, to = event.origin.full_jid }, "Welcome"));
		local ping = st.iq({ type = "get", from = module.host, to = event.origin.full_jid, id = id.short() });
		event.origin.send(ping:tag("ping", { xmlns = "urn:xmpp:ping" }));
	end);
end
