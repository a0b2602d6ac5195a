package dev.hailmark.export;

import dev.hailmark.classify.Scheme;
import dev.hailmark.climate.gis.NetcdfLayout;
import dev.hailmark.format.cfradial.ExportNotes;
import dev.hailmark.format.cfradial.ExportNotes.SweepNote;
import dev.hailmark.pipeline.MethodVersion;
import dev.hailmark.pipeline.VolumeContext;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.PhaseDirection;
import dev.hailmark.terrain.SiteTerrain;
import dev.hailmark.text.Amounts;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** All of an export but its fields: the attributes and coordinates of CfRadial 1.4, section 4. */
final class CfRadialHeader {
  private static final String TEXT = "string_length";
  private static final int TEXT_BYTES = 32;

  /** Less of a circle than this is a sector. */
  private static final double FULL_CIRCLE_DEG = 350;

  private final NetcdfLayout layout = new NetcdfLayout();
  private final VolumeContext context;
  private final Volume volume;
  private final RayGrid grid;
  private final List<Sweep> sweeps;

  private CfRadialHeader(VolumeContext context, RayGrid grid) {
    this.context = context;
    this.grid = grid;
    volume = context.volume();
    sweeps = grid.sweeps();
  }

  static NetcdfLayout of(VolumeContext context, Scheme scheme, RayGrid grid) {
    CfRadialHeader header = new CfRadialHeader(context, grid);
    header.layout.dimension("time", grid.rows());
    header.layout.dimension("range", grid.range().gates());
    header.layout.dimension("sweep", grid.sweeps().size());
    header.layout.dimension(TEXT, TEXT_BYTES);
    header.describeFile(scheme);
    header.describeSettings(scheme);
    header.describeRadar();
    header.describeSweeps();
    header.describeRays();
    return header.layout;
  }

  private void describeFile(Scheme scheme) {
    text("Conventions", "CF/Radial");
    text("version", "1.4");
    text("title", (volume.isSimulated() ? "SIMULATED radar" : "Radar") + " volume with classes");
    text("institution", "");
    text("references", "");
    text("source", volume.format());
    text("history", "Classified by hailmark with the scheme " + scheme.name());
    text("comment", "The dual-pol sweeps of one volume.");
    text("instrument_name", volume.site().id());
    text("site_name", volume.site().id());
    text("scan_name", Objects.requireNonNullElse(volume.scanPattern(), ""));
    text("platform_is_mobile", "false");
    text("n_gates_vary", "false");
    text("simulated", Boolean.toString(volume.isSimulated()));
    Instant end = sweeps.stream().map(Sweep::time).max(Comparator.naturalOrder()).orElseThrow();
    layout.ints("volume_number", "", new int[] {0}, "long_name", "data_volume_index_number");
    word("time_coverage_start", volume.time().toString());
    word("time_coverage_end", end.truncatedTo(ChronoUnit.SECONDS).toString());
    word("platform_type", "fixed");
    word("instrument_type", "radar");
    word("primary_axis", "axis_z");
  }

  private void describeSettings(Scheme scheme) {
    layout.global(ExportNotes.METHOD_VERSION, MethodVersion.CURRENT);
    text("hailmark_scheme", scheme.name());
    text("hailmark_scheme_fingerprint", scheme.fingerprint());
    layout.global("hailmark_freezing_level_m", context.heights().freezingM());
    layout.global("hailmark_minus20_level_m", context.heights().minus20M());
    text("hailmark_freezing_level_source", context.heights().source());
    layout.global("hailmark_zdr_offset_db", context.corrections().zdrOffsetDb());
    boolean falls = context.corrections().phase() == PhaseDirection.FALLING;
    text("hailmark_phase", falls ? "falling" : "rising");
    SiteTerrain terrain = context.terrain();
    text("hailmark_terrain", terrain == null ? "none" : terrain.name());
    text(ExportNotes.EXTENT, volume.extent().name());
    layout.global(
        ExportNotes.DEFECTS,
        volume.defects().stream().map(Amounts::printable).collect(Collectors.joining("\n")));
    if (Double.isFinite(volume.lowestExpectedDeg())) {
      layout.global(ExportNotes.LOWEST_EXPECTED, volume.lowestExpectedDeg());
    }
  }

  private void describeRadar() {
    scalar("latitude", volume.site().latDeg(), "degrees_north");
    scalar("longitude", volume.site().lonDeg(), "degrees_east");
    scalar("altitude", volume.site().altitudeM(), "meters");
    // Only the band is known, and a frequency would be made up.
    if (volume.band() != null) {
      text(ExportNotes.BAND, volume.band().name());
    }
    Calibration known = volume.calibration();
    known.systemPhaseDeg().ifPresent(value -> layout.global(ExportNotes.SYSTEM_PHASE, value));
    known.zdrBiasDb().ifPresent(value -> layout.global(ExportNotes.RADAR_ZDR_BIAS, value));
    known.noiseAt1KmDbz().ifPresent(value -> layout.global(ExportNotes.NOISE, value));
    known.beamWidthDeg().ifPresent(value -> scalar("radar_beam_width_v", value, "degrees"));
  }

  private void describeSweeps() {
    int[] positions = IntStream.range(0, sweeps.size()).toArray();
    // xradar names its groups by position and lists them by this, so it must have no gaps.
    layout.ints("sweep_number", "sweep", positions, "long_name", "sweep_index_number_0_based");
    layout.texts(
        "sweep_mode",
        "sweep " + TEXT,
        sweeps.stream().map(CfRadialHeader::modeOf).toList(),
        "long_name",
        "scan_mode_for_sweep");
    numbers(
        "fixed_angle",
        "sweep",
        sweeps.stream().mapToDouble(Sweep::fixedAngleDeg).toArray(),
        "ray_target_fixed_angle",
        "degrees");
    layout.ints(
        "sweep_start_ray_index",
        "sweep",
        Arrays.stream(positions).map(grid::firstRow).toArray(),
        "long_name",
        "index_of_first_ray_in_sweep");
    layout.ints(
        "sweep_end_ray_index",
        "sweep",
        Arrays.stream(positions).map(at -> grid.firstRow(at + 1) - 1).toArray(),
        "long_name",
        "index_of_last_ray_in_sweep");
    for (SweepNote note : SweepNote.values()) {
      double[] values = sweeps.stream().mapToDouble(sweep -> valueOf(note, sweep)).toArray();
      if (note.units.equals("1")) {
        int[] whole = Arrays.stream(values).mapToInt(value -> (int) value).toArray();
        layout.ints(note.variable, "sweep", whole, "long_name", note.longName);
      } else {
        numbers(note.variable, "sweep", values, note.longName, note.units);
      }
    }
  }

  private double valueOf(SweepNote note, Sweep sweep) {
    return switch (note) {
      case NUMBER -> sweep.index();
      case FIRST_GATE -> sweep.range().firstGateM();
      case GATE_SPACING -> sweep.range().spacingM();
      case GATES -> sweep.range().gates();
      case RAY_STEP -> sweep.rays().stepDeg();
      case PHASE_PERIOD -> sweep.phasePeriodDeg();
      case ZH_CORRECTED -> context.cameCorrected(sweep, Quantity.ZH) ? 1 : 0;
      case ZDR_CORRECTED -> context.cameCorrected(sweep, Quantity.ZDR) ? 1 : 0;
    };
  }

  private void describeRays() {
    double[] seconds =
        byRay((sweep, ray) -> Duration.between(volume.time(), sweep.time()).toMillis() / 1e3);
    // The rays' own times are not kept. xradar, when it writes, drops those that share one.
    Arrays.setAll(seconds, row -> seconds[row] + row * 1e-6);
    layout.doubles(
        "time",
        "time",
        seconds,
        "standard_name",
        "time",
        "long_name",
        "time at which the ray's sweep began",
        "comment",
        "A microsecond is added for each earlier ray, so that no two are equal.",
        "units",
        "seconds since " + volume.time(),
        "calendar",
        "gregorian");
    RangeAxis range = grid.range();
    layout.doubles(
        "range",
        "range",
        IntStream.range(0, range.gates()).mapToDouble(range::rangeM).toArray(),
        "standard_name",
        "projection_range_coordinate",
        "long_name",
        "range_to_measurement_volume",
        "units",
        "meters",
        "axis",
        "radial_range_coordinate",
        "spacing_is_constant",
        "true",
        "meters_to_center_of_first_gate",
        range.firstGateM(),
        "meters_between_gates",
        range.spacingM());
    double[] azimuths = byRay((sweep, ray) -> sweep.rays().azimuthDeg()[ray]);
    numbers("azimuth", "time", azimuths, "azimuth_angle_from_true_north", "degrees");
    double[] elevations = byRay((sweep, ray) -> sweep.rays().elevationDeg()[ray]);
    numbers("elevation", "time", elevations, "elevation_angle_from_horizontal_plane", "degrees");
  }

  private double[] byRay(ToDoubleBiFunction<Sweep, Integer> value) {
    return sweeps.stream()
        .flatMapToDouble(
            sweep ->
                IntStream.range(0, sweep.rays().count())
                    .mapToDouble(ray -> value.applyAsDouble(sweep, ray)))
        .toArray();
  }

  private static String modeOf(Sweep sweep) {
    return switch (sweep.mode()) {
      case RHI -> "rhi";
      case VERTICAL -> "vertical_pointing";
      case PPI ->
          sweep.rays().count() * sweep.rays().stepDeg() < FULL_CIRCLE_DEG
              ? "sector"
              : "azimuth_surveillance";
    };
  }

  private void text(String attribute, String value) {
    layout.global(attribute, Amounts.printable(value));
  }

  private void word(String name, String value) {
    layout.texts(name, TEXT, List.of(value), "long_name", name);
  }

  private void scalar(String name, double value, String units) {
    numbers(name, "", new double[] {value}, name, units);
  }

  private void numbers(
      String name, String dimension, double[] values, String longName, String units) {
    layout.doubles(name, dimension, values, "long_name", longName, "units", units);
  }
}
