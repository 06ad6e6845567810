# shellcheck shell=bash
# Sourced by the launchers: sets and exports JAVA_HOME to a JDK 25 or newer, or says that there is none and exits.
# QUOIN_JDK_DIRS, a colon-separated list of folders that hold JDKs, replaces the usual places.

is_recent_jdk() {
  [[ -x $1/bin/javac && -r $1/release ]] || return 1
  [[ $(<"$1/release") =~ JAVA_VERSION=\"([0-9]+) ]] && ((BASH_REMATCH[1] >= 25))
}

find_jdk() {
  local usual="/usr/lib/jvm:/usr/lib64/jvm:/usr/java:/opt/java:/opt:/Library/Java/JavaVirtualMachines"
  usual+=":${HOME:-}/Library/Java/JavaVirtualMachines:${HOME:-}/.sdkman/candidates/java:${HOME:-}/.jdks"
  local candidates=("${JAVA_HOME:-}") folders folder javac candidate
  if javac=$(command -v javac); then
    javac=$(readlink -f "$javac")
    candidates+=("${javac%/bin/javac}")
  fi
  IFS=: read -ra folders <<<"${QUOIN_JDK_DIRS:-$usual}"
  for folder in "${folders[@]}"; do
    candidates+=("$folder"/* "$folder"/*/Contents/Home)
  done
  for candidate in "${candidates[@]}"; do
    if [[ -n $candidate ]] && is_recent_jdk "$candidate"; then
      export JAVA_HOME=$candidate
      return
    fi
  done
  echo "quoin: no JDK 25 or newer in JAVA_HOME, on PATH or in the usual folders." \
    "Install one (Temurin 25, for example) and set JAVA_HOME to it." >&2
  exit 1
}

require_maven() {
  command -v mvn >/dev/null && return
  echo "quoin: building needs Maven 3.8 or newer. Install it so that 'mvn' is on PATH." >&2
  exit 1
}

find_jdk
