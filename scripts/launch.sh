# shellcheck shell=bash
# Sourced by the launchers, with $root set to the checkout.

# shellcheck source=scripts/find-jdk.sh
source "${root:?}/scripts/find-jdk.sh"

# Whether the jar $1 is missing, or older than a source or build file.
is_stale() {
  [[ -f $1 ]] || return 0
  [[ -n $(find "$root"/{pom.xml,memory,vectorized,partitioner,core,apps} "$root/$module" \
    \( -name target -o -name test \) -prune -o \
    \( -name pom.xml -o -path '*/src/main/*' \) -newer "$1" -print -quit) ]]
}

# Builds $module unless its jar $1 is current. A lock lets launchers that start together share one build.
build_if_stale() {
  is_stale "$1" || return 0
  require_maven
  if [[ ! -w $root ]]; then
    echo "quoin: needs building, but $root is not writable. Run it once as the folder's owner." >&2
    exit 1
  fi
  (
    if command -v flock >/dev/null; then
      exec 9<"$root/pom.xml"
      flock 9
    fi
    is_stale "$1" || exit 0
    echo "quoin: building (the first build downloads its dependencies)" >&2
    cd "$root" && mvn --quiet -Dmaven.test.skip=true --projects "$module" --also-make package >&2 </dev/null &&
      touch "$1"
  ) || {
    echo "quoin: the build failed; Maven's message is above." >&2
    exit 1
  }
}

# launch MODULE JAR_NAME [JVM options] MAIN_CLASS [arguments]. QUOIN_OPTS comes after the defaults, so it wins.
launch() {
  local module=$1 jar=$root/$1/target/$2 user_options
  shift 2
  build_if_stale "$jar"
  local options=(--add-modules jdk.incubator.vector --enable-native-access=ALL-UNNAMED -XX:-UsePerfData)
  # The heap holds little, so the collector that starts fastest is the best one.
  [[ ${QUOIN_OPTS:-} =~ Use[A-Za-z0-9]+GC ]] || options+=(-XX:+UseSerialGC)
  while [[ $1 == -* ]]; do
    options+=("$1")
    shift
  done
  read -ra user_options <<<"${QUOIN_OPTS:-}"
  exec "$JAVA_HOME/bin/java" "${options[@]}" ${user_options[@]+"${user_options[@]}"} \
    -cp "$jar:$root/$module/target/lib/*" "$@"
}
