package dev.hailmark.format.uf;

import com.google.common.collect.Maps;
import dev.hailmark.format.Limits;
import dev.hailmark.format.Losses;
import dev.hailmark.format.RayAlignment;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.CodedField;
import dev.hailmark.format.outline.MomentNames;
import dev.hailmark.format.outline.SweepOutline;
import dev.hailmark.format.uf.UfRecord.UfField;
import dev.hailmark.format.values.CodedMoment;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.ScanMode;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rays of one sweep, as they are read. */
final class UfSweep {
  /** CZ is cleared of clutter, and DZ and ZT are not. */
  private static final MomentNames NAMES =
      MomentNames.of("CZ DZ ZH DB ZT", "DR ZD", "RH RO", "VR VE VF");

  private static final Set<Integer> PPI_MODES = Set.of(1, 4, 8);
  private static final int RHI_MODE = 3;

  private record UfRay(UfRecord header, Map<String, UfField> fields) {}

  private final List<UfRay> rays = new ArrayList<>();

  boolean goesOnWith(UfRecord record) {
    return record.sweep() == first().sweep() && record.volume() == first().volume();
  }

  void add(UfRecord record, Map<String, UfField> fields) throws UnreadableException {
    UfRay last = rays.isEmpty() ? null : rays.get(rays.size() - 1);
    if (last != null
        && record.continuesRay()
        && record.rayNumber() == last.header().rayNumber()
        && Collections.disjoint(fields.keySet(), last.fields().keySet())) {
      last.fields().putAll(fields);
    } else {
      Limits.check(rays.size() + 1, Limits.RAYS_PER_SWEEP, "rays or more in a sweep");
      rays.add(new UfRay(record, fields));
    }
  }

  UfRecord first() {
    return rays.get(0).header();
  }

  Stream<UfRecord> records() {
    return rays.stream().map(UfRay::header);
  }

  double beamWidthDeg() {
    return rays.get(0).fields().values().stream()
        .mapToDouble(UfRecord.UfField::beamWidthDeg)
        .max()
        .orElse(Double.NaN);
  }

  Optional<Band> band() {
    return rays.get(0).fields().values().stream()
        .flatMap(field -> Band.ofWavelengthM(field.wavelengthCm() / 100).stream())
        .findFirst();
  }

  SweepOutline outline(int index, ReadOptions options, UfTables tables, Losses losses)
      throws UnreadableException {
    List<Instant> times = records().flatMap(ray -> ray.time().stream()).sorted().toList();
    if (times.isEmpty()) {
      throw UnreadableException.damaged("It has no date and time");
    }
    double[] azimuths = records().mapToDouble(UfRecord::azimuthDeg).toArray();
    double[] elevations = records().mapToDouble(UfRecord::elevationDeg).toArray();
    ScanMode mode = mode(azimuths, elevations);
    double heldDeg = Sweeps.median(mode == ScanMode.RHI ? azimuths : elevations);
    boolean statesAngle =
        first().sweepMode() == RHI_MODE
            || (mode == ScanMode.PPI && PPI_MODES.contains(first().sweepMode()));
    double fixedDeg = statesAngle ? first().fixedAngleDeg().orElse(heldDeg) : heldDeg;
    Map<String, RangeAxis> axes = axes();
    RangeAxis longest =
        axes.values().stream()
            .max(Comparator.comparingInt(RangeAxis::gates))
            .orElseThrow(() -> UnreadableException.damaged("It has no fields"));
    return new SweepOutline(
        index,
        times.get(0),
        times.get(times.size() - 1),
        mode,
        mode == ScanMode.RHI ? Sweeps.azimuth(fixedDeg) : Sweeps.elevation(fixedDeg),
        Sweeps.rays(mode, azimuths, elevations),
        longest,
        NAMES.choose(
            Maps.transformEntries(axes, Map::entry),
            options,
            (field, rank) -> () -> moment(field.getKey(), field.getValue(), rank, tables, losses)),
        new BitSet());
  }

  private ScanMode mode(double[] azimuths, double[] elevations) {
    if (first().sweepMode() == RHI_MODE) {
      return ScanMode.RHI;
    }
    return PPI_MODES.contains(first().sweepMode())
        ? Sweeps.modeAt(Sweeps.median(elevations))
        : Sweeps.modeByMotion(azimuths, elevations);
  }

  /** For each field the first ray's geometry, with as many gates as its longest ray. */
  private Map<String, RangeAxis> axes() throws UnreadableException {
    Map<String, RangeAxis> axes = new TreeMap<>();
    for (UfRay ray : rays) {
      ray.fields()
          .forEach(
              (name, field) ->
                  axes.merge(
                      name,
                      field.range(),
                      (known, next) ->
                          RayAlignment.isAligned(known, next) && next.gates() > known.gates()
                              ? next
                              : known));
      Limits.check(axes.size(), UfRecord.MOST_FIELDS, "fields or more in a sweep");
    }
    return axes;
  }

  private CodedField moment(String name, RangeAxis range, int rank, UfTables tables, Losses losses)
      throws UnreadableException {
    ByteBuffer file = first().file();
    List<CodedMoment.@Nullable RayCodes> codes = new ArrayList<>();
    for (UfRay ray : rays) {
      UfField field = ray.fields().get(name);
      if (field != null && RayAlignment.isAligned(field.range(), range)) {
        codes.add(
            new CodedMoment.RayCodes(
                file.array(),
                file.arrayOffset() + field.data(),
                field.range().gates(),
                tables.values(field)));
        continue;
      }
      codes.add(null);
      if (field != null) {
        losses.addDefect(
            "The ranges of " + name + " change within a sweep, and those rays are left out");
        losses.addGates(
            field.range().gates(),
            "of " + name + " at other ranges than in the rest of their sweep");
      }
    }
    return new CodedField(
        new CodedMoment(codes, file.order()), range, rank, Double.NaN, codes.size());
  }
}
