package dev.hailmark.render.plot;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.Scheme;
import dev.hailmark.pipeline.VolumeContext;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Volume;
import dev.hailmark.render.canvas.Canvas;
import dev.hailmark.signal.PhaseDirection;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What a figure shows: a plane through a volume, and how it is to be classified.
 *
 * @param schemes one, or two to compare; KDP and the corrected moments are those of the first
 */
public record Subject(VolumeContext context, Plane plane, List<Scheme> schemes) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  /** For its classes, or for the isotherms that are marked on it. */
  public boolean usesTemperature() {
    return plane.isVertical() || schemes.stream().anyMatch(Scheme::usesTemperature);
  }

  /** In parts, between which a line may break. */
  List<String> title() {
    Volume volume = context.volume();
    return List.of(
        (volume.isSimulated() ? "SIMULATED   " : "") + volume.site().id(),
        TIME.format(plane.time()),
        plane.title());
  }

  /** The source, and every setting that the classes depend on. */
  List<String> details() {
    Volume volume = context.volume();
    TemperatureHeights heights = context.heights();
    List<String> parts = new ArrayList<>();
    parts.add(volume.format());
    parts.add(plane.source());
    parts.add("radar at " + Graticule.name(Place.of(volume.site())));
    parts.add(volume.band() == null ? "band unknown" : volume.band() + " band");
    if (usesTemperature()) {
      parts.add(
          String.format(
              Locale.ROOT,
              "0 °C at %.0f m, −20 °C at %.0f m (%s)",
              heights.freezingM(),
              heights.minus20M(),
              heights.source()));
    }
    double offsetDb = context.corrections().zdrOffsetDb();
    if (offsetDb != 0) {
      parts.add("classified with a ZDR bias of " + Canvas.number(offsetDb) + " dB removed");
    }
    if (context.corrections().phase() == PhaseDirection.FALLING) {
      parts.add("KDP from PHIDP turned round");
    }
    if (context.cameCorrected(plane.sweeps().get(0), Quantity.ZH)) {
      parts.add("ZH taken as corrected for attenuation");
    }
    if (context.terrain() != null) {
      parts.add("classified with ZH corrected for terrain");
    }
    return parts;
  }
}
