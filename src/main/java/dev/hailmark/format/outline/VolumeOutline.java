package dev.hailmark.format.outline;

import dev.hailmark.format.Header;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Volume;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * All that a file says of its volume, short of the gates. It is read once.
 *
 * @param station see {@link Header.Piece}
 */
public record VolumeOutline(
    String format,
    Site site,
    String station,
    HeaderTimes statedTimes,
    String scanPattern,
    Optional<Band> band,
    Calibration calibration,
    SweepList sweeps,
    Amendment amendment) {

  /** What a file says of its volume that can be applied only to the decoded sweeps. */
  public interface Amendment {
    Volume apply(Volume read) throws UnreadableException;
  }

  /** Of a file that tells no more of its radar than the width of its beam, or else NaN. */
  public VolumeOutline(
      String format,
      Site site,
      String station,
      HeaderTimes statedTimes,
      String scanPattern,
      Optional<Band> band,
      double beamWidthDeg,
      SweepList sweeps) {
    this(
        format,
        site,
        station,
        statedTimes,
        scanPattern,
        band,
        Calibration.UNKNOWN.withBeamWidth(beamWidthDeg),
        sweeps,
        read -> read);
  }

  /** Any such file may be a piece: nothing in it says that the radar made no other sweeps. */
  Header header(String fileName) throws UnreadableException {
    Instant time = settleTimes(fileName);
    List<SweepOutline> cuts = sweeps.cuts();
    Instant end = cuts.stream().map(SweepOutline::end).max(Comparator.naturalOrder()).orElseThrow();
    return new Header(
        site.id(),
        time,
        new Header.Piece(station, cuts.stream().map(SweepOutline::mark).toList(), end, null));
  }

  Volume read(String fileName, ReadOptions options) throws UnreadableException {
    Instant time = settleTimes(fileName);
    Volume volume =
        new Volume(
            format,
            site,
            time,
            scanPattern.isEmpty() ? null : scanPattern,
            band.orElse(null),
            calibration,
            sweeps.read(options),
            sweeps.extent(),
            List.of());
    return sweeps
        .losses()
        .addedTo(amendment.apply(volume).expectingSweepAt(sweeps.lowestPlannedDeg()));
  }

  /** Returns the volume's time, and mends those of its sweeps. */
  private Instant settleTimes(String fileName) throws UnreadableException {
    if (sweeps.cuts().isEmpty()) {
      throw sweeps
          .losses()
          .firstDefect()
          .map(UnreadableException::damaged)
          .orElseGet(() -> UnreadableException.notDualPol("It has no rays"));
    }
    TimeVote vote = new TimeVote(statedTimes, sweeps.cuts(), fileName);
    if (!vote.isUnanimous()) {
      sweeps.losses().addFlag(QualityFlag.TIME_CONFLICT);
      sweeps.replaceAll(vote::mended);
    }
    return vote.time();
  }
}
