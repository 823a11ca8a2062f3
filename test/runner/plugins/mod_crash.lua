-- Ends the server when a message with the id "crash" reaches it.
module:hook("message/host", function(event)
	if event.stanza.attr.id == "crash" then
		module:log("error", "last words")
		os.exit(1)
	end
end)
