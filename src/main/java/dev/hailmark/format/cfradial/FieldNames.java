package dev.hailmark.format.cfradial;

import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.MomentNames;
import dev.hailmark.format.tree.Variable;
import dev.hailmark.radar.Quantity;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the variable for a moment: by a name that Py-ART, LROSE, ARM, xradar or a radar maker gives
 * to the measured field, then by standard name, and only then by the name of a corrected field.
 */
final class FieldNames {
  private record Names(List<String> measured, List<String> standard, List<String> corrected) {
    Names(String measured, String standard, String corrected) {
      this(words(measured), words(standard), words(corrected));
    }

    private static List<String> words(String text) {
      return List.of(text.split(" "));
    }
  }

  private static final Map<Quantity, Names> NAMES =
      Map.of(
          Quantity.ZH,
          new Names(
              "dbzh dbz reflectivity reflectivity_horizontal reflectivity_h ref zh dz dbzhc dbz_s"
                  + " db_dbz2 db_dbz z equivalent_reflectivity_factor uncorrected_reflectivity"
                  + " uncorrected_reflectivity_h unfiltered_reflectivity dbth th dbt dbz_tot zt"
                  + " total_power horizontal_reflectivity",
              "equivalent_reflectivity_factor_h radar_equivalent_reflectivity_factor_h"
                  + " equivalent_reflectivity_factor radar_equivalent_reflectivity_factor",
              "corrected_reflectivity corrected_reflectivity_horizontal cz dbzhcc dbzhc_f dbzh_clean"
                  + " attenuation_corrected_reflectivity_h"),
          Quantity.ZDR,
          new Names(
              "zdr differential_reflectivity diff_reflectivity dr zd zdrm zdr_s db_zdr2 db_zdr"
                  + " uncorrected_differential_reflectivity unfiltered_differential_reflectivity uzdr",
              "log_differential_reflectivity_hv radar_differential_reflectivity_hv",
              "corrected_differential_reflectivity zdrc zdrc_f"
                  + " attenuation_corrected_differential_reflectivity"),
          Quantity.PHIDP,
          new Names(
              MomentNames.PHIDP.toLowerCase(Locale.ROOT),
              "differential_phase_hv radar_differential_phase_hv radar_total_differential_phase_hv",
              "unfolded_differential_phase corrected_differential_phase proc_dp_phase_shift phidp_f"),
          Quantity.RHOHV,
          new Names(
              "rhohv cross_correlation_ratio cross_correlation_ratio_hv copol_correlation_coeff"
                  + " copol_coeff rho rh cc rhohv_s db_rhohv2 db_rhohv"
                  + " uncorrected_cross_correlation_ratio uncorrected_copol_correlation_coeff urhohv"
                  + " correlation_coefficient copolar_correlation_coefficient",
              "cross_correlation_ratio_hv radar_correlation_coefficient_hv",
              "corrected_cross_correlation_ratio rhohv_f"),
          Quantity.VELOCITY,
          new Names(
              "vradh vrad vel velocity mean_doppler_velocity vr ve v vel_s db_vel2 db_vel",
              "radial_velocity_of_scatterers_away_from_instrument"
                  + " radial_velocity_of_scatterers_away_from_instrument_h",
              "corrected_velocity vraddh vel_f"));

  /** Fields that often carry a moment's standard name without being that moment. */
  private static final Pattern OTHER_FIELD =
      Pattern.compile(
          ".*(texture|clut|noise|snr|simulated|bias|sdev|_vv?$|_hv_?x|_vertical).*|dbz_?v.*|zv|d?b?tv");

  private static final Pattern CORRECTED =
      Pattern.compile(".*((?<!un)corr(ected|$)|(?<!un)filtered|atten).*");

  /** What converters add to a name: separators, and a unit at its end. */
  private static final Pattern SPELLING = Pattern.compile("_(dbz|db|deg|degrees|rad|ms)$|[_ -]");

  private static final int BY_STANDARD_NAME = 100;
  private static final int BY_CORRECTED_NAME = 200;
  private static final int CORRECTED_BY_STANDARD_NAME = 300;
  private static final int BY_OTHER_SPELLING = 400;

  /** A variable for a moment; the lower its rank, the better. */
  record Choice(Variable variable, int rank) {}

  private FieldNames() {}

  /** A name from the user is the only one that counts for its moment. */
  static Map<Quantity, Choice> choose(List<Variable> fields, Map<Quantity, String> chosen)
      throws UnreadableException {
    Map<Quantity, Choice> choices = new EnumMap<>(Quantity.class);
    for (Variable field : fields) {
      for (Map.Entry<Quantity, Names> names : NAMES.entrySet()) {
        String wanted = chosen.get(names.getKey());
        int rank = wanted == null ? rank(field, names.getValue()) : rank(field, wanted);
        if (rank >= 0) {
          choices.merge(
              names.getKey(),
              new Choice(field, rank),
              (known, other) -> other.rank() < known.rank() ? other : known);
        }
      }
    }
    return choices;
  }

  private static int rank(Variable field, String wanted) {
    if (field.name().equals(wanted)) {
      return 0;
    }
    return field.name().equalsIgnoreCase(wanted) ? 1 : -1;
  }

  private static int rank(Variable field, Names names) throws UnreadableException {
    String name = field.name().toLowerCase(Locale.ROOT);
    String standardName = field.text("standard_name").toLowerCase(Locale.ROOT);
    int standard = names.standard().indexOf(standardName);
    // A name of one or two letters, such as RH or Z, means other things too.
    boolean contradicted =
        name.length() <= 2
            && standard < 0
            && standardName.matches(".*(humidity|height|altitude|wind).*");
    if (names.measured().contains(name) && !contradicted) {
      return names.measured().indexOf(name);
    }
    if (names.corrected().contains(name)) {
      return BY_CORRECTED_NAME + names.corrected().indexOf(name);
    }
    if (OTHER_FIELD.matcher(name).matches()) {
      return -1;
    }
    if (standard < 0) {
      int respelt =
          Stream.concat(names.measured().stream(), names.corrected().stream())
              .map(FieldNames::bare)
              .toList()
              .indexOf(bare(name));
      return respelt < 0 || contradicted ? -1 : BY_OTHER_SPELLING + respelt;
    }
    return standard
        + (CORRECTED.matcher(name).matches() ? CORRECTED_BY_STANDARD_NAME : BY_STANDARD_NAME);
  }

  private static String bare(String name) {
    return SPELLING.matcher(name).replaceAll("");
  }
}
