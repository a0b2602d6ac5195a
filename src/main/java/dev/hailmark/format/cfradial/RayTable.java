package dev.hailmark.format.cfradial;

import dev.hailmark.format.Limits;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.MomentSource;
import dev.hailmark.format.outline.StrayRays;
import dev.hailmark.format.outline.SweepList;
import dev.hailmark.format.outline.SweepOutline;
import dev.hailmark.format.tree.Coding;
import dev.hailmark.format.tree.Group;
import dev.hailmark.format.tree.Numbers;
import dev.hailmark.format.tree.PackedMoment;
import dev.hailmark.format.tree.Variable;
import dev.hailmark.format.values.BlankedRays;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The rays of a group: of a whole file in CfRadial 1, and of one sweep in CfRadial 2. */
final class RayTable {
  /** A ray that is flagged as between sweeps still counts if it is this near the fixed angle. */
  private static final double ON_TARGET_DEG = 1;

  private static final String BETWEEN_SWEEPS = "in rays between sweeps";

  private final double[] azimuths;
  private final double[] elevations;
  private final double[] times;
  private final double[] transitions;
  private final double[] powers;
  private final Optional<CfTime> clock;
  private final Optional<Instant> reference;
  private final GateLayout gates;
  private final Map<Quantity, FieldNames.Choice> fields;
  private final Map<Quantity, Numbers> read = new EnumMap<>(Quantity.class);

  /**
   * A sweep as the file declares it.
   *
   * @param position among the sweeps of its group
   * @param lastRay inclusive
   * @param fixedAngleDeg NaN if the file has none
   */
  record SweepRays(int position, int firstRay, int lastRay, String mode, double fixedAngleDeg) {}

  /** Times count from {@code reference} if their units name no date. */
  RayTable(Group group, Optional<Instant> reference, ReadOptions options)
      throws UnreadableException {
    this.reference = reference;
    azimuths = CfValues.degrees(group, "azimuth");
    elevations =
        Arrays.stream(CfValues.degrees(group, "elevation")).map(Sweeps::elevation).toArray();
    if (elevations.length != azimuths.length) {
      throw UnreadableException.damaged(
          "It does not have an azimuth and an elevation for each ray");
    }
    times = CfValues.numbers(group, "time");
    clock = CfTime.ofUnits(CfValues.units(group, "time"), reference);
    transitions = CfValues.numbers(group, "antenna_transition");
    powers = CfValues.numbers(group, "measured_transmit_power_h");
    gates = new GateLayout(group, azimuths.length);
    List<Variable> candidates = new ArrayList<>();
    for (Variable variable : group.variables().values()) {
      if (gates.areIn(variable)) {
        candidates.add(variable);
      }
    }
    fields = FieldNames.choose(candidates, options.fields());
  }

  int rays() {
    return azimuths.length;
  }

  /** Adds nothing for a sweep without rays. */
  void addSweep(int index, SweepRays span, SweepList sweeps) throws UnreadableException {
    Limits.check(span.lastRay() - span.firstRay() + 1, Limits.RAYS_PER_SWEEP, "rays in a sweep");
    int[] aimed =
        IntStream.rangeClosed(span.firstRay(), span.lastRay())
            .filter(ray -> Double.isFinite(azimuths[ray] + elevations[ray]))
            .toArray();
    int[] unaimed = without(IntStream.rangeClosed(span.firstRay(), span.lastRay()), aimed);
    if (unaimed.length > 0) {
      sweeps
          .losses()
          .addDefect(
              "Sweep " + index + " has rays without angles, which are left out: " + unaimed.length);
    }
    addStrays(unaimed, "in rays without angles", sweeps);
    ScanMode mode = mode(span.mode(), aimed);
    double[] held = mode == ScanMode.RHI ? azimuths : elevations;
    double fixedDeg =
        Math.abs(span.fixedAngleDeg()) <= 360 && mode != ScanMode.VERTICAL
            ? span.fixedAngleDeg()
            : Sweeps.median(pick(held, aimed));
    int[] rays =
        Arrays.stream(aimed)
            .filter(
                ray ->
                    !(ray < transitions.length && transitions[ray] == 1)
                        || Math.abs(Math.IEEEremainder(held[ray] - fixedDeg, 360)) <= ON_TARGET_DEG)
            .toArray();
    addStrays(without(Arrays.stream(aimed), rays), BETWEEN_SWEEPS, sweeps);
    if (rays.length == 0) {
      return;
    }
    PackedMoment.Layout layout = gates.layout(rays, fields.values());
    DoubleSummaryStatistics when =
        Arrays.stream(times.length == rays() ? pick(times, rays) : new double[0])
            .filter(Double::isFinite)
            .summaryStatistics();
    sweeps.add(
        new SweepOutline(
            index,
            time(when.getMin()),
            time(when.getMax()),
            mode,
            mode == ScanMode.RHI ? Sweeps.azimuth(fixedDeg) : Sweeps.elevation(fixedDeg),
            Sweeps.rays(mode, pick(azimuths, rays), pick(elevations, rays)),
            gates.axis(span.position(), rays, layout.gates()),
            sources(layout),
            BlankedRays.byPower(
                powers.length == rays() ? pick(powers, rays) : new double[0], rays.length)));
  }

  /** Notes the rays that the file puts in no sweep. */
  void addRaysOutside(List<SweepRays> spans, SweepList sweeps) throws UnreadableException {
    BitSet outside = new BitSet();
    outside.set(0, rays());
    spans.forEach(
        span -> outside.clear(span.firstRay(), Math.max(span.firstRay(), span.lastRay() + 1)));
    addStrays(outside.stream().toArray(), BETWEEN_SWEEPS, sweeps);
  }

  private void addStrays(int[] rays, String why, SweepList sweeps) throws UnreadableException {
    int[] stored = Arrays.stream(rays).filter(gates::isStored).toArray();
    if (stored.length > 0) {
      PackedMoment.Layout layout = gates.layout(stored, fields.values());
      sweeps.add(new StrayRays(why, stored.length, layout.gates(), sources(layout)));
    }
  }

  /** {@code kept} is in order. */
  private static int[] without(IntStream rays, int[] kept) {
    return rays.filter(ray -> Arrays.binarySearch(kept, ray) < 0).toArray();
  }

  private Map<Quantity, MomentSource> sources(PackedMoment.Layout layout)
      throws UnreadableException {
    Map<Quantity, MomentSource> sources = new EnumMap<>(Quantity.class);
    for (Map.Entry<Quantity, FieldNames.Choice> field : fields.entrySet()) {
      Variable variable = field.getValue().variable();
      MomentSource source = () -> moment(field.getKey(), field.getValue(), layout);
      sources.put(
          field.getKey(),
          source.describedAs(
              variable.name(),
              variable.text("long_name"),
              variable.text("standard_name"),
              variable.text("comment")));
    }
    return sources;
  }

  private Instant time(double sinceOrigin) throws UnreadableException {
    return clock
        .flatMap(units -> units.at(sinceOrigin))
        .or(() -> reference)
        .orElseThrow(() -> UnreadableException.damaged("It gives no time that can be read"));
  }

  /** Any mode but the usual ones is told by how the antenna moved. */
  private ScanMode mode(String stated, int[] rays) {
    String mode = stated.toLowerCase(Locale.ROOT);
    if (mode.contains("rhi") || mode.equals("elevation_surveillance")) {
      return ScanMode.RHI;
    }
    if (mode.startsWith("vert")) {
      return ScanMode.VERTICAL;
    }
    return mode.matches("azimuth_surveillance|sector|.*ppi")
        ? Sweeps.modeAt(Sweeps.median(pick(elevations, rays)))
        : Sweeps.modeByMotion(pick(azimuths, rays), pick(elevations, rays));
  }

  private PackedMoment moment(
      Quantity quantity, FieldNames.Choice field, PackedMoment.Layout layout)
      throws UnreadableException {
    Numbers numbers = read.get(quantity);
    if (numbers == null) {
      numbers = CfValues.stored(field.variable());
      if (gates.isTransposed(field.variable())) {
        numbers = numbers.transposed((int) field.variable().shape()[0]);
      }
      read.put(quantity, numbers);
    }
    Coding coding = CfValues.coding(field.variable(), quantity, numbers.type());
    return new PackedMoment(
        numbers,
        coding,
        layout.within(numbers.size()),
        CfValues.unitsOf(field.variable()),
        field.rank());
  }

  private static double[] pick(double[] values, int[] rays) {
    return Arrays.stream(rays).mapToDouble(ray -> values[ray]).toArray();
  }
}
