# What a guide's shell has before the page begins. $GUIDE_FILES is a folder that the page does not see.
exec 2>&1
set -o pipefail
trap 'kill $(jobs -p) 2>/dev/null; wait' EXIT

# Ends the page's service, or the one command of it that is named, as Ctrl-C in its terminal would.
stop() {
  local file
  for file in "$GUIDE_FILES"/${1:-*}.pid; do
    [[ -f $file ]] || continue
    kill "$(<"$file")" 2>/dev/null && wait "$(<"$file")"
    rm "$file"
  done
  return 0
}

accpl() {
  if [[ $# != 1 || ! $1 =~ ^(serve|api|worker|demo)$ ]]; then
    "$GUIDE_FILES/accpl" "$@"
    return
  fi
  stop "$1"
  local log=$GUIDE_FILES/$1.log
  : >"$log"
  "$GUIDE_FILES/accpl" "$1" >>"$log" 2>&1 &
  echo $! >"$GUIDE_FILES/$1.pid"
  until grep -qE '^accpl (is listening on|worker is running)' "$log"; do
    if ! kill -0 $! 2>/dev/null; then
      cat "$log"
      wait $!
      return
    fi
    sleep 0.2
  done
  cat "$log"
}

npx() {
  [[ $1 == accpl ]] || { echo "a guide cannot run npx $1: name the test that does" && return 127; }
  "$@"
}

npm() {
  [[ $* == start ]] || { echo "a guide cannot run npm $*: name the test that does" && return 127; }
  accpl serve
}
