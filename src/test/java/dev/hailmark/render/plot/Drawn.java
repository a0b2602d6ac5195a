package dev.hailmark.render.plot;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.health.PhaseSurvey;
import dev.hailmark.pipeline.VolumeContext;
import dev.hailmark.radar.Volume;
import dev.hailmark.render.canvas.PngCanvas;
import dev.hailmark.signal.Corrections;
import dev.hailmark.storage.LocalFiles;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A figure with its usual panels, and its pixels. */
record Drawn(RadarFigure figure, BufferedImage image) {
  static Drawn of(Subject subject, Zoom zoom) {
    RadarFigure figure =
        new RadarFigure(
            subject, zoom, PanelKind.usual(subject.schemes().size()), RadarFigure.Axes.KM);
    return new Drawn(figure, PngCanvas.draw(figure));
  }

  static Subject subject(
      Volume volume, TemperatureHeights heights, Plane plane, String... schemes) {
    return new Subject(
        new VolumeContext(volume, heights, Corrections.ofZdr(0), PhaseSurvey.of(volume), null),
        plane,
        Arrays.stream(schemes).map(Drawn::scheme).toList());
  }

  static int rgbOf(ColourScale scale, float value) {
    return scale.colour(scale.stepOf(value)).getRGB() & 0xffffff;
  }

  static int rgbOfClass(String name) {
    return Integer.decode(echoClass(Schemes.DEFAULT, name).colour());
  }

  static EchoClass echoClass(String scheme, String name) {
    return scheme(scheme).classes().stream()
        .filter(echoClass -> echoClass.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static Scheme scheme(String name) {
    return Schemes.load(name, new LocalFiles());
  }

  /** The commonest colour of 5 by 5 pixels, which a range ring through them does not change. */
  int at(int panelNumber, double xKm, double yKm) {
    Panel panel = figure.panel(panelNumber);
    Map<Integer, Integer> counts = new HashMap<>();
    for (int rgb : image.getRGB((int) panel.x(xKm) - 2, (int) panel.y(yKm) - 2, 5, 5, null, 0, 5)) {
      counts.merge(rgb & 0xffffff, 1, Integer::sum);
    }
    return counts.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
  }

  View view() {
    return figure.panel(0).view();
  }
}
