# Starts a main class of the jar on the embedded Spark. Needs build.sh.

# Sets $options to what every start shares.
choose_options() {
  local own_options
  options=(
    "@$home/conf/java.options"
    -Dlog4j2.configurationFile=dev/hailmark/conf/log4j2.properties
    -XX:MaxRAMPercentage=60
    "$@"
  )
  read -r -a own_options <<<"${JAVA_OPTS:-} ${HAILMARK_JAVA_OPTS:-}"
  case "${own_options[*]:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC*) ;;
    *) options+=(-XX:+UseParallelGC) ;;
  esac
  options+=(${own_options[@]+"${own_options[@]}"} -cp "$jar:$(cat "$classpath_file")")
}

# An archive of classes fits one Java only, so its name stands for the Java's path and inode.
archive=$home/target/classes-$(ls -iL "$(command -v "$java")" 2>/dev/null | cksum | cut -d' ' -f1).jsa

# Has Java archive the classes that commands load, which halves their start. If that fails, an
# empty file is left, which Java passes over.
archive_classes() {
  [ "$archive" -nt "$jar" ] && return
  echo "Preparing hailmark to start quickly. This is done once after each build." >&2
  local scratch=$home/target/rehearsal
  local plain=("@$home/conf/java.options" -XX:+UseParallelGC -Xmx1g
    -Dlog4j2.configurationFile=dev/hailmark/conf/log4j2.properties -cp "$jar:$(cat "$classpath_file")")
  rm -rf "$scratch" && mkdir "$scratch"
  {
    "$java" "${plain[@]}" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$scratch/classes.txt" \
      dev.hailmark.cli.Rehearsal "$scratch" &&
      "$java" "${plain[@]}" -Xshare:dump "-XX:SharedClassListFile=$scratch/classes.txt" \
        "-XX:SharedArchiveFile=$scratch/classes.jsa"
  } >"$home/target/rehearsal.log" 2>&1 </dev/null || { rm -f "$scratch/classes.jsa" && : >"$scratch/classes.jsa"; }
  mv -f "$scratch/classes.jsa" "$archive"
  rm -rf "$scratch"
}

ensure_archived() {
  [ "$archive" -nt "$jar" ] || [ ! -w "$home/target" ] || exclusively archive_classes
}
