package dev.hailmark.render.plot;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.signal.MeasuredGates;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Where each measured gate of a sweep lies. They are the same gates under every scheme. */
final class PlacedGates {
  /** The share of gates on each side that fitting may cut off: specks and the sun's spike. */
  private static final double OUTLIERS = 0.002;

  /** With less weather than this share of the gates, the picture is about the other echo. */
  private static final double LEAST_WEATHER = 0.03;

  private final Point[] points;
  private final View reach;

  PlacedGates(MeasuredGates measured, Plane plane) {
    points = new Point[measured.count()];
    int rays = measured.sweep().rays().count();
    for (int ray = 0; ray < rays; ray++) {
      for (int at = measured.rayStart()[ray]; at < measured.rayStart()[ray + 1]; at++) {
        points[at] = plane.centreOf(ray, measured.gate()[at]);
      }
    }
    int lastGate = measured.sweep().range().gates() - 1;
    reach =
        bounds(
            IntStream.rangeClosed(0, rays)
                .mapToObj(ray -> ray < rays ? plane.centreOf(ray, lastGate) : Point.RADAR)
                .toArray(Point[]::new),
            0);
  }

  /** The box around the weather; failing that, around any echo, or all that was scanned. */
  View echo(ClassifiedSweep classified) {
    if (points.length == 0) {
      return reach;
    }
    Point[] weather =
        IntStream.range(0, points.length)
            .filter(at -> isKnownWeather(classified.classes().get(classified.classIndex()[at])))
            .mapToObj(at -> points[at])
            .toArray(Point[]::new);
    return bounds(weather.length > LEAST_WEATHER * points.length ? weather : points, OUTLIERS);
  }

  /** How many gates in view have each of the scheme's classes. */
  int[] countsIn(View view, ClassifiedSweep classified) {
    int[] counts = new int[classified.classes().size()];
    for (int at = 0; at < points.length; at++) {
      counts[classified.classIndex()[at]] += view.contains(points[at]) ? 1 : 0;
    }
    return counts;
  }

  private static boolean isKnownWeather(EchoClass echoClass) {
    return echoClass.isWeather() && echoClass.phase() != EchoClass.Phase.UNKNOWN;
  }

  private static View bounds(Point[] points, double outliers) {
    double[] x = sorted(points, Point::xKm);
    double[] y = sorted(points, Point::yKm);
    int first = (int) (outliers * points.length);
    int last = points.length - 1 - first;
    return new View(x[first], x[last], y[first], y[last]);
  }

  private static double[] sorted(Point[] points, ToDoubleFunction<Point> coordinate) {
    double[] values = Arrays.stream(points).mapToDouble(coordinate).toArray();
    Arrays.sort(values);
    return values;
  }
}
