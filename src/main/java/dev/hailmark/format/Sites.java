package dev.hailmark.format;

import dev.hailmark.radar.Site;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Makes a site, with an id that is stable and stays text in a path, of what a file says. */
public final class Sites {
  /** Of the ids in one volume's files, a name comes before a number. */
  public static final Comparator<String> BEST_ID_FIRST =
      Comparator.comparing((String id) -> id.chars().filter(Character::isDigit).count())
          .thenComparing(Comparator.naturalOrder());

  private static final int LONGEST_ID = 40;
  private static final Pattern NOT_OF_A_NAME = Pattern.compile("[^\\p{L}\\p{N}_-]+");
  private static final Pattern EDGES = Pattern.compile("^[_-]+|(?<![_-])[_-]+$");

  /** What writers put where they have no name. */
  private static final Pattern NO_NAME =
      Pattern.compile("(?i)0*|none|null|nan|n_?a|unknown|undefined|not_?set|missing|radar|xradar");

  private Sites() {}

  /** Takes the first of the names that is one; without any, the id tells the position. */
  public static Site of(List<String> names, double latDeg, double lonDeg, double altitudeM) {
    double eastDeg = lonDeg > 180 && lonDeg <= 360 ? lonDeg - 360 : lonDeg;
    String id =
        names.stream()
            .map(name -> EDGES.matcher(NOT_OF_A_NAME.matcher(name).replaceAll("_")).replaceAll(""))
            .filter(name -> !NO_NAME.matcher(name).matches())
            .findFirst()
            .map(Sites::id)
            .orElseGet(() -> ofPosition(latDeg, eastDeg));
    return new Site(id, latDeg, eastDeg, altitudeM);
  }

  /** Spark and DuckDB would read a partition such as {@code site=06194} as a number. */
  private static String id(String name) {
    boolean isText =
        Character.isLetter(name.codePointAt(0)) && !name.matches("(?i)inf(inity)?|epoch");
    String id = isText ? name : "ID" + name;
    if (id.codePointCount(0, id.length()) <= LONGEST_ID) {
      return id;
    }
    String digest = String.format(Locale.ROOT, "-%08x", id.hashCode());
    return id.substring(0, id.offsetByCodePoints(0, LONGEST_ID - digest.length())) + digest;
  }

  /** In hundredths of a degree, such as {@code S3370E15121}. */
  private static String ofPosition(double latDeg, double lonDeg) {
    return String.format(
        Locale.ROOT,
        "%s%04d%s%05d",
        latDeg < 0 ? "S" : "N",
        Math.round(Math.min(Math.abs(latDeg), 99) * 100),
        lonDeg < 0 ? "W" : "E",
        Math.round(Math.min(Math.abs(lonDeg), 999) * 100));
  }
}
