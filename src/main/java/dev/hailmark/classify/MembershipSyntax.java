package dev.hailmark.classify;

import dev.hailmark.classify.SlidingTrapezoid.Corner;
import dev.hailmark.classify.syntax.SchemeLine;
import dev.hailmark.classify.syntax.SchemeText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads memberships, and the named curves of ZH that their corners may follow. */
final class MembershipSyntax {

  private static final Pattern CURVE_NAME = Pattern.compile("[a-z][a-z0-9_]*+");
  private static final Pattern ON_CURVE = Pattern.compile("([a-z][a-z0-9_]*+)([-+].+)?");
  private static final int STEEPEST_BETA = 100;

  private final Map<String, Corner> curves = new TreeMap<>();

  /** Takes a line such as {@code curve f1 = -0.5 2.5e-3 7.5e-4}. */
  void define(SchemeLine entry) {
    String name = entry.key().substring(SchemeText.CURVE.length());
    if (!CURVE_NAME.matcher(name).matches() || name.equals("inf")) {
      throw entry.fault(SchemeLine.quote(name) + " cannot name a curve");
    }
    List<Float> factors = entry.words().stream().map(entry::number).toList();
    if (factors.size() < 2 || factors.size() > 3) {
      throw entry.fault("a curve is 'a b' or 'a b c', for a + b ZH + c ZH^2");
    }
    curves.put(
        name, new Corner(factors.get(0), factors.get(1), factors.size() > 2 ? factors.get(2) : 0));
  }

  /** A line's membership, and then the one that follows its arrow, if it has one. */
  List<Membership> read(SchemeLine entry) {
    String[] parts = String.join(" ", entry.words()).split(" ?-> ?", -1);
    if (parts.length > 2) {
      throw entry.fault("a line has at most one ->, from the dry membership to the melted one");
    }
    return Arrays.stream(parts).map(part -> read(entry, List.of(part.split(" ", -1)))).toList();
  }

  private Membership read(SchemeLine entry, List<String> words) {
    List<String> numbers = words.subList(1, words.size());
    return switch (words.get(0)) {
      case "trapezoid" -> trapezoid(entry, numbers);
      case "beta" -> beta(entry, numbers);
      default ->
          throw entry.fault(
              "a membership begins with trapezoid or beta, not " + SchemeLine.quote(words.get(0)));
    };
  }

  private static Membership beta(SchemeLine entry, List<String> words) {
    List<Float> numbers = words.stream().map(entry::number).toList();
    if (numbers.size() != 3) {
      throw entry.fault("beta takes 3 numbers (centre, half-width, slope), not " + numbers.size());
    }
    Beta beta = new Beta(numbers.get(0), numbers.get(1), numbers.get(2));
    if (beta.halfWidth() <= 0 || beta.slope() <= 0 || beta.slope() > STEEPEST_BETA) {
      throw entry.fault("beta needs a half-width above 0, and a slope above 0 and at most 100");
    }
    return beta;
  }

  private Membership trapezoid(SchemeLine entry, List<String> words) {
    List<Corner> corners = words.stream().map(word -> corner(entry, word)).toList();
    if (corners.size() != 4) {
      throw entry.fault("a trapezoid takes 4 corners, not " + corners.size());
    }
    checkOrder(entry, corners, words);
    Corner x1 = corners.get(0);
    Corner x2 = corners.get(1);
    Corner x3 = corners.get(2);
    Corner x4 = corners.get(3);
    if (!isSide(x1, x2, Float.POSITIVE_INFINITY) || !isSide(x3, x4, Float.NEGATIVE_INFINITY)) {
      throw entry.fault("an open side is '-inf -inf' at the start or 'inf inf' at the end");
    }
    if (x1.equals(x4)) {
      throw entry.fault("the trapezoid has no width, so nothing would fit it");
    }
    return corners.stream().allMatch(Corner::isFixed)
        ? new Trapezoid(x1.constant(), x2.constant(), x3.constant(), x4.constant())
        : new SlidingTrapezoid(x1, x2, x3, x4);
  }

  private static boolean isSide(Corner from, Corner to, float wrongEnd) {
    boolean finite = Float.isFinite(from.constant()) && Float.isFinite(to.constant());
    return finite || (from.equals(to) && from.constant() != wrongEnd);
  }

  /** Corners on different curves change places with ZH, so only the others can be checked. */
  private static void checkOrder(SchemeLine entry, List<Corner> corners, List<String> words) {
    for (int later = 1; later < corners.size(); later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        Corner a = corners.get(earlier);
        Corner b = corners.get(later);
        if (a.linear() == b.linear() && a.square() == b.square() && a.constant() > b.constant()) {
          throw entry.fault(
              "corners must not fall, but " + words.get(later) + " follows " + words.get(earlier));
        }
      }
    }
  }

  private Corner corner(SchemeLine entry, String word) {
    if (word.equals("inf") || word.equals("-inf")) {
      return new Corner(
          word.equals("inf") ? Float.POSITIVE_INFINITY : Float.NEGATIVE_INFINITY, 0, 0);
    }
    Matcher onCurve = ON_CURVE.matcher(word);
    if (!onCurve.matches()) {
      return new Corner(entry.number(word) + 0f, 0, 0);
    }
    Corner curve = curves.get(onCurve.group(1));
    if (curve == null) {
      throw entry.fault(SchemeLine.quote(word) + " is neither a number nor a curve of this scheme");
    }
    return onCurve.group(2) == null ? curve : curve.plus(entry.number(onCurve.group(2)));
  }
}
