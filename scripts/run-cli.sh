# shellcheck shell=bash
# Sourced by the launchers of the command line, after run-java.sh.

cli_options=(-Xms32m -Dpicocli.disable.closures=true -Djdk.internal.foreign.DowncallLinker.USE_SPEC=false)
# These methods handle a batch in each call. Compiling each once, instead of into every caller, shortens a cold run by a tenth.
for method in {'*Array','jdk.internal.foreign.*'}::{read,write,copy,fill} {'*'{GridScanner,ColumnBuilder,ParallelLoop,Pass,Sweeper,BatchLoops,ColumnFold,TextCells},'dev.quoin.memory.spill.*'}'::*'; do
  cli_options+=("-XX:CompileCommand=dontinline,$method")
done
# A run of a few seconds spends half its time in the JIT. Without these transformations a loop is compiled in half the time.
short_run_options=(-XX:LoopUnrollLimit=0 -XX:-LoopUnswitching -XX:-PartialPeelLoop)
# Recording fails once the vector module is loaded. What is compiled in training is compiled early in every run, and code
# that only sets things up would keep the one optimising compiler from the loops.
training_options=(-Dquoin.vectorBits=0)
# Machine code in the cache would be run on any processor, and crash one that is older than this machine's.
training_options+=(-XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -XX:-AOTStubCaching)
for package in jdk.internal.classfile picocli java.util.regex java.util.jar java.util.zip sun.reflect java.lang.reflect; do
  training_options+=("-XX:CompileCommand=exclude,$package.*::*")
done

# Whether the ahead-of-time cache $1 was made by this JDK, after the jars changed, and has not been changed since.
is_current() {
  local cache=$1 jar
  [[ -f $cache && -r $cache.stamp && ! $cache -nt $cache.stamp ]] || return 1
  [[ $(<"$cache.stamp") == "$cache_key" ]] || return 1
  # A JDK that is replaced in place may have older files than the one before it.
  [[ ! $JAVA_HOME/lib/modules -nt $cache.jdk && ! $JAVA_HOME/lib/modules -ot $cache.jdk ]] || return 1
  for jar in "${jars[@]}"; do
    [[ ! $jar -nt $cache.stamp ]] || return 1
  done
}

# Whether all of the user's JVM options are known to work with the cache. With some others, such as -Xmn, the JVM would not start.
user_options_suit_cache() {
  local option options suitable='^-(D|Xmx|Xss|Xlog|XX:(MaxRAM|ActiveProcessorCount|[+-](Unlock|Print|Log|Dump|UseContainerSupport)|LogFile))'
  read -ra options <<<"$all_user_options"
  for option in ${options[@]+"${options[@]}"}; do
    [[ $option =~ $suitable ]] || return 1
  done
}

# Whether the arguments run a command of near-linear time once, on one file of under 256 MB. A search for hops or
# components is as short on a store of up to 1 GB.
is_short_run() {
  [[ ${1:-} =~ ^(pagerank|degrees|bfs|sssp|wcc|scc|leiden|triangles|lcc|kcore|import|distances)$ && -f ${2:-} && $2 != -* && ${3:--} == -* ]] || return 1
  local blocks=524288
  [[ $1 =~ ^(bfs|wcc)$ && $2 == *.quoin ]] && blocks=2097152
  [[ " $* " != *' --trials'* && -n $(find -L "$2" -size "-$blocks" 2>/dev/null) ]]
}

# Makes the cache $1 from a training run. It does nothing while another launcher does so.
train() {
  local cache=$1 work=$1.training owner
  mkdir -p "${cache%/*}" || return 0
  if ! mkdir "$work"; then
    # A launcher that was killed leaves its folder behind.
    read -r owner <"$work/owner" && kill -0 "$owner" && return 0
    [[ -n ${owner:-} || -n $(find "$work" -maxdepth 0 -mmin +1) ]] && rm -rf "$work" && mkdir "$work" || return 0
  fi
  echo $$ >"$work/owner"
  trap 'rm -rf "$work"; exit 130' INT TERM
  [[ $terminal == false ]] || echo "quoin: preparing to start faster from now on" >&3
  # After a failure, the empty cache keeps this from being tried each time.
  (
    unset QUOIN_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    run_java "$class_path" "${cli_options[@]}" "${training_options[@]}" "-XX:AOTCacheOutput=$work/cache" dev.quoin.cli.Training "$work"
  ) >/dev/null </dev/null || : >"$work/cache"
  # The JVM trusts a cache's content, so the stamp that vouches for it must reach the disk last.
  rm -f "$cache.stamp"
  sync "$work/cache" || true
  mv -f "$work/cache" "$cache" && touch -r "$JAVA_HOME/lib/modules" "$cache.jdk" && echo "$cache_key" >"$cache.stamp" || true
  rm -rf "$work"
  trap - INT TERM
}

# run_cli HOME [arguments], where the folder HOME holds quoin-cli.jar and lib.
run_cli() {
  local home=$1 terminal=false options=("${cli_options[@]}") jars=("$1"/quoin-cli.jar "$1"/lib/*.jar)
  shift
  if is_short_run "$@"; then
    options+=("${short_run_options[@]}")
  fi
  # Java cannot tell whether stderr alone is a terminal.
  [[ -t 2 && ${TERM:-dumb} != dumb ]] && terminal=true
  # In the C locale the JVM would garble ids and file names outside ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

  # The JVM opens the jars in order until it finds a class, so Quoin's own come first.
  local class_path=$home/quoin-cli.jar jar
  for jar in "$home"/lib/quoin-*.jar; do class_path+=:$jar; done
  for jar in "$home"/lib/*.jar; do [[ $jar == "$home"/lib/quoin-* ]] || class_path+=:$jar; done

  local cache=$home/quoin.aot cache_key
  cache_key="$JAVA_HOME $home $(<"$JAVA_HOME/release")"
  if [[ ! -w $home ]] && ! is_current "$cache"; then
    cache=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/quoin/${home//[^A-Za-z0-9.]/-}.aot
  fi
  if user_options_suit_cache; then
    is_current "$cache" || train "$cache" 3>&2 2>/dev/null
    if [[ -s $cache ]] && is_current "$cache"; then
      options+=("-XX:AOTCache=$cache" '-Xlog:aot*=off,cds*=off')
    fi
  fi
  run_java "$class_path" "${options[@]}" "-Dquoin.terminal=$terminal" dev.quoin.cli.Main "$@"
}
