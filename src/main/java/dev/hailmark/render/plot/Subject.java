package dev.hailmark.render.plot;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.Scheme;
import dev.hailmark.health.PhaseSurvey;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.Corrections;
import dev.hailmark.signal.PhaseDirection;
import dev.hailmark.terrain.SiteTerrain;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a figure shows: one dual-pol PPI or RHI, and how it is to be classified.
 *
 * @param schemes one, or two to compare; KDP is that of the first
 */
public record Subject(
    Volume volume,
    Sweep sweep,
    List<Scheme> schemes,
    TemperatureHeights heights,
    Corrections corrections,
    @Nullable SiteTerrain terrain) {

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  boolean isSection() {
    return sweep.mode() == ScanMode.RHI;
  }

  public boolean usesTemperature() {
    return schemes.stream().anyMatch(Scheme::usesTemperature);
  }

  String title() {
    return String.format(
        Locale.ROOT,
        "%s%s   %s   %s %.1f°",
        volume.format().contains("simulated") ? "SIMULATED   " : "",
        volume.site().id(),
        TIME.format(sweep.time()),
        isSection() ? "RHI at azimuth" : "PPI at elevation",
        sweep.fixedAngleDeg());
  }

  /** The source, and every setting that the classes depend on. */
  String details() {
    List<String> parts = new ArrayList<>();
    parts.add(volume.format() + ", sweep " + sweep.index());
    parts.add(
        String.format(
            Locale.ROOT,
            "radar at %.3f°%s %.3f°%s",
            Math.abs(volume.site().latDeg()),
            volume.site().latDeg() < 0 ? "S" : "N",
            Math.abs(volume.site().lonDeg()),
            volume.site().lonDeg() < 0 ? "W" : "E"));
    parts.add(volume.band() == null ? "band unknown" : volume.band() + " band");
    if (usesTemperature()) {
      parts.add(
          String.format(Locale.ROOT, "0 °C at %.0f m (%s)", heights.freezingM(), heights.source()));
    }
    if (corrections.zdrOffsetDb() != 0) {
      parts.add(
          "classified with a ZDR bias of "
              + Canvas.number(corrections.zdrOffsetDb())
              + " dB removed");
    }
    if (corrections.given(PhaseSurvey.of(volume)).phase() == PhaseDirection.FALLING) {
      parts.add("KDP from PHIDP turned round");
    }
    if (!corrections.attenuation().corrects(sweep.moment(Quantity.ZH))) {
      parts.add("ZH taken as corrected for attenuation");
    }
    if (terrain != null) {
      parts.add("classified with ZH corrected for terrain");
    }
    return String.join("  ·  ", parts);
  }
}
