package dev.hailmark.product.profile;

import java.util.List;

/** A volume's rows of {@code class_profiles} and {@code moment_histograms}. */
public record VolumeProfiles(List<ClassArea> classAreas, List<MomentBin> momentBins) {
  /** The ground under all its gates. What lies under two sweeps counts twice. */
  public double areaKm2() {
    return classAreas.stream().mapToDouble(ClassArea::areaKm2).sum();
  }
}
