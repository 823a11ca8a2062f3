# Usage: make-release.sh RELEASE_DIR HOME_DIR
# Rearranges Debian's ejabberd as a self-contained Mix release for uid 9000, and removes the system's copy.
set -eu
release=$1 home=$2

mkdir -p "$release/bin" "$release/lib" "$release/releases/24.12.0" "$home/database"
cp -rL /usr/lib/erlang/erts-* "$release/"
cp -rL /usr/lib/erlang/lib/* /usr/lib/*/ejabberd-* "$release/lib/"

# Mix writes boot files that find the libraries through a variable, which whoever starts Erlang must set.
erl -noinput -eval '
  {ok, Boot} = file:read_file("/usr/lib/erlang/bin/start_clean.boot"),
  {script, Name, Steps} = binary_to_term(Boot),
  Move = fun({path, Dirs}) -> {path, ["$RELEASE_LIB" ++ Dir || "$ROOT/lib" ++ Dir <- Dirs]}; (Step) -> Step end,
  [Target] = init:get_plain_arguments(),
  ok = file:write_file(Target, term_to_binary({script, Name, lists:map(Move, Steps)})),
  halt().' -extra "$release/releases/24.12.0/start_clean.boot"

printf '#!/bin/sh\nexit 1\n' >"$release/bin/ejabberdctl"
chmod +x "$release/bin/ejabberdctl"
rm -rf /usr/lib/erlang /usr/lib/*/ejabberd-* /usr/bin/erl /usr/sbin/ejabberdctl /var/lib/ejabberd

groupmod --gid 9000 ejabberd
usermod --uid 9000 --home "$home" ejabberd
chown ejabberd: "$home" "$home/database"
