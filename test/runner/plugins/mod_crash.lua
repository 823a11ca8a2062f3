-- Ends the server when a message with the id "crash" reaches it, and blocks it for good on one with the id "hang".
module:hook("message/host", function(event)
	if event.stanza.attr.id == "crash" then
		module:log("error", "last words")
		os.exit(1)
	elseif event.stanza.attr.id == "hang" then
		module:log("error", "last words")
		while true do require("socket").sleep(60) end
	end
end)
