-- Answers <census xmlns="urn:test:census"/> with the names of all accounts and rooms.
local st = require "util.stanza"
local usermanager = require "core.usermanager"

module:hook("iq-get/host/urn:test:census:census", function(event)
	local reply = st.reply(event.stanza)
	for name in usermanager.users(module.host) do reply:text_tag("name", name) end
	for room in prosody.hosts["conference." .. module.host].modules.muc.each_room() do reply:text_tag("name", room.jid) end
	event.origin.send(reply)
	return true
end)
