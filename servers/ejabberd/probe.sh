# Finds ejabberd's code, an Erlang runtime and the version, through ejabberdctl on PATH or under $ROOT.
# Debian leaves /usr/sbin off an ordinary user's PATH.
control=$(PATH=$PATH:/usr/sbin command -v ejabberdctl) || exit 1
setting() { sed -n "s/^$1=['\"]\{0,1\}\(\/[^'\"]*\).*/\1/p" "$control" | head -n 1; }
# A self-contained release keeps everything beside its bin folder.
release=$(dirname "$(dirname "$(readlink -f "$control")")")

for app in "$ROOT$(setting ERL_LIBS)"/ejabberd*/ebin/ejabberd.app "$release"/lib/ejabberd*/ebin/ejabberd.app; do
  [ -f "$app" ] && break
done
[ -f "$app" ] || exit 1
echo "version=$(sed -n 's/.*{vsn, *"\([^"]*\)".*/\1/p' "$app")"
echo "libraries=${app%/*/ebin/ejabberd.app}${ROOT:+:$ROOT/usr/lib/erlang/lib}"

for erlexec in ${ROOT:+"$ROOT"/usr/lib/erlang/erts-*/bin/erlexec} "$release"/erts-*/bin/erlexec; do
  [ -x "$erlexec" ] && echo "erlexec=$erlexec" && exit 0
done
erl=$(setting ERL)
[ -x "$erl" ] || erl=$(command -v erl) || exit 1
echo "erl=$erl"
