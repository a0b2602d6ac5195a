package dev.hailmark.format;

import dev.hailmark.format.values.NamedMoment;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Makes one volume of its decoded files. */
final class VolumeMerger {
  private static final double SAME_PLACE_M = 1000;

  private final List<Volume> pieces = new ArrayList<>();

  /**
   * Keeps the piece, unless a sound one has all of its sweeps: a copy must not use up the limits.
   */
  void add(Volume piece) throws UnreadableException {
    for (Volume known : pieces) {
      if (Place.of(known.site()).distanceM(Place.of(piece.site())) > SAME_PLACE_M) {
        throw UnreadableException.damaged(
            "Its files come from radars in different places that have one id; classify each"
                + " radar's files with a --site-id of their own");
      }
    }
    boolean isCopy = pieces.stream().anyMatch(known -> makesNeedless(known, piece));
    if (!isCopy) {
      pieces.replaceAll(known -> makesNeedless(piece, known) ? nameAndTimeOf(known) : known);
    }
    pieces.add(isCopy ? nameAndTimeOf(piece) : piece);
    if (pieces.size() > 1) {
      checkLimits();
    }
  }

  /** The sweeps in order of time, and the moments of each sweep together. */
  Volume merged() {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    List<Volume> ordered = pieces.stream().sorted(Comparator.comparing(Volume::time)).toList();
    Volume first = ordered.get(0);
    Losses losses = new Losses();
    ordered.forEach(losses::addAllOf);
    boolean hasTop = ordered.stream().anyMatch(piece -> piece.extent() == Volume.Extent.WHOLE);
    Volume volume =
        new Volume(
            first.format(),
            ordered.stream()
                .map(Volume::site)
                .min(Comparator.comparing(Site::id, Sites.BEST_ID_FIRST))
                .orElseThrow(),
            first.time(),
            first.scanPattern(),
            ordered.stream().map(Volume::band).filter(Objects::nonNull).findFirst().orElse(null),
            first.calibration(),
            SweepJoiner.joinAll(ordered.stream().map(Volume::sweeps).toList(), losses),
            hasTop ? Volume.Extent.WHOLE : Volume.Extent.CUT_SHORT,
            List.of());
    for (Volume piece : ordered) {
      volume = volume.expectingSweepAt(piece.lowestExpectedDeg());
    }
    return losses.addedTo(volume);
  }

  private static boolean makesNeedless(Volume sound, Volume other) {
    if (!sound.defects().isEmpty() || other.sweeps().isEmpty()) {
      return false;
    }
    List<Sweep> unmatched = new ArrayList<>(sound.sweeps());
    for (Sweep sweep : other.sweeps()) {
      Optional<Sweep> same =
          unmatched.stream().filter(own -> SweepJoiner.covers(own, sweep)).findFirst();
      if (same.isEmpty()) {
        return false;
      }
      unmatched.remove(same.get());
    }
    // What a damaged file of one moment has lost, a file of other moments does not make up for.
    return other.defects().isEmpty()
        || other.sweeps().stream().anyMatch(sweep -> !sweep.moments().isEmpty());
  }

  private static Volume nameAndTimeOf(Volume copy) {
    return new Volume(
        copy.format(),
        copy.site(),
        copy.time(),
        copy.scanPattern(),
        copy.band(),
        copy.calibration(),
        List.of(),
        copy.defects().isEmpty() ? copy.extent() : Volume.Extent.CUT_SHORT,
        List.of());
  }

  /** A sweep with one moment counts for a quarter, as four files make it up. */
  private void checkLimits() throws UnreadableException {
    Limits.Budget budget = new Limits.Budget();
    for (Sweep sweep : pieces.stream().flatMap(piece -> piece.sweeps().stream()).toList()) {
      budget.addGates(
          (long) sweep.rays().count()
              * sweep.range().gates()
              * Math.min(4, sweep.moments().size())
              / 4);
      for (Moment moment : sweep.moments().values()) {
        budget.addBytes(moment instanceof NamedMoment field ? field.bytes() : 0);
      }
    }
  }
}
