package dev.hailmark.climate.output;

import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.INT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How often each class, and each value of a moment, occurs at each height. */
public final class ClassTables {
  /** The area and the share are null if no volume of that month has profiles. */
  public record Frequency(
      String site,
      int month,
      int heightBandM,
      String className,
      double gateHours,
      @Nullable Double areaHoursKm2,
      @Nullable Double share)
      implements Serializable {}

  /** An edge is null at an open end. */
  public record CfadBin(
      String site,
      String moment,
      int heightBandM,
      @Nullable Double low,
      @Nullable Double high,
      double areaHoursKm2,
      double share)
      implements Serializable {}

  public static final OutputTable<Frequency> CLASS_FREQUENCY =
      OutputTable.<Frequency>named("class_frequency")
          .with("site", TEXT, Frequency::site)
          .with("month", INT, Frequency::month)
          .with("height_band_m", INT, Frequency::heightBandM)
          .with("class", TEXT, Frequency::className)
          .with("gate_hours", DOUBLE, Frequency::gateHours)
          .with("share", DOUBLE, Frequency::share)
          .with("area_hours_km2", DOUBLE, Frequency::areaHoursKm2);

  public static final OutputTable<CfadBin> CFAD =
      OutputTable.<CfadBin>named("cfad")
          .with("site", TEXT, CfadBin::site)
          .with("moment", TEXT, CfadBin::moment)
          .with("height_band_m", INT, CfadBin::heightBandM)
          .with("bin_low", DOUBLE, CfadBin::low)
          .with("bin_high", DOUBLE, CfadBin::high)
          .with("area_hours_km2", DOUBLE, CfadBin::areaHoursKm2)
          .with("share", DOUBLE, CfadBin::share);

  private ClassTables() {}
}
