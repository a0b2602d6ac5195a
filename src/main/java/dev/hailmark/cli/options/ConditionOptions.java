package dev.hailmark.cli.options;

import dev.hailmark.pipeline.OptionNames;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what radar files do not, whatever the scheme is. */
public final class ConditionOptions {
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
          "The radar's ZDR bias, which is subtracted: a number (default: 0), a CSV by site and date, or, in classify, auto to measure it.")
  private @Nullable String zdrOffset;

  @Option(
      names = "--terrain",
      paramLabel = "SOURCE",
      order = 24,
      description =
          "The ground's heights, for beam blockage: a file or folder of SRTM tiles or GeoTIFF, public or none. Default: auto, which is the public tiles for the public archive and else none.")
  private @Nullable String terrain;

  @Option(
      names = "--phase",
      paramLabel = "WAY",
      order = 26,
      description =
          "Which way the radar's PHIDP goes through rain: rising, falling or auto (default), which looks at each volume.")
  private @Nullable String phase;

  @Option(
      names = "--attenuation",
      paramLabel = "WHAT",
      order = 27,
      description =
          "correct; none, for ZH and ZDR that are corrected already; or auto (default), which believes the file.")
  private @Nullable String attenuation;

  /** By {@link OptionNames name}; null where not given. */
  public Map<String, @Nullable String> values() {
    Map<String, @Nullable String> values = new HashMap<>();
    values.put(OptionNames.FREEZING_LEVEL, freezingLevel);
    values.put(OptionNames.ZDR_OFFSET, zdrOffset);
    values.put(OptionNames.TERRAIN, terrain);
    values.put(OptionNames.PHASE, phase);
    values.put(OptionNames.ATTENUATION, attenuation);
    return values;
  }
}
