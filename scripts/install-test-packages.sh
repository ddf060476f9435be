#!/bin/sh
# Installs the packages that only tests need, unless what is there came from the same lockfile.
set -eu
for folder in packages packages/current packages/previous tools/packages; do (
  cd "$(dirname "$0")/../test/$folder"
  cmp -s package-lock.json node_modules/.installed-lock.json && exit 0
  npm ci --ignore-scripts --no-audit --no-fund
  cp package-lock.json node_modules/.installed-lock.json
) done
