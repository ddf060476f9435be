#!/bin/sh
# The tests drive a real browser, editor and databases, and look at real processes. On Debian this installs what is missing.
set -eu
has() { command -v "$1" >/dev/null; }

missing=""
[ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome || missing="$missing chromium"
has nvim || missing="$missing neovim"
has postgres || ls /usr/lib/postgresql/*/bin/postgres >/dev/null 2>&1 || missing="$missing postgresql"
has redis-server || missing="$missing redis-server"
has ps || missing="$missing procps"
[ -n "$missing" ] || exit 0

has apt-get || { echo "The tests need:$missing. Please install them." >&2; exit 1; }
sudo=""
[ "$(id -u)" = 0 ] || sudo=sudo
$sudo apt-get update -qq
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
