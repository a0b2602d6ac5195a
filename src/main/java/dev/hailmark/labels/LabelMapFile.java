package dev.hailmark.labels;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.labels.LabelMap.LabelGroup;
import dev.hailmark.text.InputException;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.TableRow;
import dev.hailmark.text.UserFile;
import dev.hailmark.text.UserTable;
import dev.hailmark.text.UserText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a table of {@code label}, {@code class} and perhaps {@code group}. */
final class LabelMapFile {
  private static final String LABEL = "labels?";
  private static final String CLASS = "class(es)?";
  private static final Pattern BETWEEN_CLASSES = Pattern.compile("[\\s,;|+]+");

  /** Every gate's label is kept as a short. */
  private static final int MOST_LABELS = 1000;

  /** Rows that are known to belong together. Labels are by their keys. */
  private record Cluster(Set<String> labels, Set<String> classes, Set<String> names) {
    boolean touches(Cluster other) {
      return !Collections.disjoint(labels, other.labels)
          || !Collections.disjoint(classes, other.classes)
          || !Collections.disjoint(names, other.names);
    }

    Cluster plus(Cluster other) {
      return new Cluster(
          Sets.union(labels, other.labels).immutableCopy(),
          Sets.union(classes, other.classes).immutableCopy(),
          Sets.union(names, other.names).immutableCopy());
    }
  }

  private final Map<String, EchoClass> known;
  private final Map<String, String> spellings = new HashMap<>();
  private final Map<String, String> groupNames = new HashMap<>();
  private final Set<String> ignored = new HashSet<>();
  private final List<Cluster> clusters = new ArrayList<>();

  private LabelMapFile(List<EchoClass> known) {
    this.known = Maps.uniqueIndex(known, EchoClass::name);
  }

  static LabelMap read(UserFile file, List<EchoClass> known, LeftOut leftOut) throws IOException {
    UserTable table =
        UserTable.read(
            file, header -> header.has(LABEL) && header.has(CLASS), "label,class", leftOut);
    HeaderColumn label = table.column(LABEL);
    HeaderColumn classes = table.column(CLASS);
    Optional<HeaderColumn> group = table.find("group");
    LabelMapFile map = new LabelMapFile(known);
    table
        .with(UserTable.RowLayout.CSV, label, classes)
        .forEach(row -> map.add(row, label, classes, group));
    if (map.clusters.isEmpty()) {
      throw new InputException(leftOut.after(file.name() + ": gives no label a class"));
    }
    return new LabelMap(
        file.name(),
        map.clusters.stream().map(map::group).toList(),
        List.copyOf(map.ignored),
        known);
  }

  private void add(
      TableRow row, HeaderColumn label, HeaderColumn classes, Optional<HeaderColumn> group) {
    String key = LabelMap.key(row.text(label));
    boolean isKnown = spellings.putIfAbsent(key, row.text(label)) != null;
    if (spellings.size() > MOST_LABELS) {
      throw row.fault("a map has at most " + MOST_LABELS + " labels");
    }
    if (isKnown && row.isMissing(classes) != ignored.contains(key)) {
      throw row.fault(label, "has a class in one row, and none in another");
    }
    if (row.isMissing(classes)) {
      ignored.add(key);
      return;
    }
    Set<String> name =
        group
            .filter(column -> !row.isMissing(column))
            .map(
                column ->
                    groupNames.computeIfAbsent(
                        LabelMap.key(row.text(column)), any -> row.text(column)))
            .map(Set::of)
            .orElse(Set.of());
    Cluster own = new Cluster(Set.of(key), classesOf(row, classes), name);
    List<Cluster> touched = clusters.stream().filter(own::touches).toList();
    Cluster joined =
        Stream.concat(touched.stream(), Stream.of(own)).reduce(Cluster::plus).orElseThrow();
    if (joined.names().size() > 1) {
      throw row.fault(
          "the groups "
              + joined.names().stream().map(UserText::quote).collect(Collectors.joining(" and "))
              + " share a label or a class, and so are one; give them one name, or keep them apart");
    }
    int place = touched.isEmpty() ? clusters.size() : clusters.indexOf(touched.get(0));
    clusters.removeAll(touched);
    clusters.add(place, joined);
  }

  private Set<String> classesOf(TableRow row, HeaderColumn column) {
    String whole = LabelMap.key(row.text(column));
    if (known.containsKey(whole)) {
      return Set.of(whole);
    }
    Set<String> classes = new LinkedHashSet<>();
    for (String word : BETWEEN_CLASSES.splitAsStream(row.text(column)).toList()) {
      if (!known.containsKey(LabelMap.key(word))) {
        throw row.fault(
            UserText.quote(word)
                + " is no class; the classes are "
                + String.join(", ", known.keySet()));
      }
      classes.add(LabelMap.key(word));
    }
    return classes;
  }

  private LabelGroup group(Cluster cluster) {
    return new LabelGroup(
        Iterables.getFirst(cluster.names(), String.join("+", cluster.classes())),
        cluster.labels().stream().map(spellings::get).toList(),
        cluster.classes().stream().map(known::get).toList());
  }
}
