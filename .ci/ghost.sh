#!/usr/bin/env bash
# Installs real Ghost, with the Node that it needs, in a cache outside the checkout. test/ci/ghost/rig.ts runs it.
# GHOST_VERSION=5 chooses Ghost 5, here and there.
set -euo pipefail
ci=$(cd "$(dirname "$0")" && pwd)

case "${GHOST_VERSION:-6}" in
  6) version=6.65.0 driver=better-sqlite3 ;;
  5) version=5.130.6 driver=sqlite3 ;;
  *) echo "GHOST_VERSION is $GHOST_VERSION. Use 5 or 6." >&2; exit 1 ;;
esac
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

if [ -e yarn.lock ]; then
  # Yarn would fetch development dependencies from git, and the rest from the hosts in its lockfile.
  npm pkg delete devDependencies
  registry=$(npm config get registry)
  sed -i -E "s|^(  resolved \")https://registry\.[^/]+/|\1${registry%/}/|" yarn.lock
  YARN_REGISTRY="$registry" npx --yes yarn@1.22.22 install --production --pure-lockfile --ignore-scripts \
    --ignore-engines --non-interactive --silent
else
  package_manager=$(node -p "require('./package.json').packageManager.split('+')[0]")
  npx --yes "$package_manager" install --prod --frozen-lockfile --ignore-scripts --reporter=silent
fi

# The driver's own install script would fetch a binary from outside the registry.
# The headers are named in the environment, which outranks both a flag and the machine's npm config.
cd -P "node_modules/$driver"
npm_config_nodedir="$folder/.node" npx --yes node-gyp@11.5.0 rebuild --jobs=max >"$folder/build.log" 2>&1 ||
  { tail -40 "$folder/build.log" >&2; exit 1; }
node -e "const driver = require('./'); new (driver.Database ?? driver)(':memory:')"

touch "$folder/.installed"
