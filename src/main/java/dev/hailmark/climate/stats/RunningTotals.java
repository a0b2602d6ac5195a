package dev.hailmark.climate.stats;

import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.product.Cell;
import java.io.Serializable;
import java.util.List;

/** Running sums for one place and stretch of time. */
public final class RunningTotals implements Serializable {
  private static final long serialVersionUID = 1L;

  public long observedSeconds;
  double beamMetreSeconds;

  /** Terrain is known for a part of the observed time at most, so its sums have their own. */
  private long groundKnownSeconds;

  private double aboveGroundMetreSeconds;
  private long blockageKnownSeconds;
  private double blockedSeconds;

  long hailSeconds;
  public DayCounts days = DayCounts.NONE;

  /** The part of the observed time, and of the days, that lies in days seen only in part. */
  public long partDaySeconds;

  DayCounts partDays = DayCounts.NONE;

  /** Days on which both the classes and MESH find hail, and on which only one does. */
  public int agreedDays;

  public int classesOnlyDays;
  public int meshOnlyDays;

  /** The largest size of a hail day. */
  public float maxSizeMm = Float.NaN;

  public float maxMeshMm = Float.NaN;
  public double rainMm;
  double wetSeconds;
  public final double[] classSeconds;

  RunningTotals(int classCount) {
    classSeconds = new double[classCount];
  }

  /** Of a region, which has only observed time and hail days. */
  public static RunningTotals ofRegion(
      long observedSeconds, long partDaySeconds, List<CellSummary.HailDay> hailDays) {
    RunningTotals totals = new RunningTotals(0);
    for (CellSummary.HailDay day : hailDays) {
      totals.addDay(day.observedSeconds(), DayCounts.one(day.severe(), day.sizeMm()));
      totals.maxSizeMm = Cell.largerKnown(totals.maxSizeMm, day.sizeMm());
    }
    totals.observedSeconds = observedSeconds;
    totals.partDaySeconds = partDaySeconds;
    return totals;
  }

  /** The sum of tallies of different times, of which there is at least one. */
  static RunningTotals sum(Iterable<RunningTotals> parts) {
    RunningTotals sum = new RunningTotals(parts.iterator().next().classSeconds.length);
    parts.forEach(sum::add);
    return sum;
  }

  void add(RunningTotals other) {
    observedSeconds += other.observedSeconds;
    beamMetreSeconds += other.beamMetreSeconds;
    groundKnownSeconds += other.groundKnownSeconds;
    aboveGroundMetreSeconds += other.aboveGroundMetreSeconds;
    blockageKnownSeconds += other.blockageKnownSeconds;
    blockedSeconds += other.blockedSeconds;
    hailSeconds += other.hailSeconds;
    days = days.plus(other.days);
    agreedDays += other.agreedDays;
    classesOnlyDays += other.classesOnlyDays;
    meshOnlyDays += other.meshOnlyDays;
    partDaySeconds += other.partDaySeconds;
    partDays = partDays.plus(other.partDays);
    maxSizeMm = Cell.largerKnown(maxSizeMm, other.maxSizeMm);
    maxMeshMm = Cell.largerKnown(maxMeshMm, other.maxMeshMm);
    rainMm += other.rainMm;
    wetSeconds += other.wetSeconds;
    for (int index = 0; index < classSeconds.length; index++) {
      classSeconds[index] += other.classSeconds[index];
    }
  }

  /** Counts a day that is over, and whose time has been added already. */
  void addDay(long secondsSeen, DayCounts day) {
    days = days.plus(day);
    if (secondsSeen < HailCalendar.WHOLE_SHARE * HailCalendar.DAY_SECONDS) {
      partDaySeconds += secondsSeen;
      partDays = partDays.plus(day);
    }
  }

  void addBeam(TileBeams beams, int slot, long seconds) {
    beamMetreSeconds += (double) beams.heightM()[slot] * seconds;
    if (!Float.isNaN(beams.aboveGroundM()[slot])) {
      groundKnownSeconds += seconds;
      aboveGroundMetreSeconds += (double) beams.aboveGroundM()[slot] * seconds;
    }
    if (!Float.isNaN(beams.blockedShare()[slot])) {
      blockageKnownSeconds += seconds;
      blockedSeconds += (double) beams.blockedShare()[slot] * seconds;
    }
  }

  public double observedHours() {
    return (double) observedSeconds / CountingRules.HOUR_SECONDS;
  }

  public double hailHours() {
    return (double) hailSeconds / CountingRules.HOUR_SECONDS;
  }

  public double wetHours() {
    return wetSeconds / CountingRules.HOUR_SECONDS;
  }

  public double beamHeightM() {
    return beamMetreSeconds / observedSeconds;
  }

  /** NaN without terrain. */
  public double beamAboveGroundM() {
    return aboveGroundMetreSeconds / groundKnownSeconds;
  }

  /** NaN without terrain. */
  public double blockedShare() {
    return blockedSeconds / blockageKnownSeconds;
  }
}
