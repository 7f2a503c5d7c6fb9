#!/usr/bin/env bash
# Installs real Ghost, with the Node that it needs, in a cache outside the checkout. test/ci/ghost/rig.ts runs it.
set -euo pipefail
ci=$(cd "$(dirname "$0")" && pwd)

version=6.65.0
node_version=22.23.5

folder="${XDG_CACHE_HOME:-$HOME/.cache}/open-membership/ghost-$version"
mkdir -p "$(dirname "$folder")"
exec 9>"$folder.lock"
flock 9
# Written last, so a folder without it is the remains of an install that was cut off.
[ ! -e "$folder/.installed" ] || exit 0

echo "Installing Ghost $version in $folder" >&2
"$ci/install-packages" g++ make python3
rm -rf "$folder"

# unpack PACKAGE FOLDER
unpack() {
  mkdir -p "$2"
  local archive
  archive=$(cd "$2" && npm pack --loglevel=error "$1")
  tar -xzf "$2/$archive" -C "$2" --strip-components=1
  rm "$2/$archive"
}
unpack "ghost@$version" "$folder"
unpack "node-linux-$(node -p process.arch)@$node_version" "$folder/.node"
cd "$folder"
export PATH="$folder/.node/bin:$PATH"

package_manager=$(node -p "require('./package.json').packageManager.split('+')[0]")
npx --yes "$package_manager" install --prod --frozen-lockfile --ignore-scripts --reporter=silent

# The driver's own install script would fetch a binary from outside the registry.
# The headers are named in the environment, which outranks both a flag and the machine's npm config.
cd -P node_modules/better-sqlite3
npm_config_nodedir="$folder/.node" npx --yes node-gyp@11.5.0 rebuild --jobs=max >"$folder/build.log" 2>&1 ||
  { tail -40 "$folder/build.log" >&2; exit 1; }
node -e "new (require('./'))(':memory:')"

touch "$folder/.installed"
