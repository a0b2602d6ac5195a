# Keeps an archive of the classes that commands load (AppCDS). Needs build.sh.

# An archive fits one Java and one class path, so its name stands for that Java and this folder.
archive=$home/target/classes-$(echo "$home" "$(ls -iL "$(command -v "$java")" 2>/dev/null)" |
  cksum | cut -d' ' -f1).jsa

# Options without which the jar cannot run. The archive holds only for this class path.
common_options() {
  common=("@$home/conf/java.options" -Dlog4j2.configurationFile=dev/hailmark/conf/log4j2.properties
    -cp "$jar:$(spark_classpath)")
}

# If this fails, it leaves an empty file, so that it is not tried at every start.
archive_classes() {
  [ "$archive" -nt "$jar" ] && return
  echo "Preparing hailmark to start quickly. This is done once for each build or release." >&2
  local scratch=$home/target/class-training
  rm -rf "$scratch" && mkdir "$scratch"
  common_options
  if ! "$java" "${common[@]}" -XX:+UseParallelGC -Xmx1g -XX:TieredStopAtLevel=1 \
    "-XX:ArchiveClassesAtExit=$scratch/classes.jsa" dev.hailmark.cli.ClassArchiveTraining "$scratch" \
    >"$home/target/class-training.log" 2>&1 </dev/null || [ ! -f "$scratch/classes.jsa" ]; then
    rm -f "$scratch/classes.jsa" && : >"$scratch/classes.jsa"
  fi
  mv -f "$scratch/classes.jsa" "$archive"
  rm -rf "$scratch"
}

ensure_archived() {
  # Java 17 archives nothing from a path with a space, and a release has all of its jars there.
  if is_release && [[ $home == *' '* ]]; then return; fi
  [ "$archive" -nt "$jar" ] || [ ! -w "$home/target" ] || exclusively archive_classes
}
