#!/bin/sh
# Installs what the full suite needs and this machine lacks. It lists all of it first, and at a terminal it asks.
set -eu
cd "$(dirname "$0")/.."
has() { command -v "$1" >/dev/null; }

debian=""
[ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome || debian="$debian chromium"
has nvim || debian="$debian neovim"
has postgres || ls /usr/lib/postgresql/*/bin/postgres >/dev/null 2>&1 || debian="$debian postgresql"
has redis-server || debian="$debian redis-server"
has ps || debian="$debian procps"
[ -z "$debian" ] || has apt-get || { echo "The full suite needs:$debian. Please install them." >&2; exit 1; }
sudo=""
[ "$(id -u)" = 0 ] || sudo="sudo "

nodes=""
for major in 24 26; do [ -x ".programs/node$major/bin/node" ] || nodes="$nodes $major"; done

mongodb=""
no_mongodb() { echo "The claims that need a MongoDB server will be skipped. To run them, install micromamba or mongod." >&2; }
if ! has mongod && [ ! -x .programs/mongodb/bin/mongod ]; then
  if has micromamba; then mongodb=8.0; else no_mongodb; fi
fi

folders=""
for folder in test/packages test/packages/current test/packages/previous test/tools/packages; do
  cmp -s "$folder/package-lock.json" "$folder/node_modules/.installed-lock.json" || folders="$folders $folder"
done

[ -n "$debian$nodes$mongodb$folders" ] || exit 0
echo "The full suite will install:"
[ -z "$debian" ] || echo "  on this system, with ${sudo}apt-get:$debian"
[ -z "$nodes" ] || echo "  into .programs, from conda-forge or else npm: Node$nodes"
[ -z "$mongodb" ] || echo "  into .programs, from conda-forge: MongoDB $mongodb"
[ -z "$folders" ] || echo "  with npm ci, the packages of:$folders"
if [ -t 0 ] && [ -z "${CI:-}" ]; then
  printf "Go on? [y/N] "
  read -r answer
  case $answer in [yY]*) ;; *) exit 1 ;; esac
fi

from_conda_forge() {
  micromamba create --quiet --yes --prefix "$PWD/.programs/$1" --override-channels --channel conda-forge "$2"
}

# npm's copies of Node are not from its makers, so they come second.
node_from_npm() {
  package=$(node -p '`node-${process.platform}-${process.arch}`.replace("darwin-arm64", "bin-$&")')
  npm install --prefix ".programs/node$1" --no-save --ignore-scripts --no-audit --no-fund "$package@$1"
  ln -s "node_modules/$package/bin" ".programs/node$1/bin"
}

if [ -n "$debian" ]; then
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $debian
fi

for major in $nodes; do
  rm -rf ".programs/node$major"
  from_conda_forge "node$major" "nodejs=$major" 2>/dev/null || node_from_npm "$major"
done

[ -z "$mongodb" ] || from_conda_forge mongodb "mongodb=$mongodb" || no_mongodb

for folder in $folders; do (
  cd "$folder"
  npm ci --ignore-scripts --no-audit --no-fund
  cp package-lock.json node_modules/.installed-lock.json
) done
