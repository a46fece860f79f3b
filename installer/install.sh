#!/usr/bin/env bash
# Installs or upgrades OpenIBRD. docs/install.md explains it. This file needs no other, so it can be fetched alone.
#
# Each version has a folder of its own under PREFIX/lib/openibrd/versions, and the link "current" names the one in use.
set -euo pipefail
umask 022
PATH=$PATH:/usr/sbin:/sbin # for useradd and runuser, which 'su' leaves off the path

usage() {
  cat <<'END'
Usage: install.sh [--prefix DIR] [--from ARCHIVE|FOLDER|GIT_URL] [--yes] [OPTION]...
Installs DIR/bin/ibrd. Run again, it upgrades the program and its site.

  --prefix DIR       Default: /opt/openibrd for root, else ~/.local
  --from SOURCE      Default: the checkout or the unpacked archive that holds this script
  --ref NAME         The branch or tag of a git URL
  --yes              Ask nothing. Without --site, install the program alone

A new site:
  --site NAME        Its name in the federation
  --home DIR         Its folder. Default: /var/lib/openibrd for a service, else DIR/var/openibrd
  --host H           The name by which other sites call it. Default: 127.0.0.1
  --port P           The port of its pages. Default: 8406
  --sync-port Q      The port for other sites. Default: 1000 above --port
  --db JDBC_URL      An empty PostgreSQL database. Default: SQLite
  --mail-host H, --mail-port P, --mail-user NAME, --mail-from ADDRESS
  --join TOKEN       An invitation from 'ibrd site invite'. Without one, it founds a federation
  --set NAME=VALUE   Any other setting of ibrd.conf
Passwords are taken from IBRD_DB_PASSWORD, IBRD_MAIL_PASSWORD and IBRD_BACKUP_PASSPHRASE.

A service:
  --service          As root: make a user, and install and start a systemd unit
  --user NAME        That user. Default: openibrd
  --unit-dir DIR     Only write the unit, to this folder: make no user and start nothing
END
}

say() { printf '%s\n' "$*" >&2; }
fail() { say "install: $*"; exit 2; }

prefix='' from='' ref='' yes='' site='' home='' host='' port='' sync_port='' db='' join=''
mail_host='' mail_port='' mail_user='' mail_from='' service='' user='' unit_dir='' settings=()
work='' new='' old='' backup='' stage=preparing
unit_file=/etc/systemd/system/openibrd.service

read_arguments() {
  local name
  while [ $# -gt 0 ]; do
    case $1 in
      --help | -h) usage; exit 0 ;;
      --yes | -y) yes=1 ;;
      --service) service=1 ;;
      --*=*) set -- "${1%%=*}" "${1#*=}" "${@:2}"; continue ;;
      --prefix | --from | --ref | --site | --home | --host | --port | --sync-port | --db | --join | --set | --user | \
        --unit-dir | --mail-host | --mail-port | --mail-user | --mail-from)
        [ -n "${2:-}" ] || fail "$1 needs a value."
        name=${1#--}
        if [ "$name" = set ]; then settings+=(--set "$2"); else printf -v "${name//-/_}" %s "$2"; fi
        shift ;;
      *) fail "there is no option $1. See --help." ;;
    esac
    shift
  done
}

# ask VARIABLE QUESTION [DEFAULT]: asks only for what no flag has given.
ask() {
  local answer=${!1}
  if [ -z "$answer$yes" ]; then
    printf '%s%s: ' "$2" "${3:+ [$3]}" >&2
    read -r answer || fail "no answer came. To install without questions, add --yes."
  fi
  printf -v "$1" %s "${answer:-${3:-}}"
}

ask_secret() {
  [ -z "${!1:-}$yes" ] || return 0
  printf '%s: ' "$2" >&2
  read -rs "${1?}" || fail "no answer came. To install without questions, add --yes."
  say
  export "${1?}"
}

is_root() { [ "$(id -u)" = 0 ]; }
absolute() { case $1 in /*) echo "${1%/}" ;; \~/*) echo "$HOME/${1#\~/}" ;; *) echo "$PWD/${1%/}" ;; esac; }
holds_site() { [ -n "$home" ] && [ -e "$home/ibrd.conf" ]; }
remembered() { cat "$base/$1" 2>/dev/null || true; }

choose_place() {
  if is_root; then ask prefix "Install under" /opt/openibrd; else ask prefix "Install under" "$HOME/.local"; fi
  prefix=$(absolute "$prefix")
  [[ $prefix != *:* ]] || fail "Java cannot run from a path with a colon in it. Choose another --prefix."
  base=$prefix/lib/openibrd
  if [ -e "$prefix/bin/ibrd" ] && [ ! -L "$prefix/bin/ibrd" ]; then
    fail "$prefix/bin/ibrd was not made by this installer. Move it away, or choose another --prefix."
  fi
  [ ! -d "$base/current" ] || old=$(readlink -f "$base/current")
  [ -z "$home" ] || home=$(absolute "$home")
  local known
  known=$(remembered home)
  if [ -n "$known" ] && [ -e "$known/ibrd.conf" ]; then
    [ "${home:-$known}" = "$known" ] || fail "this installation serves the site in $known. Give another site its own --prefix."
    home=$known
  elif [ -n "$known" ] && [ -z "$home$site" ]; then
    fail "the site in $known cannot be read, so it cannot be backed up. Run this as root, or name its folder with --home."
  fi
}

describe_site() {
  if holds_site; then
    [ -z "$site$host$port$sync_port$db$join$mail_host$mail_port$mail_user$mail_from${settings[*]:-}" ] ||
      say "The site in $home keeps its settings. To change them, edit its ibrd.conf."
    site=
    return
  fi
  ask site "Name of this site (empty to install the program alone)"
  if [ -z "$site" ]; then
    [ -z "$home$host$port$sync_port$db$join$mail_host$mail_port$mail_user$mail_from$service$unit_dir${settings[*]:-}" ] ||
      fail "those options describe a site. Name it with --site, or name an existing site's folder with --home."
    return
  fi
  ask host "Host name by which other sites call it" 127.0.0.1
  ask db "JDBC URL of an empty PostgreSQL database (empty for SQLite)"
  [ -z "$db" ] || ask_secret IBRD_DB_PASSWORD "Its password (empty for none)"
  ask mail_host "Mail server (empty to write mail to a folder)"
  if [ -n "$mail_host" ]; then
    ask mail_from "Address that mail comes from"
    ask mail_user "User name at the mail server (empty for none)"
    [ -z "$mail_user" ] || ask_secret IBRD_MAIL_PASSWORD "Its password"
  fi
  ask join "Invitation to join a federation (empty to found one)"
  if is_root && [ -d /run/systemd/system ] && [ -z "$service$unit_dir$yes" ]; then
    local wanted=
    ask wanted "Run it as a systemd service" yes
    [[ $wanted != [Yy]* ]] || service=1
  fi
  if [ -n "$service" ]; then ask home "Its folder" /var/lib/openibrd; else ask home "Its folder" "$prefix/var/openibrd"; fi
  home=$(absolute "$home")
}

describe_service() {
  if [ -n "$unit_dir" ]; then
    service=
  elif [ -n "$(remembered service)" ]; then
    service=1
  fi
  user=${user:-$(remembered service)}
  user=${user:-openibrd}
  [[ $user =~ ^[a-z_][a-z0-9_-]*$ ]] || fail "--user must be a user name in lower case."
  if [ -n "$service" ]; then
    is_root || fail "a service needs root. Run this with sudo."
    [ -d /run/systemd/system ] || fail "systemd does not run on this machine. Leave out --service, and run 'ibrd serve' your own way."
    [ ! -f $unit_file ] || grep -qF "$base/" $unit_file ||
      fail "$unit_file belongs to another installation. Upgrade that one with its own --prefix, or write a second unit with --unit-dir."
    [[ ! $prefix/ =~ ^(/var)?/tmp/ && ! $home/ =~ ^(/var)?/tmp/ ]] ||
      fail "a service cannot see this machine's /tmp or /var/tmp. Choose another --prefix or --home."
  fi
  [[ -z $service$unit_dir || $prefix$home != *[\"\\%\$\&]* ]] || fail "a unit cannot name a path with any of \" \\ % \$ & in it."
}

# Leaves the program in $work/program.
fetch() {
  [ -n "$from" ] || from=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
  mkdir "$work/program"
  if [ -f "$from" ]; then
    unpack "$from"
  elif [ -z "$ref" ] && [ -f "$from/lib/run.sh" ]; then
    cp -R "$from"/{bin,lib,conf,docs} "$work/program"
    local file
    for file in README.md CONTRIBUTING.md NOTICE SECURITY.md sbom.cdx.json; do
      [ ! -f "$from/$file" ] || cp "$from/$file" "$work/program"
    done
  elif [ -z "$ref" ] && [ -f "$from/installer/pom.xml" ]; then
    build "$from"
  elif [[ $from == *:* || -d $from/.git || -f $from/HEAD ]]; then
    command -v git >/dev/null || fail "installing from a git URL needs git. Install it."
    say "Fetching the source..."
    git clone --quiet --depth 1 ${ref:+--branch "$ref"} -- "$from" "$work/source" </dev/null ||
      fail "the repository could not be cloned. Check --from and --ref."
    build "$work/source"
  else
    fail "$from is neither an archive, a checkout nor a git URL. Name one with --from."
  fi
}

unpack() {
  tar -xzf "$1" -C "$work/program" --strip-components 1 --no-same-owner || fail "$1 is not a whole .tar.gz archive. Fetch it again."
  [ -x "$work/program/bin/ibrd" ] && [ -f "$work/program/lib/jdk.sh" ] || fail "$1 is not an archive of OpenIBRD."
}

build() {
  [ -f "$1/installer/pom.xml" ] || fail "that repository is not OpenIBRD's."
  . "$1/scripts/lib/jdk.sh"
  find_jdk
  need_maven
  . "$1/scripts/lib/build.sh"
  mkdir -p "$1/node/target" || fail "$1 cannot be written, so nothing can be built there. Copy it, or install from its git URL."
  exec 8>"$1/node/target/build.lock"
  await_other_builds
  say "Building (this takes a minute or two)..."
  rm -f "$1"/installer/target/openibrd-*.tar.gz
  if ! quick_build "$1" installer >"$work/build.log" 2>&1; then
    cat "$work/build.log" >&2
    fail "the build failed."
  fi
  unpack "$1"/installer/target/openibrd-*.tar.gz
  exec 8>&-
}

# Gives the program its folder, once it has shown that it runs.
place() {
  . "$work/program/lib/jdk.sh"
  find_runtime
  version=$("$work/program/bin/ibrd" --version </dev/null) || fail "the new program does not run. Fetch it again."
  new=$(mktemp -d "$base/versions/${version##* }-XXXX")
  mv "$work/program"/* "$new"
  chmod -R u=rwX,go=rX "$new"
}

switch_to() {
  ln -sfn "versions/${1##*/}" "$base/current.new"
  mv -T "$base/current.new" "$base/current" 2>/dev/null || mv -fh "$base/current.new" "$base/current"
  ln -sfn ../lib/openibrd/current/bin/ibrd "$prefix/bin/ibrd"
}

# on_site VERSION ARGUMENT...: runs a command on the site as its owner, so that root leaves no files of its own there.
on_site() {
  local command=("$1/bin/ibrd" "${@:2}" --home "$home") owner=root
  if is_root && [ -d "$home" ]; then owner=$(stat -Lc %U "$home" 2>/dev/null || stat -Lf %Su "$home"); fi
  if [ "$owner" = root ]; then "${command[@]}" </dev/null; else (cd / && runuser -u "$owner" -- "${command[@]}" </dev/null); fi
}

make_site() {
  local options=(--site "$site" --keep-secrets) name
  for name in host port sync_port join; do
    [ -z "${!name}" ] || options+=("--${name//_/-}" "${!name}")
  done
  for name in mail_host mail_port mail_user mail_from; do
    [ -z "${!name}" ] || options+=(--set "${name//_/.}=${!name}")
  done
  [ -z "$db" ] || export IBRD_DB_URL=$db
  mkdir -p "$(dirname "$home")"
  on_site "$new" init "${options[@]}" ${settings[@]+"${settings[@]}"} ||
    fail "the program is installed, but the site was not made. Fix that, and run this again."
}

back_up() {
  backup=$home/before-upgrade-$(date -u +%Y%m%dT%H%M%SZ).backup
  on_site "$1" backup "$backup" >&2 || fail "the site could not be backed up."
}

upgrade_site() {
  stage=stopped
  [ -z "$(remembered service)" ] || systemctl stop openibrd
  # For the version in use this changes nothing, but it refuses a site that is running.
  on_site "$old" migrate >&2 || fail "the site cannot be upgraded as it is."
  back_up "$old"
  stage=migrating
  on_site "$new" migrate >&2 || fail "the new version could not migrate the site."
}

write_unit() {
  local unit
  unit=$(<"$new/conf/openibrd.service")
  unit=${unit//@PROGRAM@/$base/current}
  unit=${unit//@HOME@/$home}
  unit=${unit//@JAVA_HOME@/$JAVA_HOME}
  mkdir -p "$1"
  printf '%s\n' "${unit//@USER@/$user}" >"$1/openibrd.service"
}

# Root can read what the service cannot, such as a prefix or a Java in /root.
prepare_user() {
  id -u "$user" >/dev/null 2>&1 || useradd --system --user-group --home-dir "$home" --shell /usr/sbin/nologin "$user"
  runuser -u "$user" -- test -x "$new/bin/ibrd" ||
    fail "the user $user cannot run the program in $prefix. Choose a --prefix that every user can read."
  runuser -u "$user" -- test -x "$JAVA_HOME/bin/java" ||
    fail "the user $user cannot run the Java in $JAVA_HOME. Set JAVA_HOME to one that every user can read."
  mkdir -p "$(dirname "$home")"
  runuser -u "$user" -- test -x "$(dirname "$home")" || fail "the user $user cannot reach $home. Choose another --home."
}

start_service() {
  chown -R "$user:" "$home/" # the slash follows a home that is a link, but no link within it
  [ ! -f $unit_file ] || cp $unit_file "$work/old.service"
  write_unit "${unit_file%/*}"
  echo "$user" >"$base/service"
  systemctl daemon-reload
  systemctl enable --quiet --now openibrd
  on_site "$new" health --wait 180 >/dev/null || fail "the service did not start. See: journalctl -u openibrd"
}

roll_back() {
  local serviced
  serviced=$(remembered service)
  if [ "$stage" = migrating ]; then
    say "Going back to the old version and its data..."
    [ -z "$serviced" ] || systemctl stop openibrd
    switch_to "$old"
    [ ! -f "$work/old.service" ] || { cp "$work/old.service" $unit_file && systemctl daemon-reload; }
    if ! on_site "$old" restore --replace "$backup" >&2; then
      say "install: the data could not be put back. It is safe in $backup: see 'Restore' in $old/docs/runbook.md."
      return
    fi
  fi
  [ -z "$serviced" ] || systemctl start openibrd
  say "The upgrade failed. The old version and its data are in place."
}

finish() {
  local status=$?
  set +e
  trap '' INT TERM HUP
  case $stage in stopped | migrating) roll_back ;; esac
  [ "$stage" = installed ] || [ -z "$new" ] || rm -rf "$new"
  rm -rf "$work"
  [ "$status" = 0 ] || exit 2
}

# The version before stays, for going back.
prune() {
  local folder
  for folder in "$base"/versions/*; do
    [ "$folder" -ef "$new" ] || [ "$folder" -ef "$old" ] || rm -rf "$folder"
  done
  [ -n "$backup" ] || return 0
  for folder in "$home"/before-upgrade-*.backup; do
    [ "$folder" = "$backup" ] || rm -f "$folder"
  done
}

main() {
  read_arguments "$@"
  choose_place
  describe_site
  describe_service
  mkdir -p "$base/versions" "$prefix/bin" 2>/dev/null && [ -w "$base" ] ||
    fail "$prefix cannot be written. Choose another --prefix, or run this with sudo."
  if command -v flock >/dev/null; then
    exec 9>"$base/lock"
    flock -n 9 || fail "another installer is at work in $prefix. Wait for it to end."
  fi
  work=$(mktemp -d "$base/work-XXXX")
  trap finish EXIT
  trap 'exit 2' INT TERM HUP
  fetch
  place
  [ -z "$service" ] || prepare_user
  if holds_site; then
    # A site that some other copy of the program made is migrated when this one first opens it.
    if [ -n "$old" ]; then upgrade_site; else back_up "$new"; fi
  fi
  switch_to "$new"
  [ "$stage" = migrating ] || stage=installed
  [ -z "$site" ] || make_site
  [ -z "$home" ] || echo "$home" >"$base/home"
  [ -z "$unit_dir" ] || write_unit "$unit_dir"
  [ -z "$service" ] || start_service
  stage=installed
  prune
  say "$version is installed as $prefix/bin/ibrd. Its manual is in $base/current/docs."
  [ -z "$service" ] || say "The site is already running, as the service openibrd."
  [ -z "$backup" ] || say "The site as it was before is in $backup."
  [ -z "$home" ] || say "Check the site with: ${service:+sudo -u $user }$prefix/bin/ibrd doctor --home $home"
}

main "$@"
