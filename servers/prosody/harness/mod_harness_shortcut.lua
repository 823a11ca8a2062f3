-- A second port for clients, on which getting in costs little: it needs no TLS, and a password that is registered
-- there is hashed once. From binding on, a session is like any other. See src/harness/server/shortcut.ts.
module:set_global()
module:depends("c2s")

local hashes = require "util.hashes"
local hex = require "util.hex".encode
local uuid = require "util.uuid".generate

local c2s = require "core.portmanager".get_service("c2s").listener
local sessions = module:shared("/*/c2s/sessions")
local listener = {}
for name, callback in pairs(c2s) do listener[name] = callback end

function listener.onconnect(connection)
  c2s.onconnect(connection)
  local session = sessions[connection]
  if session then session.secure, session.by_shortcut = true, true end
end

module:provides("net", { name = "harness_shortcut", listener = listener, private = true })

-- SCRAM-SHA-1's keys for one iteration. Prosody's own function would log a warning each time.
local function keys(password, salt)
  local salted = hashes.hmac_sha1(password, salt .. "\0\0\0\1")
  return hashes.sha1(hashes.hmac_sha1(salted, "Client Key"), true), hex(hashes.hmac_sha1(salted, "Server Key"))
end

-- Has `users` hash once for each name that is put into the table which it gives, until that name has a password.
local function hash_once(users, accounts)
  local newcomers = {}
  -- 0.12 gives a new account its password in the first of these, and 13 in the second.
  for _, method in ipairs { "create_user", "set_password" } do
    local usual = users[method]
    users[method] = function (name, password)
      if not (password and newcomers[name]) then return usual(name, password) end
      newcomers[name] = nil
      local account = accounts:get(name) or {}
      account.salt, account.iteration_count = uuid(), 1
      account.stored_key, account.server_key = keys(password, account.salt)
      return accounts:set(name, account)
    end
  end
  local test_password = users.test_password
  function users.test_password(name, password)
    local account = accounts:get(name)
    if account and account.iteration_count == 1 and keys(password, account.salt) == account.stored_key then return true end
    return test_password(name, password)
  end
  return newcomers
end

function module.add_host(host)
  if host:get_option_string("password_hash", "SHA-1") ~= "SHA-1" then return end
  local newcomers
  host:hook("user-registering", function (event)
    local users = prosody.hosts[host.host].users
    if users.name ~= "internal_hashed" or not (event.session and event.session.by_shortcut) then return end
    newcomers = newcomers or hash_once(users, host:open_store("accounts"))
    newcomers[event.username] = true
  end, -1000)
end
