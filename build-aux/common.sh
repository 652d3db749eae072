# shellcheck shell=sh
# What the scripts of this folder share: the package lists, the installer and the build.
# Set `root` to the top of the source before reading it.

: "${root:?}"
build=$root/_build

# Debian's Python modules belong to the system's Python, which need not be first on the path.
python=/usr/bin/python3
[ -x $python ] || python=python3

# Debian's and Ubuntu's names.
packages_for() {
  case $1 in
    run)
      echo gcc libc6-dev meson ninja-build pkgconf gettext libglib2.0-dev libxml2-utils \
        libgtk-4-dev libadwaita-1-dev libjson-glib-dev libglpk-dev shared-mime-info \
        libarchive-dev libxml2-dev dconf-gsettings-backend adwaita-icon-theme librsvg2-common \
        fonts-dejavu-core python3-markdown
      ;;
    test)
      echo python3-pytest python3-pil python3-pyatspi at-spi2-core dbus xvfb xauth xdotool xclip \
        x11-utils openbox weston imagemagick fonts-cantarell fonts-noto-cjk cmake make poppler-utils \
        locales appstream desktop-file-utils libglib2.0-bin groff-base
      echo python3-pytest-xdist python3-pytest-order python3-pytest-dependency \
        python3-pytest-django python3-django python3-pip python3-setuptools python3-wheel
      ;;
    lint) echo git clang-format clang-tidy flake8 mypy python3-pytest shellcheck ;;
    dist) echo git xz-utils ;;
  esac
}

say() {
  printf '%s\n' "$*" >&2
}

list_needs_after_failure() {
  [ $? -eq 0 ] || say "
Packages are installed for you only on Debian and Ubuntu. If something is missing, install
GTK 4.8, libadwaita 1.2, json-glib 1.6, GLPK 5.0, libarchive 3.6, libxml2 2.9 and Meson 1.0,
or later versions.
The full list, by Debian's names: $wanted"
}

# require GROUP...: installs what is missing of those lists.
require() {
  wanted=$(for group; do packages_for "$group"; done | paste -s -d ' ' -)
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    trap list_needs_after_failure EXIT
    return
  fi

  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')
  set --
  for package in $wanted; do
    printf '%s\n' "$installed" | grep -qxF "installed $package" || set -- "$@" "$package"
  done
  [ $# -gt 0 ] || return 0

  as_root='env'
  if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
      say "Some packages are missing, and there is no sudo. As root, run: apt-get install $*"
      exit 1
    fi
    as_root='sudo env'
  fi
  say "Installing the missing packages with apt-get: $*"
  # One unreachable third-party source fails the update, though the rest may be all we need.
  $as_root apt-get -qq update >&2 || true
  $as_root DEBIAN_FRONTEND=noninteractive apt-get -q -y -o DPkg::Lock::Timeout=300 \
    install --no-install-recommends "$@" >&2
}

# configure [OPTION...]: the options count only for a new build folder.
# shellcheck disable=SC2120
configure() {
  [ -f "$build/build.ninja" ] || meson setup "$build" "$root" "$@" >&2
}

# compile TARGET...
compile() {
  configure
  ninja -C "$build" "$@" >&2
}

# run_tests [ARGUMENT...]: builds, runs `meson test` and counts the cases.
run_tests() {
  log=$build/meson-logs/testlog.json
  rm -f "$log"
  if compile all; then
    meson test -C "$build" --no-rebuild --print-errorlogs "$@" || true
  fi
  # The log holds every verdict, and a log that is missing or empty counts as a failure.
  $python "$root/build-aux/tally.py" "$log"
}
