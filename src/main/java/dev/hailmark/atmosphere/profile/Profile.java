package dev.hailmark.atmosphere.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Temperature against height at one place and time, and the isotherms that it implies. */
public final class Profile {
  public static final double ZERO_CELSIUS_K = 273.15;
  public static final double GRAVITY_M_S2 = 9.80665;

  /** Dry air's gas constant over gravity, for the hypsometric equation. */
  private static final double METRES_PER_KELVIN = 287.05 / GRAVITY_M_S2;

  /** Higher up, the stratosphere warms past -20 C again. */
  private static final double HIGHEST_LEVEL_M = 20_000;

  /** A sounding that ends lower may have missed a warm layer. */
  private static final double LEAST_TOP_M = 3000;

  /** No station stands higher, so a profile that starts there has lost its lower part. */
  private static final double HIGHEST_BASE_M = 5000;

  private record Level(double pressureHpa, double heightM, double celsius) {
    boolean hasHeight() {
      return !Double.isNaN(heightM);
    }
  }

  private final List<Level> levels = new ArrayList<>();

  /** NaN stands for missing. A level that is not usable is passed over. */
  public void add(double pressureHpa, double heightM, double celsius) {
    if (isUsable(pressureHpa, heightM, celsius)) {
      levels.add(new Level(pressureHpa, heightM, celsius));
    }
  }

  /** A level needs a temperature, and a height or a pressure. */
  public static boolean isUsable(double pressureHpa, double heightM, double celsius) {
    return isAirTemperature(celsius) && (pressureHpa > 0 || !Double.isNaN(heightM));
  }

  public static boolean isAirTemperature(double celsius) {
    return celsius > -150 && celsius < 80;
  }

  /** Empty if the profile is too short to show its freezing level. */
  public Optional<Isotherms> isotherms() {
    List<Level> upward =
        withHeights().stream()
            .filter(level -> level.heightM > -2000 && level.heightM <= HIGHEST_LEVEL_M)
            .sorted(Comparator.comparingDouble(Level::heightM))
            .toList();
    if (upward.size() < 2) {
      return Optional.empty();
    }
    Level base = upward.get(0);
    Level top = upward.get(upward.size() - 1);
    if (top.celsius > 0
        || top.heightM < LEAST_TOP_M
        || (base.celsius < 0 && base.heightM > HIGHEST_BASE_M)) {
      return Optional.empty();
    }
    return Optional.of(new Isotherms(crossingM(upward, 0), crossingM(upward, -20)));
  }

  /**
   * The highest crossing, since that is where falling ice begins to melt. Beyond either end the
   * standard lapse rate continues the profile.
   */
  private static double crossingM(List<Level> upward, double celsius) {
    int warm = upward.size() - 1;
    while (warm >= 0 && upward.get(warm).celsius < celsius) {
      warm--;
    }
    Level from = upward.get(Math.max(warm, 0));
    if (warm < 0 || warm == upward.size() - 1) {
      return from.heightM + (from.celsius - celsius) / Isotherms.LAPSE_RATE_C_PER_M;
    }
    Level to = upward.get(warm + 1);
    return from.heightM
        + (to.heightM - from.heightM) * (from.celsius - celsius) / (from.celsius - to.celsius);
  }

  /** Older soundings give heights only at the standard pressures; the rest follow from those. */
  private List<Level> withHeights() {
    List<Level> known = new ArrayList<>(levels.stream().filter(Level::hasHeight).toList());
    if (known.size() == levels.size()) {
      return known;
    }
    List<Level> byPressure =
        levels.stream()
            .filter(level -> level.pressureHpa > 0)
            .sorted(Comparator.comparingDouble(Level::pressureHpa).reversed())
            .toList();
    for (int i = 0; i < byPressure.size(); i++) {
      if (byPressure.get(i).hasHeight()) {
        integrate(byPressure, i, -1, known);
        for (int anchor = i; anchor < byPressure.size(); ) {
          anchor = integrate(byPressure, anchor, 1, known);
        }
        break;
      }
    }
    return known;
  }

  /** Gives heights to the levels next to one that has its own, and returns where it stopped. */
  private static int integrate(List<Level> byPressure, int anchor, int step, List<Level> into) {
    Level last = byPressure.get(anchor);
    int i = anchor + step;
    for (; i >= 0 && i < byPressure.size() && !byPressure.get(i).hasHeight(); i += step) {
      Level next = byPressure.get(i);
      double meanK = ZERO_CELSIUS_K + (last.celsius + next.celsius) / 2;
      double riseM = METRES_PER_KELVIN * meanK * Math.log(last.pressureHpa / next.pressureHpa);
      last = new Level(next.pressureHpa, last.heightM + riseM, next.celsius);
      into.add(last);
    }
    return i;
  }
}
