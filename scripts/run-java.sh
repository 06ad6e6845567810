# shellcheck shell=bash
# Sourced by the launchers, after find-jdk.sh.

all_user_options="${QUOIN_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"

# run_java CLASS_PATH [JVM options] MAIN_CLASS [arguments]. QUOIN_OPTS comes after the defaults, so it wins.
run_java() {
  local class_path=$1 user_options options=(--enable-native-access=ALL-UNNAMED -XX:-UsePerfData -XX:CompileCommand=quiet)
  shift
  # Adding the vector module here would print a warning and switch most of the ahead-of-time cache off.
  # These two options let Quoin load it when a job needs it.
  options+=(--add-exports=java.base/jdk.internal.module=ALL-UNNAMED -Dquoin.loadVectorModule=true)
  # This one lets it name the width of the vectors without that.
  options+=(--add-exports=java.base/jdk.internal.vm.vector=ALL-UNNAMED)
  # Where the JIT gets to a segment's accessor before that has a profile, it would leave a call in every access for good.
  options+=('-XX:CompileCommand=inline,jdk.internal.misc.Unsafe::'{'*Unaligned',convEndian})
  # The heap holds little, so the collector that starts fastest is the best one.
  [[ $all_user_options =~ Use[A-Za-z0-9]+GC ]] || options+=(-XX:+UseSerialGC)
  while [[ $1 == -* ]]; do
    options+=("$1")
    shift
  done
  read -ra user_options <<<"${QUOIN_OPTS:-}"
  exec "$JAVA_HOME/bin/java" "${options[@]}" ${user_options[@]+"${user_options[@]}"} -cp "$class_path" "$@"
}
