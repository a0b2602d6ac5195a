package dev.hailmark.cli.options;

import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.text.InputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Picks the sweep that {@code plot} draws. */
final class SweepChoice {
  private static final double NEAR_DEG = 1;

  private SweepChoice() {}

  /** The sweep of that number; without one, the first of the lowest PPIs, or the first RHI. */
  static Sweep of(Volume volume, @Nullable Integer number) {
    List<Sweep> drawable =
        volume.sweeps().stream()
            .filter(sweep -> sweep.isDualPol() && sweep.mode() != ScanMode.VERTICAL)
            .toList();
    String name = volume.site().id() + " at " + volume.time();
    if (drawable.isEmpty()) {
      throw new InputException(name + " has only vertical scans, and plot draws PPIs and RHIs");
    }
    if (number == null) {
      return drawable.stream()
          .filter(sweep -> sweep.mode() == ScanMode.PPI)
          .min(
              Comparator.comparingLong((Sweep sweep) -> Math.round(sweep.fixedAngleDeg() * 10))
                  .thenComparingInt(Sweep::index))
          .orElse(drawable.get(0));
    }
    return drawable.stream()
        .filter(sweep -> sweep.index() == number)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    name
                        + " has no dual-pol PPI or RHI numbered "
                        + number
                        + ". Give --sweep one of "
                        + labels(drawable)));
  }

  /** Of a volume that has RHIs and no PPI, the one at an azimuth. */
  static Optional<Sweep> rhiInPlaceOfSection(Volume volume, double azimuthDeg) {
    List<Sweep> sweeps = volume.dualPolSweeps();
    List<Sweep> rhis = sweeps.stream().filter(sweep -> sweep.mode() == ScanMode.RHI).toList();
    if (rhis.isEmpty() || sweeps.stream().anyMatch(sweep -> sweep.mode() == ScanMode.PPI)) {
      return Optional.empty();
    }
    ToDoubleFunction<Sweep> offDeg =
        rhi -> Math.abs(Math.IEEEremainder(rhi.fixedAngleDeg() - azimuthDeg, 360));
    Sweep nearest = Collections.min(rhis, Comparator.comparingDouble(offDeg));
    if (offDeg.applyAsDouble(nearest) > NEAR_DEG) {
      throw new InputException(
          "%s at %s has no PPI, and no RHI at that azimuth. Give --sweep one of %s"
              .formatted(volume.site().id(), volume.time(), labels(rhis)));
    }
    return Optional.of(nearest);
  }

  private static String labels(List<Sweep> sweeps) {
    return sweeps.stream().map(SweepChoice::label).collect(Collectors.joining(", "));
  }

  private static String label(Sweep sweep) {
    return String.format(Locale.ROOT, "%d (%.1f°)", sweep.index(), sweep.fixedAngleDeg());
  }
}
