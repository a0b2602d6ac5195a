package dev.hailmark.pipeline;

/** The options that {@code classify} and the {@code radar} source share, without their dashes. */
public final class OptionNames {
  public static final String SITES = "sites";
  public static final String FROM = "from";
  public static final String TO = "to";
  public static final String MONTHS = "months";
  public static final String SCHEME = "scheme";
  public static final String GATES = "gates";
  public static final String SWEEPS = "sweeps";
  public static final String FREEZING_LEVEL = "freezing-level";
  public static final String ZDR_OFFSET = "zdr-offset";
  public static final String PHASE = "phase";
  public static final String ATTENUATION = "attenuation";
  public static final String TERRAIN = "terrain";
  public static final String RAIN_RELATION = "rain-relation";
  public static final String MAX_GAP = "max-gap";
  public static final String MAX_ELEVATION = "max-elevation";
  public static final String BAND = "band";
  public static final String SITE_ID = "site-id";
  public static final String FIELD = "field";

  private OptionNames() {}
}
