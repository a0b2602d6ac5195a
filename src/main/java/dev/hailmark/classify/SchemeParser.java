package dev.hailmark.classify;

import dev.hailmark.classify.syntax.BandLines;
import dev.hailmark.classify.syntax.SchemeLine;
import dev.hailmark.classify.syntax.SchemeText;
import dev.hailmark.classify.syntax.SchemeText.Section;
import dev.hailmark.radar.Band;
import dev.hailmark.signal.Preparation;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the text of a scheme file into a {@link Scheme}, or names the line that is wrong. */
final class SchemeParser {
  private static final List<String> KEYS =
      List.of(
          "name",
          "extends",
          "band",
          "preparation",
          "rule",
          SchemeText.WEIGHTS,
          SchemeText.REQUIRED,
          "missing",
          "least_score",
          "least_hail_area_km2",
          "least_hail_peak_dbz",
          "core_aloft_db",
          "large_core_km2",
          "cold_hail",
          "ground_hail");
  private static final List<String> UNSCORED = List.of("unclassified", "non_weather");
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._ -]{0,59}");
  private static final int MOST_CLASSES = 100;
  private static final Map<String, Section> STANDARD_CLASSES =
      SchemeText.parse("classes.txt", Schemes.resource("classes.txt")).classes();

  private SchemeParser() {}

  static Scheme parse(String file, String text) {
    SchemeText own = SchemeText.parse(file, text);
    return parse(own, own, text);
  }

  static Scheme builtIn(String name) {
    return parse(
        SchemeText.parse(name, Schemes.builtInText(name)),
        SchemeText.parse(name, Schemes.firstReleasedText(name)),
        "name = " + name + "\nextends = " + name);
  }

  /** {@code known} is the text by which stores know the scheme. */
  private static Scheme parse(SchemeText own, SchemeText known, String text) {
    Map<Band, Scheme.BandTable> tables = tables(own, Schemes::builtInText);
    Scheme.BandTable any = Objects.requireNonNull(tables.get(Band.S));
    Stream<EchoClass> unscored =
        UNSCORED.stream()
            .limit(any.settings().preparation() == Preparation.NONE ? 1 : 2)
            .map(key -> ClassSyntax.describe(Objects.requireNonNull(STANDARD_CLASSES.get(key))));
    return new Scheme(
        name(own.settings()),
        text,
        SchemeMeaning.of(tables(known, Schemes::firstReleasedText)),
        tables,
        Stream.concat(any.rules().stream().map(ClassRule::echoClass), unscored).toList(),
        any.settings().bands().get(0));
  }

  private static Map<Band, Scheme.BandTable> tables(SchemeText own, UnaryOperator<String> builtIn) {
    List<SchemeText> layers = layers(own, builtIn);
    Map<Band, Scheme.BandTable> tables = new EnumMap<>(Band.class);
    for (Band band : Band.values()) {
      tables.put(band, table(BandLines.select(own, band), whole(layers, band)));
    }
    return tables;
  }

  /** A file with all that it inherits, as it reads at one band. */
  static SchemeText whole(SchemeText own, Band band) {
    return whole(layers(own, Schemes::builtInText), band);
  }

  private static SchemeText whole(List<SchemeText> layers, Band band) {
    return layers.stream()
        .map(layer -> BandLines.select(layer, band))
        .reduce(SchemeText::over)
        .orElseThrow();
  }

  static List<EchoClass> standardClasses() {
    return STANDARD_CLASSES.values().stream().map(ClassSyntax::describe).toList();
  }

  static Scheme.BandTable table(SchemeText own, SchemeText whole) {
    MembershipSyntax memberships = new MembershipSyntax();
    List<SchemeLine> plain = new ArrayList<>();
    for (SchemeLine entry : whole.settings().entries()) {
      if (entry.key().startsWith(SchemeText.CURVE)) {
        memberships.define(entry);
      } else {
        plain.add(entry);
      }
    }
    Section shared = new Section(own.settings().heading(), plain);
    shared.allowOnly(KEYS);
    name(own.settings());
    Scheme.SchemeSettings settings = settings(own.settings(), shared);
    return new Scheme.BandTable(
        settings, rules(whole, new ClassSyntax(shared, settings, memberships)));
  }

  /** A file, then the scheme that it extends, and so on. */
  private static List<SchemeText> layers(SchemeText text, UnaryOperator<String> builtIn) {
    SchemeLine base = text.settings().find("extends").orElse(null);
    if (base == null) {
      return List.of(text);
    }
    String name = base.value().toLowerCase(Locale.ROOT);
    if (!Schemes.BUILT_IN.contains(name)) {
      throw base.fault(
          "extends takes one of "
              + String.join(", ", Schemes.BUILT_IN)
              + ", not "
              + SchemeLine.quote(name));
    }
    // An inherited line can be at odds with the user's, whose file the message must then name.
    String label = base.file() + ", as it extends " + name;
    List<SchemeText> below = layers(SchemeText.parse(label, builtIn.apply(name)), builtIn);
    return Stream.concat(Stream.of(text), below.stream()).toList();
  }

  private static String name(Section own) {
    SchemeLine name = needed(own, "name");
    if (!NAME.matcher(name.value()).matches()) {
      throw name.fault("a name is up to 60 letters, digits, spaces, dots, _ and -");
    }
    return name.value();
  }

  private static SchemeLine needed(Section section, String key) {
    return section
        .find(key)
        .orElseThrow(
            () -> section.heading().fault("'" + key + " = ...' must come before the classes"));
  }

  private static Scheme.SchemeSettings settings(Section own, Section shared) {
    // A limit that a file states means what it says: inherited exceptions to it lapse.
    boolean statesLimit =
        own.find("least_hail_area_km2").or(() -> own.find("least_hail_peak_dbz")).isPresent();
    Section exceptions = statesLimit ? own : shared;
    return new Scheme.SchemeSettings(
        shared.find("band").map(entry -> entry.choices(Band.class)).orElse(List.of(Band.S)),
        shared
            .find("preparation")
            .map(entry -> entry.choice(Preparation.class))
            .orElse(Preparation.NONE),
        needed(shared, "rule").choice(Scheme.Rule.class),
        shared
            .find("missing")
            .map(entry -> entry.choice(Scheme.Missing.class))
            .orElse(Scheme.Missing.UNCLASSIFIED),
        shared.find("least_score").map(entry -> entry.numberBetween(0, 1)).orElse(0f),
        shared.find("least_hail_area_km2").map(entry -> entry.numberBetween(0, 1000)).orElse(0f),
        shared.find("least_hail_peak_dbz").map(entry -> entry.numberBetween(0, 100)).orElse(0f),
        exceptions.find("core_aloft_db").map(entry -> entry.numberBetween(0, 100)).orElse(0f),
        exceptions.find("large_core_km2").map(entry -> entry.numberBetween(0, 1000)).orElse(0f),
        shared
            .find("cold_hail")
            .map(entry -> entry.choice(Scheme.ColdHail.class))
            .orElse(Scheme.ColdHail.ANY),
        shared
            .find("ground_hail")
            .map(entry -> entry.choice(Scheme.GroundHail.class))
            .orElse(Scheme.GroundHail.BEAM));
  }

  private static List<ClassRule> rules(SchemeText text, ClassSyntax syntax) {
    List<ClassRule> rules = new ArrayList<>();
    for (Section section : text.classes().values()) {
      SchemeLine heading = section.heading();
      if (UNSCORED.contains(heading.key())) {
        throw heading.fault(heading.key() + " is given by the engine and cannot be scored");
      }
      if (rules.size() == MOST_CLASSES) {
        throw heading.fault("a scheme has at most " + MOST_CLASSES + " classes");
      }
      Section standard = STANDARD_CLASSES.get(heading.key());
      rules.add(syntax.read(standard == null ? section : section.over(standard)));
    }
    if (rules.isEmpty()) {
      throw text.settings().heading().fault("the scheme has no [class] section");
    }
    return rules;
  }
}
