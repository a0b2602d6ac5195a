package dev.hailmark.store;

import dev.hailmark.archive.IdentifiedPart;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.Refusal.Verdict;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.format.Formats;
import dev.hailmark.format.pieces.SweepSet;
import dev.hailmark.health.FlagSummary;
import dev.hailmark.health.VolumeHealth;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.pipeline.MethodVersion;
import dev.hailmark.product.ClassCount;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Omission;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.Json;
import dev.hailmark.store.parquet.ProductRows;
import dev.hailmark.store.parquet.VolumeColumn;
import dev.hailmark.store.parquet.gates.GateFile;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A row of {@code volumes}. */
public final class VolumeRow {

  /** The values of {@code sweeps_read}. */
  public static final String LOWEST_SWEEPS = "lowest";

  private static final String ALL_SWEEPS = "all";

  static final Refusal LOST =
      new Refusal(Verdict.TRY_AGAIN, "The store lost some of its rows; classify its file again");

  private static final Set<VolumeColumn> IDENTITY =
      Set.of(
          VolumeColumn.SOURCE,
          VolumeColumn.VOLUME_TIME,
          VolumeColumn.SOURCE_BYTES,
          VolumeColumn.SOURCE_VERSION,
          VolumeColumn.SOURCE_PARTS);

  private final Map<VolumeColumn, Object> values = new EnumMap<>(VolumeColumn.class);

  private final List<IdentifiedPart> pieces;

  private VolumeRow(List<IdentifiedPart> pieces) {
    this.pieces = pieces;
  }

  /** Of the volumes that may have rows in the other tables. */
  public static Set<Instant> volumeTimes(Collection<VolumeRow> rows) {
    return rows.stream()
        .filter(VolumeRow::isVolume)
        .map(row -> Objects.requireNonNull(row.time()))
        .collect(Collectors.toSet());
  }

  @Nullable Object[] values() {
    return Arrays.stream(VolumeColumn.values()).map(values::get).toArray();
  }

  static VolumeRow read(@Nullable Object[] stored) {
    VolumeRow row = new VolumeRow(List.of());
    int index = 0;
    for (VolumeColumn column : VolumeColumn.values()) {
      row.set(column, stored[index++]);
    }
    // Format 1 had none of these columns.
    row.values.putIfAbsent(VolumeColumn.READER_VERSION, 1);
    if (row.status().isStored()) {
      row.values.putIfAbsent(VolumeColumn.METHOD_VERSION, MethodVersion.FIRST);
      row.values.putIfAbsent(VolumeColumn.SWEEPS_READ, ALL_SWEEPS);
    }
    return row;
  }

  /** Stands for a volume of which a commit still knows the time, and nothing else. */
  static VolumeRow lost(String lostFile, Instant time) {
    return new VolumeRow(List.of())
        .set(VolumeColumn.SOURCE, lostFile + "#" + time)
        .set(VolumeColumn.VOLUME_TIME, time)
        .set(VolumeColumn.SOURCE_BYTES, 0L)
        .set(VolumeColumn.SOURCE_VERSION, "")
        .refused(LOST);
  }

  public static VolumeRow refused(VolumeFiles candidate, Refusal refusal) {
    return of(candidate).refused(refusal);
  }

  /** The row of the same source once it is no longer stored. */
  public VolumeRow refused(Refusal refusal) {
    VolumeRow row = new VolumeRow(pieces);
    IDENTITY.forEach(column -> row.set(column, values.get(column)));
    VolumeStatus status =
        refusal.verdict() == Verdict.SKIPPED ? VolumeStatus.SKIPPED : VolumeStatus.FAILED;
    return row.set(VolumeColumn.STATUS, ProductRows.word(status))
        .set(VolumeColumn.REASON, refusal.reason())
        .set(VolumeColumn.READER_VERSION, Formats.READER_VERSION)
        .set(VolumeColumn.WILL_RETRY, refusal.verdict() == Verdict.TRY_AGAIN);
  }

  public static VolumeRow observed(
      VolumeFiles candidate,
      ClassifiedVolume observation,
      @Nullable GateFile gates,
      List<EchoClass> classes) {
    Volume volume = observation.volume();

    boolean sound = volume.defects().isEmpty();
    return of(candidate)
        .set(VolumeColumn.STATUS, ProductRows.word(sound ? VolumeStatus.OK : VolumeStatus.PARTIAL))
        .set(VolumeColumn.REASON, sound ? null : String.join("; ", volume.defects()))
        .set(VolumeColumn.WILL_RETRY, false)
        .set(VolumeColumn.METHOD_VERSION, MethodVersion.CURRENT)
        .set(VolumeColumn.READER_VERSION, Formats.READER_VERSION)
        .set(VolumeColumn.FORMAT, volume.format())
        .set(VolumeColumn.LAT, volume.site().latDeg())
        .set(VolumeColumn.LON, volume.site().lonDeg())
        .set(VolumeColumn.ALTITUDE_M, volume.site().altitudeM())
        .set(VolumeColumn.SCAN_PATTERN, volume.scanPattern())
        .set(VolumeColumn.BAND, volume.band() == null ? null : volume.band().name())
        .set(VolumeColumn.STORED_GATES, gates == null ? 0 : gates.rows())
        .set(VolumeColumn.FREEZING_LEVEL_M, observation.heights().freezingM())
        .set(VolumeColumn.MINUS20_LEVEL_M, observation.heights().minus20M())
        .set(VolumeColumn.FREEZING_LEVEL_SOURCE, observation.heights().source())
        .set(VolumeColumn.ZDR_OFFSET_DB, observation.zdrOffsetDb())
        .set(VolumeColumn.TERRAIN, observation.terrain())
        .set(VolumeColumn.RADAR_ZDR_BIAS_DB, volume.calibration().zdrBiasDb().orElse(Double.NaN))
        .set(VolumeColumn.DUAL_POL_SWEEPS, observation.dualPolSweeps())
        .set(
            VolumeColumn.SWEEPS_READ,
            volume.extent() == Volume.Extent.LOWEST_ALONE ? LOWEST_SWEEPS : ALL_SWEEPS)
        .setOmissions(volume.omissions())
        .setHealth(observation.health())
        .setProducts(observation.products(), classes);
  }

  private VolumeRow setOmissions(List<Omission> omissions) {
    return set(
            VolumeColumn.LEFT_OUT_SWEEPS, (int) Omission.total(omissions, Omission.Counted.SWEEPS))
        .set(VolumeColumn.LEFT_OUT_GATES, Omission.total(omissions, Omission.Counted.GATES))
        .set(VolumeColumn.LEFT_OUT, omissions.isEmpty() ? null : Omission.describeAll(omissions));
  }

  private VolumeRow setHealth(VolumeHealth health) {
    return set(VolumeColumn.QUALITY, QualityFlag.encode(health.flags()))
        .set(VolumeColumn.ZDR_ERROR_DB, health.zdrErrorDb().orElse(Double.NaN))
        .set(VolumeColumn.MELTING_LAYER_M, health.meltingLayerM().orElse(Double.NaN));
  }

  private VolumeRow setProducts(VolumeProducts products, List<EchoClass> classes) {
    set(VolumeColumn.MEASURED_GATES, count(products, classes, echo -> true));
    set(VolumeColumn.WEATHER_GATES, count(products, classes, EchoClass::isWeather));
    set(VolumeColumn.HAIL_GATES, count(products, classes, EchoClass::isHail));
    set(VolumeColumn.PROFILE_AREA_KM2, products.profiles().areaKm2());
    set(VolumeColumn.SYSTEM_PHASE_DEG, products.systemPhaseDeg().orElse(Double.NaN));
    VolumeProducts.ZdrBias bias = products.zdrBias();
    if (bias != null) {
      set(VolumeColumn.ZDR_BIAS_DB, bias.biasDb());
      set(VolumeColumn.ZDR_BIAS_METHOD, bias.method());
      set(VolumeColumn.ZDR_BIAS_GATES, bias.gates());
    }
    VolumeProducts.Surface surface = products.surface();
    if (surface != null) {
      set(VolumeColumn.SURFACE_ELEVATION, surface.elevationDeg());
      set(
          VolumeColumn.SURFACE_ELEVATIONS,
          surface.elevationsDeg().stream()
              .map(angleDeg -> String.format(Locale.ROOT, "%.2f", angleDeg))
              .collect(Collectors.joining(" ")));
      set(VolumeColumn.FOOTPRINT, surface.footprint().encode());
    }
    return this;
  }

  private static long count(
      VolumeProducts products, List<EchoClass> classes, Predicate<EchoClass> wanted) {
    Set<String> names =
        classes.stream().filter(wanted).map(EchoClass::name).collect(Collectors.toSet());
    return products.classCounts().stream()
        .filter(count -> names.contains(count.className()))
        .mapToLong(ClassCount::gates)
        .sum();
  }

  private static VolumeRow of(VolumeFiles candidate) {
    boolean oneFile = candidate.parts().size() == 1 && candidate.parts().get(0).files().size() == 1;
    return new VolumeRow(candidate.pieces())
        .set(VolumeColumn.SOURCE, candidate.source())
        .set(VolumeColumn.VOLUME_TIME, candidate.slot() == null ? null : candidate.slot().time())
        .set(VolumeColumn.SOURCE_BYTES, candidate.bytes())
        .set(VolumeColumn.SOURCE_VERSION, candidate.version())
        .set(VolumeColumn.SOURCE_PARTS, oneFile ? null : Json.text(candidate.parts()));
  }

  private VolumeRow set(VolumeColumn column, @Nullable Object value) {
    if (value != null) {
      values.put(column, value);
    }
    return this;
  }

  private Object required(VolumeColumn column) {
    return Objects.requireNonNull(values.get(column), () -> "A row of volumes lacks " + column);
  }

  public String source() {
    return (String) required(VolumeColumn.SOURCE);
  }

  public @Nullable Instant time() {
    return (Instant) values.get(VolumeColumn.VOLUME_TIME);
  }

  public VolumeStatus status() {
    return VolumeStatus.valueOf(((String) required(VolumeColumn.STATUS)).toUpperCase(Locale.ROOT));
  }

  public @Nullable String reason() {
    return (String) values.get(VolumeColumn.REASON);
  }

  public @Nullable String band() {
    return (String) values.get(VolumeColumn.BAND);
  }

  public boolean hasEstimatedFreezingLevel() {
    return TemperatureHeights.ESTIMATE.equals(values.get(VolumeColumn.FREEZING_LEVEL_SOURCE));
  }

  public FlagSummary flags(String site) {
    return FlagSummary.of(
        site,
        (String) values.get(VolumeColumn.QUALITY),
        1,
        numberOrNan(VolumeColumn.ZDR_ERROR_DB),
        numberOrNan(VolumeColumn.MELTING_LAYER_M) - numberOrNan(VolumeColumn.FREEZING_LEVEL_M));
  }

  private double numberOrNan(VolumeColumn column) {
    return values.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** Whether it is stored, and not by a release before {@code class_profiles}. */
  boolean hasProfiles() {
    return values.containsKey(VolumeColumn.PROFILE_AREA_KM2);
  }

  public long measuredGates() {
    return (Long) values.getOrDefault(VolumeColumn.MEASURED_GATES, 0L);
  }

  public long storedGates() {
    return (Long) values.getOrDefault(VolumeColumn.STORED_GATES, 0L);
  }

  /** Whether it is stored, and was classified by an earlier method than today's. */
  public boolean isOfOlderMethod() {
    return values.get(VolumeColumn.METHOD_VERSION) instanceof Integer version
        && version < MethodVersion.CURRENT;
  }

  public boolean isRefusedAs(Refusal refusal) {
    return refusal.reason().equals(reason());
  }

  /** Those that were classified; empty if the upper ones were not read. */
  public OptionalInt sweepCount() {
    return values.get(VolumeColumn.DUAL_POL_SWEEPS) instanceof Integer sweeps
            && !LOWEST_SWEEPS.equals(values.get(VolumeColumn.SWEEPS_READ))
        ? OptionalInt.of(sweeps)
        : OptionalInt.empty();
  }

  public boolean isOfOlderReader() {
    return (Integer) required(VolumeColumn.READER_VERSION) < Formats.READER_VERSION;
  }

  /** Whether it is stored, or was until the store lost some of its rows. The others stay. */
  public boolean isVolume() {
    return status().isStored() || isLost();
  }

  public boolean isLost() {
    return isRefusedAs(LOST);
  }

  public long bytes() {
    return (Long) required(VolumeColumn.SOURCE_BYTES);
  }

  public String version() {
    return (String) required(VolumeColumn.SOURCE_VERSION);
  }

  public boolean willRetry() {
    return (Boolean) required(VolumeColumn.WILL_RETRY);
  }

  /** The parts of a volume that was spread over several files; else none. */
  public List<Part> spreadParts() {
    return values.get(VolumeColumn.SOURCE_PARTS) instanceof String json
        ? List.of(Json.read(json.getBytes(StandardCharsets.UTF_8), Part[].class).orElseThrow())
        : List.of();
  }

  /** See {@link VolumeFiles#pieces}. They outlast the files. */
  public List<IdentifiedPart> pieces() {
    return pieces;
  }

  public VolumeRow withPieces(List<IdentifiedPart> known) {
    VolumeRow row = new VolumeRow(known);
    row.values.putAll(values);
    return row;
  }

  public SweepSet sweeps() {
    return IdentifiedPart.sweeps(pieces);
  }

  /** Whether each of its files is among these, and is as it was when it was read. */
  public boolean isMadeOnlyOf(Set<Part> parts) {
    List<Part> own =
        parts.stream()
            .filter(part -> partUris().contains(part.uri()))
            .sorted(Comparator.comparing(Part::uri))
            .toList();
    return !own.isEmpty() && VolumeFiles.version(own).equals(version());
  }

  public Set<String> partUris() {
    List<Part> parts = spreadParts();
    return parts.isEmpty()
        ? Set.of(source())
        : parts.stream().map(Part::uri).collect(Collectors.toSet());
  }

  /** The radar of a stored volume. */
  public Site site(String id) {
    return new Site(
        id,
        (Double) required(VolumeColumn.LAT),
        (Double) required(VolumeColumn.LON),
        (Double) required(VolumeColumn.ALTITUDE_M));
  }

  /** What a stored volume's results depend on besides its files and the store's settings. */
  public Conditions conditions() {
    return new Conditions(
        (Double) required(VolumeColumn.FREEZING_LEVEL_M),
        (Double) required(VolumeColumn.MINUS20_LEVEL_M),
        (String) required(VolumeColumn.FREEZING_LEVEL_SOURCE),
        (Double) required(VolumeColumn.ZDR_OFFSET_DB),
        (String) values.get(VolumeColumn.TERRAIN));
  }

  /** By its columns. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VolumeRow row && values.equals(row.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  /** The values looked up for one volume in the user's temperature, offset and terrain files. */
  public record Conditions(
      double freezingM,
      double minus20M,
      String source,
      double zdrOffsetDb,
      @Nullable String terrain) {}
}
