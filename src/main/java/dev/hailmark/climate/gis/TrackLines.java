package dev.hailmark.climate.gis;

import static dev.hailmark.text.Amounts.round;

import com.google.common.collect.Multimaps;
import dev.hailmark.events.TrackPoint;
import dev.hailmark.radar.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * An event's track as lines, one for each radar. At the date line they are cut, as RFC 7946 asks.
 */
public final class TrackLines {
  private TrackLines() {}

  /** As the coordinates of a MultiLineString. A radar that saw the event once gives no line. */
  public static List<List<double[]>> of(List<TrackPoint> track) {
    List<List<double[]>> lines = new ArrayList<>();
    for (Collection<TrackPoint> ofRadar :
        Multimaps.index(track, TrackPoint::site).asMap().values()) {
      List<double[]> line = new ArrayList<>();
      Place last = ofRadar.iterator().next().centre();
      for (TrackPoint point : ofRadar) {
        Place next = point.centre();
        if (Math.abs(next.lonDeg() - last.lonDeg()) > 180) {
          double edgeDeg = Math.copySign(180, last.lonDeg());
          double share = (edgeDeg - last.lonDeg()) / (next.lonDeg() + 2 * edgeDeg - last.lonDeg());
          double latDeg = last.latDeg() + share * (next.latDeg() - last.latDeg());
          line.add(position(edgeDeg, latDeg));
          lines.add(line);
          line = new ArrayList<>(List.of(position(-edgeDeg, latDeg)));
        }
        line.add(position(next.lonDeg(), next.latDeg()));
        last = next;
      }
      if (line.size() > 1) {
        lines.add(line);
      }
    }
    return lines;
  }

  /** To 10 m. */
  private static double[] position(double lonDeg, double latDeg) {
    return new double[] {round(lonDeg, 10_000), round(latDeg, 10_000)};
  }
}
