package dev.hailmark.labels;

import com.google.common.io.Resources;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Locations;
import dev.hailmark.text.InputException;
import dev.hailmark.text.LeftOut;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What labels mean in our classes. Both are scored in groups: a label agrees with every class of
 * its group. Labels that share a class, or the name of a group, are in one group.
 */
public final class LabelMap implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final List<String> BUILT_IN = List.of("nws", "ncar", "csu");

  /** What {@link #indexOf} gives for a label that the map leaves out on purpose. */
  public static final int IGNORED = -1;

  private static final Pattern WHOLE_NUMBER = Pattern.compile("(-?\\d+)[.,]0*");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("(?<=.)[\\s\\p{Zs}_-]+");

  /**
   * Labels and classes that mean the same.
   *
   * @param labels as the map spells them
   */
  record LabelGroup(String name, List<String> labels, List<EchoClass> classes) {}

  private final @Nullable String name;
  private final List<String> labels = new ArrayList<>();
  private final Map<String, Integer> indexes = new HashMap<>();
  private final Map<String, String> groupOfLabel = new HashMap<>();
  private final Map<String, String> groupOfClass = new HashMap<>();
  private final Set<String> groups = new LinkedHashSet<>();
  private final Set<String> weatherGroups = new HashSet<>();

  /** A class that no group has is one of its own. */
  LabelMap(
      @Nullable String name, List<LabelGroup> stated, List<String> ignored, List<EchoClass> known) {
    this.name = name;
    stated.forEach(this::add);
    ignored.forEach(label -> indexes.put(key(label), IGNORED));
    for (EchoClass other : known) {
      if (!groupOfClass.containsKey(other.name())) {
        String group = other.name() + (groups.contains(other.name()) ? " (not mapped)" : "");
        add(new LabelGroup(group, List.of(), List.of(other)));
      }
    }
  }

  private void add(LabelGroup group) {
    groups.add(group.name());
    for (String label : group.labels()) {
      indexes.put(key(label), labels.size());
      labels.add(label);
      groupOfLabel.put(label, group.name());
    }
    group.classes().forEach(each -> groupOfClass.put(each.name(), group.name()));
    if (group.classes().stream().anyMatch(EchoClass::isWeather)) {
      weatherGroups.add(group.name());
    }
  }

  /** Labels are the names of classes, and each is a group. */
  public static LabelMap ofClassNames(List<Scheme> schemes) {
    List<EchoClass> known = known(schemes);
    List<LabelGroup> groups =
        known.stream()
            .map(each -> new LabelGroup(each.name(), List.of(each.name()), List.of(each)))
            .toList();
    return new LabelMap(null, groups, List.of(), known);
  }

  /** A built-in map or a user's table, whose classes are those of the schemes or standard ones. */
  public static LabelMap load(
      String nameOrFile, List<Scheme> schemes, DataFiles files, LeftOut leftOut)
      throws IOException {
    String name = nameOrFile.toLowerCase(Locale.ROOT);
    if (BUILT_IN.contains(name)) {
      return builtIn(name, schemes);
    }
    try {
      return LabelMapFile.read(files.open(nameOrFile), known(schemes), leftOut);
    } catch (FileNotFoundException e) {
      throw new InputException(
          "The label map %s is not built in (%s), and %s"
              .formatted(
                  Locations.withoutSecret(nameOrFile), String.join(", ", BUILT_IN), e.getMessage()),
          e);
    }
  }

  public static LabelMap builtIn(String name, List<Scheme> schemes) {
    return InputException.unchecked(
        () -> {
          byte[] file =
              Resources.toByteArray(
                  Resources.getResource(
                      LabelMap.class, "/dev/hailmark/conf/labels/" + name + ".csv"));
          return LabelMapFile.read(ByteSource.of(name, file), known(schemes), new LeftOut());
        });
  }

  private static List<EchoClass> known(List<Scheme> schemes) {
    Map<String, EchoClass> byName = new LinkedHashMap<>();
    Stream.concat(
            schemes.stream().flatMap(scheme -> scheme.classes().stream()),
            Schemes.standardClasses().stream())
        .forEach(each -> byName.putIfAbsent(each.name(), each));
    return List.copyOf(byName.values());
  }

  /** Letter case and what stands between words do not matter, and 3.0 is 3. */
  static String key(String label) {
    String plain =
        Normalizer.normalize(label, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    Matcher number = WHOLE_NUMBER.matcher(plain);
    return number.matches() ? number.group(1) : BETWEEN_WORDS.matcher(plain).replaceAll("_");
  }

  /** Empty for {@link #ofClassNames}. */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  public List<String> labels() {
    return labels;
  }

  /** Into {@link #labels}, or {@link #IGNORED}; empty if the map does not have the label. */
  public Optional<Integer> indexOf(String label) {
    return Optional.ofNullable(indexes.get(key(label)));
  }

  public List<String> groups() {
    return List.copyOf(groups);
  }

  public String groupOfLabel(String label) {
    return Objects.requireNonNull(groupOfLabel.get(label));
  }

  public String groupOfClass(String className) {
    return Objects.requireNonNull(groupOfClass.get(className));
  }

  public boolean isWeather(String group) {
    return weatherGroups.contains(group);
  }

  /** The classes that the engine may choose, and that agree with no label of a user's map. */
  public List<String> unmapped(Scheme scheme) {
    return scheme.classes().stream()
        .filter(each -> each.isWeather() && each.phase() != EchoClass.Phase.UNKNOWN)
        .map(EchoClass::name)
        .filter(each -> !groupOfLabel.containsValue(groupOfClass(each)))
        .toList();
  }
}
