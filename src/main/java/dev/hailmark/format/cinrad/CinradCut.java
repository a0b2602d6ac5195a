package dev.hailmark.format.cinrad;

import dev.hailmark.format.Limits;
import dev.hailmark.format.Losses;
import dev.hailmark.format.RayAlignment;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.values.BlankedRays;
import dev.hailmark.format.values.CodedMoment;
import dev.hailmark.format.values.NamedMoment;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rays of one cut, as they are read. */
final class CinradCut {
  /** Codes below this are no values: 0 is below threshold, and the rest were not observed. */
  static final int FIRST_VALUE_CODE = 5;

  /** The moment codes to take, the preferred first: as measured, unfiltered, corrected. */
  private static final Map<Quantity, List<Integer>> CODES =
      Map.of(
          Quantity.ZH, List.of(2, 1, 32),
          Quantity.ZDR, List.of(7, 35),
          Quantity.PHIDP, List.of(10),
          Quantity.RHOHV, List.of(9),
          Quantity.VELOCITY, List.of(3, 33));

  /** Zc and ZDRc. */
  private static final Set<Integer> CORRECTED_FOR_ATTENUATION = Set.of(32, 35);

  private final Preamble preamble;
  private final int index;
  private final List<RayHeader> rays = new ArrayList<>();
  private final List<Map<Integer, CodedMoment.RayCodes>> moments = new ArrayList<>();

  CinradCut(Preamble preamble, int index) {
    this.preamble = preamble;
    this.index = index;
  }

  static boolean isWanted(int code) {
    return CODES.values().stream().anyMatch(codes -> codes.contains(code));
  }

  void add(RayHeader ray, Map<Integer, CodedMoment.RayCodes> byCode) throws UnreadableException {
    Limits.check(rays.size() + 1, Limits.RAYS_PER_SWEEP, "rays or more in a sweep");
    rays.add(ray);
    moments.add(byCode);
  }

  RayHeader lastRay() {
    return rays.get(rays.size() - 1);
  }

  /** Above the elevation limit it has no moments. */
  Sweep sweep(ReadOptions options, Limits.Budget budget, Losses losses) throws UnreadableException {
    ScanMode mode = preamble.mode(index);
    Map<Quantity, CodedMoment> coded = new EnumMap<>(Quantity.class);
    if (options.admits(mode, preamble.fixedAngleDeg(index))) {
      CODES.forEach(
          (quantity, codes) -> first(codes).ifPresent(code -> coded.put(quantity, moment(code))));
    }
    CodedMoment velocity = coded.remove(Quantity.VELOCITY);
    int gates = coded.values().stream().mapToInt(CinradCut::gates).max().orElse(0);
    RangeAxis dopplerRange =
        preamble.range(index, Quantity.VELOCITY, velocity == null ? 0 : gates(velocity));
    RangeAxis range = gates == 0 ? dopplerRange : preamble.range(index, Quantity.ZH, gates);
    budget.addSweep(rays.size(), range.gates());
    Map<Quantity, Moment> all = new EnumMap<>(Quantity.class);
    coded.forEach((quantity, moment) -> all.put(quantity, named(quantity, moment)));
    if (velocity != null && options.velocity() == ReadOptions.Velocity.READ) {
      all.put(Quantity.VELOCITY, RayAlignment.onto(range, velocity, dopplerRange));
    }
    CodedMoment zh = coded.get(Quantity.ZH);
    Sweep sweep =
        new Sweep(
            index,
            rays.get(0).time(),
            mode,
            preamble.fixedAngleDeg(index),
            Sweeps.rays(
                mode,
                rays.stream().mapToDouble(RayHeader::azimuthDeg).toArray(),
                rays.stream().mapToDouble(RayHeader::elevationDeg).toArray()),
            range,
            all,
            360,
            zh == null ? new BitSet() : zh.unobserved(gates, FIRST_VALUE_CODE));
    BitSet blanked = new BitSet();
    IntStream.range(0, rays.size()).filter(ray -> rays.get(ray).blanked()).forEach(blanked::set);
    return BlankedRays.marked(sweep, blanked, losses);
  }

  private NamedMoment named(Quantity quantity, CodedMoment codes) {
    NamedMoment moment =
        new NamedMoment(codes, 0, quantity == Quantity.PHIDP ? "degrees" : "", Double.NaN, 0);
    return first(CODES.getOrDefault(quantity, List.of()))
            .filter(CORRECTED_FOR_ATTENUATION::contains)
            .isPresent()
        ? moment.correctedForAttenuation()
        : moment;
  }

  private Optional<Integer> first(List<Integer> codes) {
    return codes.stream()
        .filter(code -> moments.stream().anyMatch(ray -> ray.containsKey(code)))
        .findFirst();
  }

  private CodedMoment moment(int code) {
    List<CodedMoment.@Nullable RayCodes> byRay = new ArrayList<>();
    moments.forEach(ray -> byRay.add(ray.get(code)));
    return new CodedMoment(byRay, ByteOrder.LITTLE_ENDIAN);
  }

  private static int gates(CodedMoment moment) {
    return moment.rays().stream().mapToInt(ray -> ray == null ? 0 : ray.count()).max().orElse(0);
  }
}
