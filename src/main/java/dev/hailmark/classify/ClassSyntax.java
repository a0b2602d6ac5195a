package dev.hailmark.classify;

import static dev.hailmark.classify.syntax.SchemeText.REQUIRED;
import static dev.hailmark.classify.syntax.SchemeText.WEIGHTS;

import dev.hailmark.classify.ClassRule.Condition;
import dev.hailmark.classify.ClassRule.Side;
import dev.hailmark.classify.ClassRule.Term;
import dev.hailmark.classify.ClassRule.Veto;
import dev.hailmark.classify.syntax.SchemeLine;
import dev.hailmark.classify.syntax.SchemeText;
import dev.hailmark.classify.syntax.SchemeText.Section;
import dev.hailmark.signal.Preparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the section of one class. */
final class ClassSyntax {
  private static final List<String> KEYS =
      Stream.concat(
              Arrays.stream(Input.values()).map(Input::key),
              Stream.of(
                  WEIGHTS,
                  REQUIRED,
                  SchemeText.NEVER,
                  SchemeText.YIELD,
                  "phase",
                  "hail",
                  "code",
                  "abbreviation",
                  "english",
                  "chinese",
                  "colour"))
          .toList();
  private static final Pattern CONDITION = Pattern.compile("(\\w++) ?([<>]) ?([^\\s=]++)");
  private static final Pattern COLOUR = Pattern.compile("#[0-9a-f]{6}");
  private static final String PLAIN_COLOUR = "#8c6d31";

  private enum Answer {
    YES,
    NO
  }

  private final Section shared;
  private final Scheme.SchemeSettings settings;
  private final MembershipSyntax memberships;

  /** {@code shared} holds the weights and requirements of classes that state none. */
  ClassSyntax(Section shared, Scheme.SchemeSettings settings, MembershipSyntax memberships) {
    this.shared = shared;
    this.settings = settings;
    this.memberships = memberships;
  }

  ClassRule read(Section section) {
    section.allowOnly(KEYS);
    List<Veto> vetoes = section.all(SchemeText.NEVER).stream().map(this::veto).toList();
    List<Veto> yields = section.all(SchemeText.YIELD).stream().map(this::veto).toList();
    return new ClassRule(describe(section), terms(section), vetoes, yields);
  }

  static EchoClass describe(Section section) {
    String name = section.heading().key();
    SchemeLine phase =
        section
            .find("phase")
            .orElseThrow(
                () -> section.heading().fault(name + " is no standard class, so it needs a phase"));
    EchoClass described =
        new EchoClass(
            name,
            section.find("code").map(ClassSyntax::code).orElse(null),
            section.find("abbreviation").map(SchemeLine::value).orElse(name),
            section.find("english").map(SchemeLine::value).orElse(name.replace('_', ' ')),
            section.find("chinese").map(SchemeLine::value).orElse(null),
            phase.choice(EchoClass.Phase.class),
            section
                .find("hail")
                .map(entry -> entry.choice(Answer.class) == Answer.YES)
                .orElse(false),
            section.find("colour").map(ClassSyntax::colour).orElse(PLAIN_COLOUR));
    if (described.isHail() && !described.isWeather()) {
      throw phase.fault(name + " cannot be both hail and non_weather");
    }
    return described;
  }

  private static int code(SchemeLine entry) {
    float code = entry.numberBetween(0, 9999);
    if (code != (int) code) {
      throw entry.fault("code must be a whole number, not " + entry.value());
    }
    return (int) code;
  }

  private static String colour(SchemeLine entry) {
    String colour = entry.value().toLowerCase(Locale.ROOT);
    if (!COLOUR.matcher(colour).matches()) {
      throw entry.fault("a colour is written #rrggbb, not " + SchemeLine.quote(entry.value()));
    }
    return colour;
  }

  private List<Term> terms(Section section) {
    Optional<SchemeLine> weightLine = section.find(WEIGHTS).or(() -> shared.find(WEIGHTS));
    Map<Input, Float> weights = weightLine.map(this::weights).orElse(Map.of());
    List<Input> required =
        section.find(REQUIRED).or(() -> shared.find(REQUIRED)).map(this::inputs).orElse(List.of());
    List<Term> terms = new ArrayList<>();
    for (Input input : Input.values()) {
      SchemeLine entry = section.find(input.key()).orElse(null);
      if (entry != null) {
        checkAvailable(entry, input);
        if (!weights.isEmpty() && !weights.containsKey(input)) {
          throw entry.fault(input.key() + " has no weight; the weights must name every input used");
        }
        float weight = weights.getOrDefault(input, 1f);
        List<Membership> shapes = memberships.read(entry);
        Membership melted = shapes.size() > 1 ? shapes.get(1) : null;
        terms.add(new Term(input, shapes.get(0), melted, weight, required.contains(input)));
      } else if (required.contains(input)) {
        throw section.heading().fault(input.key() + " is required, but has no membership here");
      }
    }
    if (terms.stream().noneMatch(term -> term.weight() > 0)) {
      throw section.heading().fault(section.heading().key() + " has no membership with a weight");
    }
    return terms;
  }

  private List<Input> inputs(SchemeLine entry) {
    return entry.words().equals(List.of("none"))
        ? List.of()
        : entry.words().stream().map(entry::input).toList();
  }

  private Map<Input, Float> weights(SchemeLine entry) {
    if (settings.rule() == Scheme.Rule.PRODUCT) {
      // Weights that came with an extended scheme lapse when a file changes the rule.
      if (entry.file().equals(shared.heading().file())) {
        throw entry.fault("the product rule has no weights");
      }
      return Map.of();
    }
    List<String> words = entry.words();
    if (words.size() % 2 != 0) {
      throw entry.fault("weights come in pairs, such as 'zh 1 kdp 0.8'");
    }
    Map<Input, Float> weights = new EnumMap<>(Input.class);
    for (int i = 0; i < words.size(); i += 2) {
      float weight = entry.number(words.get(i + 1));
      if (weights.put(entry.input(words.get(i)), weight) != null || weight < 0) {
        throw entry.fault(words.get(i) + " needs one weight, of 0 or more");
      }
    }
    return weights;
  }

  private Veto veto(SchemeLine entry) {
    List<Condition> conditions = new ArrayList<>();
    for (String clause : String.join(" ", entry.words()).split(" and ", -1)) {
      Matcher parts = CONDITION.matcher(clause);
      if (!parts.matches()) {
        throw entry.fault(
            "a condition reads like 'zh > 40' or 'zh < 40', not " + SchemeLine.quote(clause));
      }
      Input input = entry.input(parts.group(1));
      checkAvailable(entry, input);
      Side side = parts.group(2).equals(">") ? Side.ABOVE : Side.BELOW;
      conditions.add(new Condition(input, side, entry.number(parts.group(3))));
    }
    return new Veto(conditions);
  }

  private void checkAvailable(SchemeLine entry, Input input) {
    if (input.needsPreparation() && settings.preparation() == Preparation.NONE) {
      throw entry.fault(input.key() + " is not derived when the preparation is none");
    }
  }
}
