#!/bin/sh
# Installs each folder of test/packages, unless what is there came from the same lockfile.
set -eu
for folder in . current previous; do (
  cd "$(dirname "$0")/../test/packages/$folder"
  cmp -s package-lock.json node_modules/.installed-lock.json && exit 0
  npm ci --ignore-scripts --no-audit --no-fund
  cp package-lock.json node_modules/.installed-lock.json
) done
