package dev.hailmark.events;

import com.google.common.collect.Multimaps;
import dev.hailmark.product.Cell;
import dev.hailmark.radar.Centroid;
import dev.hailmark.radar.Place;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An event in one volume: its cores there, taken together.
 *
 * @param centre of their hail
 * @param meshMm the largest; NaN if none has one
 * @param motion null if the echo does not tell it
 */
public record TrackPoint(
    String eventId,
    String site,
    long second,
    Place centre,
    double areaKm2,
    float meshMm,
    @Nullable Shift motion)
    implements Serializable {

  /** NaN if unknown. */
  public double speedMS() {
    return motion == null ? Double.NaN : motion.speedMS();
  }

  /** NaN if unknown. */
  public double headingDeg() {
    return motion == null ? Double.NaN : motion.headingDeg();
  }

  /** From an event's cores, in their order. */
  static List<TrackPoint> track(List<CoreFix> cores) {
    String eventId = cores.get(0).id().eventId();
    return Multimaps.index(cores, core -> Map.entry(core.id().second(), core.id().site()))
        .asMap()
        .values()
        .stream()
        .map(volume -> of(eventId, volume))
        .toList();
  }

  private static TrackPoint of(String eventId, Collection<CoreFix> cores) {
    CoreFix first = cores.iterator().next();
    Centroid centre = new Centroid(first.centre().lonDeg());
    double areaKm2 = 0;
    float meshMm = Float.NaN;
    double movingKm2 = 0;
    Shift motionSum = Shift.NONE;
    for (CoreFix core : cores) {
      areaKm2 += core.areaKm2();
      centre.add(core.centre().latDeg(), core.centre().lonDeg(), core.areaKm2());
      meshMm = Cell.largerKnown(meshMm, core.meshMm());
      if (core.motion() != null) {
        movingKm2 += core.areaKm2();
        motionSum = motionSum.plus(core.motion().times(core.areaKm2()));
      }
    }
    return new TrackPoint(
        eventId,
        first.id().site(),
        first.id().second(),
        centre.place(),
        areaKm2,
        meshMm,
        movingKm2 > 0 ? motionSum.times(1 / movingKm2) : null);
  }
}
