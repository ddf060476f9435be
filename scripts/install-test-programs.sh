#!/bin/sh
# Installs into `.programs` what Debian lacks: newer majors of Node, and MongoDB.
set -eu
cd "$(dirname "$0")/.."

from_conda_forge() {
  micromamba create --quiet --yes --prefix "$PWD/.programs/$1" --override-channels --channel conda-forge "$2"
}

# npm's copies of Node are not from its makers, so they come second.
node_from_npm() {
  package=$(node -p '`node-${process.platform}-${process.arch}`.replace("darwin-arm64", "bin-$&")')
  npm install --prefix ".programs/node$1" --no-save --ignore-scripts --no-audit --no-fund "$package@$1"
  ln -s "node_modules/$package/bin" ".programs/node$1/bin"
}

for major in 24 26; do
  [ -x ".programs/node$major/bin/node" ] && continue
  rm -rf ".programs/node$major"
  from_conda_forge "node$major" "nodejs=$major" 2>/dev/null || node_from_npm "$major"
done

command -v mongod >/dev/null || [ -x .programs/mongodb/bin/mongod ] || from_conda_forge mongodb mongodb=8.0 ||
  echo "The claims that need a MongoDB server will be skipped. To run them, install micromamba or mongod." >&2
