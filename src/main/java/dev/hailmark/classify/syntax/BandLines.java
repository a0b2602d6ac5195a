package dev.hailmark.classify.syntax;

import dev.hailmark.classify.Input;
import dev.hailmark.classify.syntax.SchemeText.Section;
import dev.hailmark.radar.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the lines of a scheme file that hold at some bands only, such as {@code kdp @C @X}. */
public final class BandLines {
  private static final List<String> OTHER_KEYS =
      List.of(
          SchemeText.NEVER,
          SchemeText.YIELD,
          SchemeText.WEIGHTS,
          SchemeText.REQUIRED,
          "least_score",
          "least_hail_area_km2",
          "least_hail_peak_dbz");

  private BandLines() {}

  static String plainKey(SchemeLine entry) {
    return entry.key().split("@", 2)[0].strip();
  }

  /** The file as it reads at one band, whose own lines come last and so prevail. */
  public static SchemeText select(SchemeText text, Band band) {
    Map<String, Section> classes = new LinkedHashMap<>();
    text.classes().forEach((name, section) -> classes.put(name, select(section, band)));
    return new SchemeText(select(text.settings(), band), classes);
  }

  private static Section select(Section section, Band band) {
    Section common = new Section(section.heading(), new ArrayList<>());
    Section own = new Section(section.heading(), new ArrayList<>());
    for (SchemeLine entry : section.entries()) {
      if (!entry.key().contains("@")) {
        common.add(entry);
      } else if (bands(entry).contains(band)) {
        own.add(new SchemeLine(entry.file(), entry.line(), plainKey(entry), entry.value()));
      }
    }
    return own.over(common);
  }

  static List<Band> bands(SchemeLine entry) {
    String key = plainKey(entry);
    if (!OTHER_KEYS.contains(key)
        && !key.startsWith(SchemeText.CURVE)
        && Arrays.stream(Input.values()).noneMatch(input -> input.key().equals(key))) {
      throw entry.fault(
          SchemeLine.quote(key)
              + " cannot differ by band; inputs, curves, "
              + String.join(", ", OTHER_KEYS)
              + " can");
    }
    String names = entry.key().substring(entry.key().indexOf('@')).replace('@', ' ').strip();
    return new SchemeLine(entry.file(), entry.line(), "band", names).choices(Band.class);
  }
}
