#!/bin/sh
# /usr/bin/galsed: a bare word is a command, which runs on Electron's own Node. Anything else is for the app.
app=/opt/GalSED/galsed
command=
case "${1-}" in
  open) shift ;;
  -h | --help | -V | --version) command=1 ;;
  '' | -* | *.* | */*) ;;
  *) command=1 ;;
esac
# The command line shows no page, so there is nothing to sandbox.
[ -z "$command" ] || exec "$app" --command-line --no-sandbox --no-zygote --log-level=3 -- "$@"
# Chromium refuses to start its sandbox as root.
[ "$(id -u)" != 0 ] || exec "$app" --no-sandbox "$@"
exec "$app" "$@"
