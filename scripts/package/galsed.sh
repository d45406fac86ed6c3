#!/bin/sh
# /usr/bin/galsed: a bare word is a command, which runs on Electron's own Node. Anything else is for the app.
app=/opt/GalSED/galsed
# The command line rounds as the app's engine does: see src-main/app/engine.ts.
math='--js-flags=--no-use-std-math-pow --no-use-libm-trig-functions'
command=
case "${1-}" in
  open) shift ;;
  -h | --help | -V | --version) command=1 ;;
  '' | -* | *.* | */*) ;;
  *) command=1 ;;
esac
# The command line shows no page, so there is nothing to sandbox.
[ -z "$command" ] || exec "$app" "$math" --command-line --no-sandbox --no-zygote --log-level=3 -- "$@"
# Chromium refuses to start its sandbox as root.
[ "$(id -u)" != 0 ] || exec "$app" --no-sandbox "$@"
exec "$app" "$@"
