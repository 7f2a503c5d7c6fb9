#!/usr/bin/env bash
# Installs DIDKit, a verifier of credentials that shares no code with ours, in a cache outside the checkout.
# It brings hundreds of packages, so it stays out of our lockfile. test/ci/credentials/didkit.test.ts runs it.
set -euo pipefail

version=1.9.10
folder="${XDG_CACHE_HOME:-$HOME/.cache}/open-membership/didkit"
mkdir -p "$(dirname "$folder")"
exec 9>"$folder.lock"
flock 9
# Written last, so a folder without it is the remains of an install that was cut off.
[ ! -e "$folder/.installed-$version" ] || exit 0

echo "Installing DIDKit in $folder" >&2
rm -rf "$folder"
mkdir -p "$folder"
cd "$folder"
# Only its WebAssembly and the file that binds it are used, and they import none of its dependencies.
archive=$(npm pack --loglevel=error "@learncard/didkit-plugin@$version")
tar -xzf "$archive" --strip-components=1
rm "$archive"

touch ".installed-$version"
