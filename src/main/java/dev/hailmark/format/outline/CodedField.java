package dev.hailmark.format.outline;

import dev.hailmark.format.values.CodedMoment;
import dev.hailmark.format.values.NamedMoment;
import dev.hailmark.radar.RangeAxis;
import java.util.BitSet;

/**
 * A moment of one- or two-byte codes, in which a code without a value means no echo.
 *
 * @param codedSpan see {@link NamedMoment}
 * @param soundRays the rays from this one on lay in a damaged part of the file
 */
public record CodedField(
    CodedMoment codes, RangeAxis gates, int rank, double codedSpan, int soundRays)
    implements StoredMoment {

  /** Every such format has PHIDP in degrees, and only PHIDP's units are asked for. */
  @Override
  public NamedMoment field() {
    long bytes =
        codes.rays().stream()
            .mapToLong(ray -> ray == null ? 0 : (long) ray.count() * (ray.isWide() ? 2 : 1))
            .sum();
    return new NamedMoment(codes, rank, "degrees", codedSpan, bytes);
  }

  @Override
  public RangeAxis range(RangeAxis ofSweep) {
    return gates;
  }

  @Override
  public BitSet unobserved() {
    BitSet unobserved = new BitSet();
    for (int ray = 0; ray < codes.rays().size(); ray++) {
      CodedMoment.RayCodes stored = codes.rays().get(ray);
      int count = stored == null ? 0 : Math.min(stored.count(), gates.gates());
      unobserved.set(ray * gates.gates() + count, (ray + 1) * gates.gates());
    }
    return unobserved;
  }

  @Override
  public BitSet lost() {
    BitSet lost = new BitSet();
    lost.set(soundRays * gates.gates(), codes.rays().size() * gates.gates());
    return lost;
  }
}
