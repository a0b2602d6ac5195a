package dev.hailmark.radar;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One decoded scan of one radar.
 *
 * @param format the format's name, for people
 * @param time the header's time, in whole seconds
 * @param band null if neither the file nor the user says
 * @param sweeps the cuts that were read, in the file's order
 * @param extent whether the top of the volume is among {@code sweeps}
 * @param defects what was lost, in a meteorologist's words; any makes the volume partial
 * @param omissions how much of its files is not classified, whether lost or of no use
 * @param flags what its reader found amiss
 * @param lowestExpectedDeg the lowest elevation that the radar is known to scan; else infinite
 */
public record Volume(
    String format,
    Site site,
    Instant time,
    @Nullable String scanPattern,
    @Nullable Band band,
    Calibration calibration,
    List<Sweep> sweeps,
    Extent extent,
    List<String> defects,
    List<Omission> omissions,
    Set<QualityFlag> flags,
    double lowestExpectedDeg) {

  /** Half a beam, and the steps in which angles are coded. */
  private static final double NEAR_THE_LOWEST_DEG = 0.55;

  /** A volume of which nothing is left out, and no more is expected. */
  public Volume(
      String format,
      Site site,
      Instant time,
      @Nullable String scanPattern,
      @Nullable Band band,
      Calibration calibration,
      List<Sweep> sweeps,
      Extent extent,
      List<String> defects) {
    this(
        format,
        site,
        time,
        scanPattern,
        band,
        calibration,
        sweeps,
        extent,
        defects,
        List.of(),
        Set.of(),
        Double.POSITIVE_INFINITY);
  }

  /** The same volume with more that was lost. */
  public Volume withDefects(List<String> more) {
    List<String> all = Stream.concat(defects.stream(), more.stream()).distinct().toList();
    return with(sweeps, more.isEmpty() ? extent : Extent.CUT_SHORT, all, lowestExpectedDeg);
  }

  public Volume withFindings(List<Omission> allOmissions, Set<QualityFlag> allFlags) {
    return new Volume(
        format,
        site,
        time,
        scanPattern,
        band,
        calibration,
        sweeps,
        extent,
        defects,
        allOmissions,
        allFlags,
        lowestExpectedDeg);
  }

  /** The same volume, of a radar that is known to scan this elevation. */
  public Volume expectingSweepAt(double elevationDeg) {
    return elevationDeg < lowestExpectedDeg ? with(sweeps, extent, defects, elevationDeg) : this;
  }

  public Volume lowestAlone(List<Sweep> lowest) {
    return with(lowest, Extent.LOWEST_ALONE, defects, lowestExpectedDeg);
  }

  public Volume withSweeps(List<Sweep> others, Extent reach) {
    return with(others, reach, defects, lowestExpectedDeg);
  }

  public boolean isSimulated() {
    return format.contains("simulated");
  }

  public Volume withoutSweeps() {
    return with(List.of(), extent, defects, lowestExpectedDeg);
  }

  public List<Sweep> dualPolSweeps() {
    return sweeps.stream().filter(Sweep::isDualPol).toList();
  }

  /** Whether its lowest sweep looks over what the radar usually shows of the surface. */
  public boolean lacksLowSweeps() {
    return dualPolSweeps().stream()
        .filter(sweep -> sweep.mode() == ScanMode.PPI)
        .mapToDouble(Sweep::fixedAngleDeg)
        .min()
        .stream()
        .anyMatch(lowestDeg -> looksOver(lowestDeg, lowestExpectedDeg));
  }

  /** Whether a sweep is too high to stand for a radar's lowest. */
  public static boolean looksOver(double elevationDeg, double lowestExpectedDeg) {
    return elevationDeg > lowestExpectedDeg + NEAR_THE_LOWEST_DEG;
  }

  private Volume with(List<Sweep> cuts, Extent reach, List<String> lost, double lowestDeg) {
    return new Volume(
        format,
        site,
        time,
        scanPattern,
        band,
        calibration,
        cuts,
        reach,
        lost,
        omissions,
        flags,
        lowestDeg);
  }

  /** How much of the scan is at hand. */
  public enum Extent {
    /** Every cut that the radar made, as far as the file tells. */
    WHOLE,
    /** Cuts are lacking: lost with the file's end, or left out by an elevation limit. */
    CUT_SHORT,
    /** Only the cuts that show the surface, since no storm is in them. */
    LOWEST_ALONE
  }
}
