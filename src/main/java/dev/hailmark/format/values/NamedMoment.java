package dev.hailmark.format.values;

import dev.hailmark.radar.Moment;

/**
 * A moment of a format whose writers choose names and units freely, with what the file says of it.
 *
 * @param rank of its name among those for the quantity; where files offer several, the lowest wins
 * @param units empty if the file gives none
 * @param codedSpan the range of values that its integer codes can hold; NaN for floats
 * @param bytes the memory that it holds on to
 */
public record NamedMoment(
    Moment values,
    int rank,
    String units,
    double codedSpan,
    long bytes,
    boolean isCorrectedForAttenuation)
    implements Moment {

  public NamedMoment(Moment values, int rank, String units, double codedSpan, long bytes) {
    this(values, rank, units, codedSpan, bytes, false);
  }

  public NamedMoment correctedForAttenuation() {
    return new NamedMoment(values, rank, units, codedSpan, bytes, true);
  }

  /** The same moment, read in another way. */
  public NamedMoment with(Moment other) {
    return new NamedMoment(other, rank, units, codedSpan, bytes, isCorrectedForAttenuation);
  }

  @Override
  public void readRay(int ray, float[] into, int gates) {
    values.readRay(ray, into, gates);
  }

  NamedMoment times(double factor) {
    Moment scaled =
        (ray, into, gates) -> {
          values.readRay(ray, into, gates);
          for (int gate = 0; gate < gates; gate++) {
            into[gate] = (float) (into[gate] * factor);
          }
        };
    return new NamedMoment(scaled, rank, "", codedSpan * factor, bytes, isCorrectedForAttenuation);
  }
}
