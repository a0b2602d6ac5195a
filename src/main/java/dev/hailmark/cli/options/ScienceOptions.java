package dev.hailmark.cli.options;

import dev.hailmark.pipeline.OptionNames;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how gates are classified. */
public final class ScienceOptions {
  @Option(
      names = "--scheme",
      paramLabel = "NAME|FILE",
      order = 20,
      description =
          "cao2005-screened (default), cao2005-product, cao2005-sum, cao2005-beta, park2009, or a scheme file.")
  private @Nullable String scheme;

  @Option(
      names = "--gates",
      paramLabel = "WHICH",
      order = 21,
      description =
          "The gates to store: all, weather (default), hail or none. The other tables are the same for each.")
  private @Nullable String gates;

  @Option(
      names = "--freezing-level",
      paramLabel = "SOURCE",
      order = 22,
      description =
          "A height above sea level (4200m, 4.2km, 13800ft), a file or folder of CSV heights, soundings, GRIB or ERA5, hrrr, gfs or estimate. Default: auto, which is hrrr for the public archive and else a rough estimate.")
  private @Nullable String freezingLevel;

  @Option(
      names = "--zdr-offset",
      paramLabel = "DB|CSV|auto",
      order = 23,
      description =
          "The radar's ZDR bias, which is subtracted: a number (default: 0), a CSV by site and date, or auto to measure it.")
  private @Nullable String zdrOffset;

  @Option(
      names = "--terrain",
      paramLabel = "SOURCE",
      order = 24,
      description =
          "The ground's heights, for beam blockage: a file or folder of SRTM tiles or GeoTIFF, public or none. Default: auto, which is the public tiles for the public archive and else none.")
  private @Nullable String terrain;

  @Option(
      names = "--rain-relation",
      paramLabel = "KIND",
      order = 25,
      description = "The drop sizes that rain rates assume: continental (default) or tropical.")
  private @Nullable String rainRelation;

  @Mixin private MomentOptions moments = new MomentOptions();

  /** By {@link OptionNames name}; null where not given. */
  public Map<String, @Nullable String> values() {
    Map<String, @Nullable String> values = new HashMap<>();
    values.put(OptionNames.SCHEME, scheme);
    values.put(OptionNames.GATES, gates);
    values.put(OptionNames.FREEZING_LEVEL, freezingLevel);
    values.put(OptionNames.ZDR_OFFSET, zdrOffset);
    values.put(OptionNames.TERRAIN, terrain);
    values.put(OptionNames.RAIN_RELATION, rainRelation);
    values.putAll(moments.values());
    return values;
  }
}
