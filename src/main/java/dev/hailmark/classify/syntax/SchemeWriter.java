package dev.hailmark.classify.syntax;

import com.google.common.collect.Iterables;
import dev.hailmark.radar.Band;
import dev.hailmark.text.Amounts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a scheme file anew, with some of its lines set to other values. Comments are not kept. */
public final class SchemeWriter {
  private final List<SchemeLine> settings;
  private final Map<String, List<SchemeLine>> classes = new LinkedHashMap<>();

  public SchemeWriter(SchemeText file) {
    settings = new ArrayList<>(file.settings().entries());
    file.classes()
        .forEach((name, section) -> classes.put(name, new ArrayList<>(section.entries())));
  }

  /** Sets a key at every band, in a class or else in the settings. */
  public void set(@Nullable String className, String key, String value) {
    List<SchemeLine> entries = entries(className);
    int place = Iterables.indexOf(entries, entry -> BandLines.plainKey(entry).equals(key));
    entries.removeIf(entry -> BandLines.plainKey(entry).equals(key));
    entries.add(place < 0 ? entries.size() : place, line(key, List.of(), value));
  }

  /** Sets a key at one band, and leaves the other bands what they have. */
  public void setAt(Band band, @Nullable String className, String key, String value) {
    List<SchemeLine> entries = entries(className);
    for (SchemeLine entry : List.copyOf(entries)) {
      if (entry.key().contains("@") && BandLines.plainKey(entry).equals(key)) {
        List<Band> others = BandLines.bands(entry).stream().filter(each -> each != band).toList();
        entries.remove(entry);
        if (!others.isEmpty()) {
          entries.add(line(key, others, entry.value()));
        }
      }
    }
    entries.add(line(key, List.of(band), value));
  }

  /** The file, below a comment of these lines. */
  public String text(List<String> comment) {
    StringBuilder text = new StringBuilder();
    comment.forEach(line -> text.append("# ").append(Amounts.printable(line)).append('\n'));
    append(settings, text);
    classes.forEach((name, entries) -> append(entries, text.append("\n[" + name + "]\n")));
    return text.toString();
  }

  private List<SchemeLine> entries(@Nullable String className) {
    return className == null
        ? settings
        : classes.computeIfAbsent(className, any -> new ArrayList<>());
  }

  private static SchemeLine line(String key, List<Band> bands, String value) {
    String marks = bands.stream().map(band -> " @" + band).collect(Collectors.joining());
    return new SchemeLine("", 0, key + marks, value);
  }

  private static void append(List<SchemeLine> entries, StringBuilder text) {
    entries.forEach(entry -> text.append(entry.key() + " = " + entry.value() + "\n"));
  }
}
