#!/usr/bin/env bash
# Unpacks a release of Erlang/OTP from Debian's packages, and prints the path of its erl:
#
#   ERLBOOK_ERL=$(scripts/unpack-otp.sh 29) npm test
#
# Further arguments name packages to unpack beside it, as the benchmark does for the tools that it times.
# It runs on Debian, needs no root, and writes only below the tests' cache folder.
set -euo pipefail

declare -A suites=([25]=bookworm [27]=trixie [29]=sid)

# These come with all that they depend on, down to the C library, which may be newer than this system's.
packages=(erlang-nox erlang-dev patchelf)
# These come alone, since they depend on a whole graphical desktop.
bare_packages=(erlang-common-test erlang-dialyzer erlang-doc erlang-src)

fail() {
  echo "unpack-otp.sh: $*" >&2
  exit 1
}

release=${1:-}
suite=${suites[${release:-none}]:-}
[[ $suite ]] || fail "name one of these releases: $(printf '%s\n' "${!suites[@]}" | sort | xargs)."

extras=("${@:2}")
packages+=("${extras[@]}")

tree=${XDG_CACHE_HOME:-$HOME/.cache}/erlbook-tests/otp-$release${extras:+-with-extras}
erlang=$tree/usr/lib/erlang

# The Debian archive that this system's apt uses.
archive() {
  # shellcheck disable=SC2016
  apt-get indextargets --no-release-info --format '$(REPO_URI)' | awk '/\/debian\/?$/ && !found++'
}

# Puts the packages into the working directory. apt is told that nothing is installed, so it fetches every dependency.
download() {
  local address
  address=$(archive)
  [[ $address ]] || fail 'apt has no Debian archive among its sources. Install the release, and name its erl in ERLBOOK_ERL.'
  mkdir -p lists/partial partial
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $address $suite main" >suite.list
  cat >apt.conf <<END
Dir::Etc { SourceList "$PWD/suite.list"; SourceParts "/dev/null"; };
Dir::State { Lists "$PWD/lists"; Status "/dev/null"; };
Dir::Cache "$PWD";
Dir::Cache::Archives "$PWD";
APT { Install-Recommends "false"; Sandbox::User "$(id -un)"; };
Acquire { Languages "none"; Retries "3"; };
Debug::NoLocking "true";
END
  apt-get -qq -c apt.conf update --error-on=any
  apt-get -qq -c apt.conf install --download-only "${packages[@]}"
  apt-get -qq -c apt.conf download "${bare_packages[@]}"
}

# Makes Erlang's programs load the libraries of the tree. An RPATH, unlike a RUNPATH, serves their NIFs too.
use_own_libraries() {
  local loader libraries file
  loader=$(find "$tree" -type f -name 'ld-linux*.so.*' -print -quit)
  libraries=$(dirname "$loader"):$(dirname "$(find "$tree" -name 'libcrypto.so.*' -print -quit)")
  run_patchelf() { "$loader" --library-path "$libraries" "$tree/usr/bin/patchelf" "$@"; }

  local programs=("$erlang")
  for file in "${extras[@]/#/$tree/usr/bin/}"; do [[ ! -f $file ]] || programs+=("$file"); done

  find -L "${programs[@]}" -path '*/bin/*' -type f -executable -print0 | while IFS= read -r -d '' file; do
    [[ $(head -c 4 "$file") == $'\x7fELF' ]] || continue
    run_patchelf --set-interpreter "$loader" "$file"
    run_patchelf --force-rpath --set-rpath "$libraries" "$file"
  done
}

unpack() {
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  echo "Unpacking OTP $release of Debian $suite into $tree"
  (cd "$work" && download)

  rm -rf "$tree"
  mkdir -p "$tree"
  for package in "$work"/*.deb; do dpkg-deb --extract "$package" "$tree"; done
  [[ -d $erlang/releases/$release ]] || fail "Debian $suite no longer has OTP $release. Correct the table of suites."
  use_own_libraries
  # The script beside the emulator is the one that `peer` starts.
  sed -i --follow-symlinks "/ROOTDIR=/s|=\"\?/usr/lib/erlang\"\?|=\"$erlang\"|" "$erlang"/{.,erts-*}/bin/erl
  "$erlang/bin/erl" -noinput -eval 'crypto:info_lib(), halt().'
}

# Written last, so that an unpacking that was cut short, or is from another version of this script, is done again.
contents="$(cksum <"${BASH_SOURCE[0]}") ${extras[*]}"
if [[ ! -f $tree/contents || $(<"$tree/contents") != "$contents" ]]; then
  unpack >&2
  echo "$contents" >"$tree/contents"
fi
echo "$erlang/bin/erl"
