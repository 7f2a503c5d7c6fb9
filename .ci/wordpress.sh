# Source this to install WordPress and what it runs on, and set TEST_WORDPRESS_DIR. The tests start it themselves.

# Unlike mariadb-server, the core package brings no system service.
.ci/install-packages mariadb-server-core php-cli php-mysql php-xml php-mbstring php-getid3

export TEST_WORDPRESS_DIR="${XDG_CACHE_HOME:-$HOME/.cache}/open-membership/wordpress"

# Debian's package is unpacked and not installed, since it depends on a web server, which would start on port 80.
unpack_wordpress() (
  set -euo pipefail
  mkdir -p "$(dirname "$TEST_WORDPRESS_DIR")"
  scratch=$(mktemp -d "$TEST_WORDPRESS_DIR.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  cd "$scratch"
  download() { apt-get download -qq -o APT::Sandbox::User="$(id -un)" wordpress; }
  if ! download; then
    if [ "$(id -u)" = 0 ]; then apt-get update -qq; else sudo apt-get update -qq; fi
    download
  fi
  dpkg-deb --extract wordpress_*.deb .
  # It links to the system's getID3, which measures audio. Its other links are for browsers and Apache.
  ln -s /usr/share/php usr/share/php
  find usr/share/wordpress -type l ! -path '*/ID3/*' -delete
  cp --recursive --dereference usr/share/wordpress whole
  mv whole "$TEST_WORDPRESS_DIR"
)
[ -d "$TEST_WORDPRESS_DIR" ] || unpack_wordpress
