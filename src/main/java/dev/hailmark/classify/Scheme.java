package dev.hailmark.classify;

import dev.hailmark.radar.Band;
import dev.hailmark.signal.Preparation;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A fuzzy-logic classifier, as read from a scheme file by {@link Schemes}. */
public final class Scheme implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How memberships combine into a score (Cao et al. 2005, equation 10). */
  enum Rule {
    PRODUCT,
    SUM
  }

  /** What becomes of a gate that lacks a scored input. */
  enum Missing {
    UNCLASSIFIED,
    /** It is scored on the others. */
    IGNORE
  }

  /** What hail is where it is colder than -20 C. */
  enum ColdHail {
    /** Whichever class scores best. */
    ANY,

    /** A class of ice, even if a mixed one scores better. */
    DRY
  }

  /** What decides whether hail reaches the ground. */
  enum GroundHail {
    /** The near-surface beam alone. */
    BEAM,
    COLUMN
  }

  /**
   * What holds for all classes.
   *
   * @param bands those that the memberships were made for
   * @param leastScore a gate whose best score is lower is unclassified
   * @param leastHailAreaKm2 a patch of hail gates that is smaller is not hail
   * @param leastHailPeakDbz nor is one whose strongest gate is weaker
   * @param coreAloftDb a core aloft lowers that limit by this much, and the lack of one raises it
   * @param largeCoreKm2 near so large a core of that strength, neither limit holds; 0 for never
   */
  record SchemeSettings(
      List<Band> bands,
      Preparation preparation,
      Rule rule,
      Missing missing,
      float leastScore,
      float leastHailAreaKm2,
      float leastHailPeakDbz,
      float coreAloftDb,
      float largeCoreKm2,
      ColdHail coldHail,
      GroundHail groundHail)
      implements Serializable {

    boolean looksAloft() {
      return coreAloftDb > 0 || largeCoreKm2 > 0;
    }

    /** Whether a gate that scores best as hail can still lose that class. */
    boolean siftsHail() {
      return leastHailAreaKm2 > 0 || leastHailPeakDbz > 0 || preparation == Preparation.SCREENED;
    }
  }

  /** What applies to volumes of one band. The classes are the same at every band. */
  record BandTable(SchemeSettings settings, List<ClassRule> rules) implements Serializable {}

  private final String name;
  private final String text;
  private final String meaning;
  private final Map<Band, BandTable> tables;
  private final List<EchoClass> classes;
  private final Band band;
  private final SchemeSettings settings;
  private final List<ClassRule> rules;

  /**
   * @param text a file that gives this scheme
   * @param meaning what the fingerprint digests
   * @param band whose table it shows
   */
  Scheme(
      String name,
      String text,
      String meaning,
      Map<Band, BandTable> tables,
      List<EchoClass> classes,
      Band band) {
    this.name = name;
    this.text = text;
    this.meaning = meaning;
    this.tables = tables;
    this.classes = classes;
    this.band = band;
    BandTable table = Objects.requireNonNull(tables.get(band));
    settings = table.settings();
    rules = table.rules();
  }

  /** The scheme as it applies to volumes of a band. As loaded, it is that of its first band. */
  public Scheme at(Band band) {
    return new Scheme(name, text, meaning, tables, classes, band);
  }

  /** A trial with one input's weight scaled in every class. It must not reach a store. */
  public Scheme withWeightTimes(Input input, float factor) {
    return withRules(rule -> rule.withWeightTimes(input, factor));
  }

  /** A trial, which keeps the text and the fingerprint of the scheme that it came from. */
  Scheme withRules(UnaryOperator<ClassRule> change) {
    Map<Band, BandTable> changed = new EnumMap<>(tables);
    changed.replaceAll(
        (any, table) ->
            new BandTable(table.settings(), table.rules().stream().map(change).toList()));
    return new Scheme(name, text, meaning, changed, classes, band);
  }

  /** The product rule has no weights. */
  public boolean hasWeights() {
    return settings.rule() == Rule.SUM;
  }

  public String name() {
    return name;
  }

  /** Every class that it can give: the scored ones in the file's order, then the others. */
  public List<EchoClass> classes() {
    return classes;
  }

  /** The bands that its memberships were made for. */
  public List<Band> bands() {
    return settings.bands();
  }

  /** The band whose table this is; empty if one table serves them all. */
  public Optional<Band> tableBand() {
    return tables.values().stream().distinct().count() == 1 ? Optional.empty() : Optional.of(band);
  }

  /** Those bands in words, such as "S and C". */
  public String bandNames() {
    return bands().stream().map(Band::name).collect(Collectors.joining(" and "));
  }

  public Preparation preparation() {
    return settings.preparation();
  }

  public boolean usesVelocity() {
    return inputsAtAnyBand().anyMatch(Input.SPEED::equals);
  }

  public boolean usesTemperature() {
    return settings.looksAloft()
        || settings.coldHail() == ColdHail.DRY
        || judgesGroundByColumn()
        || inputsAtAnyBand().anyMatch(Input::isHeight);
  }

  public boolean judgesGroundByColumn() {
    return settings.groundHail() == GroundHail.COLUMN;
  }

  private Stream<Input> inputsAtAnyBand() {
    return tables.keySet().stream().flatMap(band -> at(band).inputs().stream());
  }

  /** The inputs for which some class has a membership. */
  public List<Input> scoredInputs() {
    return rules.stream()
        .flatMap(rule -> rule.terms().stream())
        .map(ClassRule.Term::input)
        .distinct()
        .sorted()
        .toList();
  }

  /** Empty if the class is not scored on that input. */
  public Optional<Membership> membership(EchoClass echoClass, Input input) {
    return term(echoClass, input).map(ClassRule.Term::membership);
  }

  /** What that membership becomes below the freezing level; empty if it stays as it is. */
  public Optional<Membership> meltedMembership(EchoClass echoClass, Input input) {
    return term(echoClass, input).map(ClassRule.Term::melted);
  }

  private Optional<ClassRule.Term> term(EchoClass echoClass, Input input) {
    return rules.stream()
        .filter(rule -> rule.echoClass().equals(echoClass))
        .flatMap(rule -> rule.terms().stream())
        .filter(term -> term.input() == input)
        .findFirst();
  }

  /**
   * A digest of what the user chose. Names for people, colours and layout do not count, nor do the
   * improvements to a built-in scheme since its first release: the method's version tells those.
   */
  public String fingerprint() {
    try {
      byte[] bytes = meaning.getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }

  String text() {
    return text;
  }

  SchemeSettings settings() {
    return settings;
  }

  List<ClassRule> rules() {
    return rules;
  }

  byte unclassifiedIndex() {
    return (byte) rules.size();
  }

  byte nonWeatherIndex() {
    return (byte) (rules.size() + 1);
  }

  /** Every input that is scored or tested, and ZH. */
  Set<Input> inputs() {
    Set<Input> inputs = EnumSet.of(Input.ZH);
    inputs.addAll(scoredInputs());
    rules.stream()
        .flatMap(rule -> Stream.concat(rule.vetoes().stream(), rule.yields().stream()))
        .flatMap(veto -> veto.conditions().stream())
        .forEach(condition -> inputs.add(condition.input()));
    if (rules.stream()
            .flatMap(rule -> rule.terms().stream())
            .anyMatch(term -> term.melted() != null)
        || settings.coldHail() == ColdHail.DRY) {
      inputs.add(Input.HEIGHT);
    }
    return inputs;
  }
}
