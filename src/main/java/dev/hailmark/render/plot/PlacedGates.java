package dev.hailmark.render.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Where each measured gate of a plane lies. They are the same gates under every scheme. */
final class PlacedGates {
  /** The share of gates on each side that fitting may cut off: specks and the sun's spike. */
  private static final double OUTLIERS = 0.002;

  /** With less weather than this share of the gates, the picture is about the other echo. */
  private static final double LEAST_WEATHER = 0.03;

  private record PlacedGate(int number, Point point) {}

  private final PlaneLayers layers;
  private final List<PlacedGate> measured = new ArrayList<>();
  private final DoubleSummaryStatistics scannedX = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics scannedY = new DoubleSummaryStatistics();

  PlacedGates(Plane plane, PlaneLayers layers) {
    this.layers = layers;
    plane.forEachGate(
        (gate, point) -> {
          scannedX.accept(point.xKm());
          scannedY.accept(point.yKm());
          if (layers.isMeasured(gate)) {
            measured.add(new PlacedGate(gate, point));
          }
        });
  }

  /** Whether any beam passes through the plane. */
  boolean isScanned() {
    return scannedX.getCount() > 0;
  }

  /** The box around the weather; failing that, around any echo, or all that was scanned. */
  View echo() {
    if (measured.isEmpty()) {
      return new View(scannedX.getMin(), scannedX.getMax(), scannedY.getMin(), scannedY.getMax());
    }
    List<PlacedGate> weather =
        measured.stream().filter(gate -> layers.isKnownWeather(gate.number())).toList();
    List<PlacedGate> shown = weather.size() > LEAST_WEATHER * measured.size() ? weather : measured;
    double[] x = sorted(shown, Point::xKm);
    double[] y = sorted(shown, Point::yKm);
    int first = (int) (OUTLIERS * shown.size());
    int last = shown.size() - 1 - first;
    return new View(x[first], x[last], y[first], y[last]);
  }

  /** How many gates in view have each entry of the layer's legend. */
  int[] countsIn(View view, Layer.ClassLayer layer) {
    int[] counts = new int[layer.legend().size()];
    for (PlacedGate gate : measured) {
      counts[layer.codes()[gate.number()] - 1] += view.contains(gate.point()) ? 1 : 0;
    }
    return counts;
  }

  private static double[] sorted(List<PlacedGate> gates, ToDoubleFunction<Point> coordinate) {
    return gates.stream().map(PlacedGate::point).mapToDouble(coordinate).sorted().toArray();
  }
}
