package dev.hailmark.format.outline;

import com.google.common.collect.Sets;
import dev.hailmark.format.Header;
import dev.hailmark.format.Losses;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.SweepJoiner;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.values.BlankedRays;
import dev.hailmark.format.values.NamedMoment;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Rays;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * A sweep whose moments are still in the file.
 *
 * @param blanked the rays that were not transmitted
 */
public record SweepOutline(
    int index,
    Instant start,
    Instant end,
    ScanMode mode,
    double fixedAngleDeg,
    Rays rays,
    RangeAxis range,
    Map<Quantity, MomentSource> sources,
    BitSet blanked) {

  SweepOutline during(Instant from, Instant to) {
    return new SweepOutline(index, from, to, mode, fixedAngleDeg, rays, range, sources, blanked);
  }

  Header.SweepMark mark() {
    return new Header.SweepMark(
        mode, fixedAngleDeg, start, Sets.newEnumSet(sources.keySet(), Quantity.class));
  }

  /** Above the elevation limit it comes without moments, so that it is still counted. */
  Sweep read(ReadOptions options, Losses losses) throws UnreadableException {
    List<Sweep> parts = new ArrayList<>();
    BitSet lost = new BitSet();

    for (Map.Entry<Quantity, MomentSource> source : sources.entrySet()) {
      Quantity quantity = source.getKey();
      boolean isVelocity = quantity == Quantity.VELOCITY;
      if (!options.admits(mode, fixedAngleDeg)
          || (isVelocity && options.velocity() == ReadOptions.Velocity.SKIP)) {
        continue;
      }
      StoredMoment moment = source.getValue().read();
      BitSet unobserved = moment.lost();
      if (!unobserved.isEmpty()) {
        losses.addDefect("Part of " + quantity + " in sweep " + index + " is damaged");
      }
      if (!isVelocity) {
        lost.or(unobserved);
      }
      if (quantity == Quantity.ZH) {
        unobserved.or(moment.unobserved());
        // Where another moment is impossible, the gate counts as one that lacks it.
        losses.addGates(
            moment.impossible().cardinality(),
            "with an impossible value outside the file's valid range");
      }
      NamedMoment field =
          source.getValue().isCorrectedForAttenuation()
              ? moment.field().correctedForAttenuation()
              : moment.field();
      parts.add(part(moment.range(range), Map.of(quantity, field), unobserved));
    }
    losses.addGates(lost.cardinality(), Losses.DAMAGED);

    return parts.isEmpty()
        ? part(range, Map.of(), new BitSet())
        : BlankedRays.marked(SweepJoiner.join(parts, index, losses), blanked, losses);
  }

  private Sweep part(RangeAxis gates, Map<Quantity, Moment> moments, BitSet unobserved) {
    return new Sweep(index, start, mode, fixedAngleDeg, rays, gates, moments, 360, unobserved);
  }
}
