package dev.hailmark.classify;

import com.google.common.base.Joiner;
import com.google.common.collect.Maps;
import dev.hailmark.classify.syntax.SchemeLine;
import dev.hailmark.classify.syntax.SchemeText;
import dev.hailmark.classify.syntax.SchemeWriter;
import dev.hailmark.classify.syntax.TunableLine;
import dev.hailmark.radar.Band;
import dev.hailmark.text.InputException;
import dev.hailmark.text.UserNumbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A scheme at one band, in which the numbers of some lines have been moved. It is immutable. */
public final class SchemeDraft {
  private final Scheme start;
  private final Band band;

  /** The start's own lines, and those with all that they inherit and all that has been moved. */
  private final SchemeText own;

  private final SchemeText whole;

  private final Map<TunableLine, double[]> moved;
  private final Scheme scheme;

  private SchemeDraft(
      Scheme start,
      Band band,
      SchemeText own,
      SchemeText whole,
      Map<TunableLine, double[]> moved,
      Scheme scheme) {
    this.start = start;
    this.band = band;
    this.own = own;
    this.whole = whole;
    this.moved = moved;
    this.scheme = scheme;
  }

  public static SchemeDraft of(Scheme start, Band band) {
    SchemeText own = SchemeText.parse(start.name(), start.text());
    return new SchemeDraft(
        start, band, own, SchemeParser.whole(own, band), Map.of(), start.at(band));
  }

  /** For trials. The scheme to keep is the one that {@link #text} gives. */
  public Scheme scheme() {
    return scheme;
  }

  /** Every line of weights and every membership of a draft in which nothing has moved yet. */
  public List<TunableLine> lines() {
    List<TunableLine> lines = new ArrayList<>();
    List<ClassRule> sharing = scheme.rules().stream().filter(rule -> !hasOwnWeights(rule)).toList();
    if (scheme.hasWeights() && !sharing.isEmpty()) {
      lines.add(weights(null, sharing));
    }
    scheme.rules().forEach(rule -> lines.addAll(linesOf(rule, hasOwnWeights(rule))));
    return lines;
  }

  /** Those of the hail classes, which get weights of their own, so that no other score changes. */
  public List<TunableLine> hailLines() {
    return scheme.rules().stream()
        .filter(rule -> rule.echoClass().isHail())
        .flatMap(rule -> linesOf(rule, /* withWeights= */ true).stream())
        .toList();
  }

  private boolean hasOwnWeights(ClassRule rule) {
    return whole.section(rule.echoClass().name()).find(SchemeText.WEIGHTS).isPresent();
  }

  private List<TunableLine> linesOf(ClassRule rule, boolean withWeights) {
    String name = rule.echoClass().name();
    List<TunableLine> lines = new ArrayList<>();
    if (withWeights && scheme.hasWeights()) {
      lines.add(weights(name, List.of(rule)));
    }
    for (ClassRule.Term term : rule.terms()) {
      lines.add(new TunableLine(name, whole.section(name).find(term.input().key()).orElseThrow()));
    }
    lines.removeIf(line -> line.start().length < (line.isWeights() ? 2 : 1));
    return lines;
  }

  /** From the rules, since a file need not state weights of 1. */
  private TunableLine weights(@Nullable String className, List<ClassRule> rules) {
    Map<Input, Float> weights = new EnumMap<>(Input.class);
    rules.forEach(rule -> rule.terms().forEach(term -> weights.put(term.input(), term.weight())));
    String pairs =
        weights.entrySet().stream()
            .map(each -> each.getKey().key() + " " + UserNumbers.show(each.getValue()))
            .collect(Collectors.joining(" "));
    return new TunableLine(className, new SchemeLine(start.name(), 0, SchemeText.WEIGHTS, pairs));
  }

  public double[] numbers(TunableLine line) {
    return moved.getOrDefault(line, line.start()).clone();
  }

  /** In the order in which they first moved. */
  public List<TunableLine> movedLines() {
    return List.copyOf(moved.keySet());
  }

  /** Empty if a file with these numbers would be refused, as for a trapezoid with no width. */
  public Optional<SchemeDraft> with(TunableLine line, double[] numbers) {
    String className = line.className();
    SchemeText changed = whole.with(className, line.with(numbers));
    SchemeText affected =
        className == null
            ? changed
            : new SchemeText(changed.settings(), Map.of(className, changed.section(className)));
    Map<EchoClass, ClassRule> rules;
    try {
      rules = Maps.uniqueIndex(SchemeParser.table(own, affected).rules(), ClassRule::echoClass);
    } catch (InputException refused) {
      return Optional.empty();
    }
    Map<TunableLine, double[]> all = new LinkedHashMap<>(moved);
    all.put(line, numbers.clone());
    if (Arrays.equals(numbers, line.start())) {
      all.remove(line);
    }
    Scheme trial = scheme.withRules(rule -> rules.getOrDefault(rule.echoClass(), rule));
    return Optional.of(new SchemeDraft(start, band, own, changed, all, trial));
  }

  /**
   * A file that extends a built-in start. Only those can be extended, so a user's start has its own
   * lines repeated. Where the start differs by band, the other bands stay as they were.
   */
  public String text(String name, List<String> comment) {
    SchemeWriter file = new SchemeWriter(own);
    file.set(null, "name", name);
    boolean isByBand = start.tableBand().isPresent();
    if (!moved.isEmpty() && !(isByBand && start.bands().contains(band))) {
      List<Band> others = isByBand ? start.bands() : List.of();
      file.set(null, "band", Joiner.on(' ').join(EnumSet.of(band, others.toArray(Band[]::new))));
    }
    moved.forEach(
        (line, numbers) -> {
          SchemeLine entry = line.with(numbers);
          if (isByBand) {
            file.setAt(band, line.className(), entry.key(), entry.value());
          } else {
            file.set(line.className(), entry.key(), entry.value());
          }
        });
    return file.text(comment);
  }
}
