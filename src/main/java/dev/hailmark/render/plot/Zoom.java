package dev.hailmark.render.plot;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The part of a sweep that the user asks for. With neither value, the picture fits the echo.
 *
 * @param centre the radar, if only a radius is given
 * @param radiusKm half the picture's width
 */
public record Zoom(@Nullable Point centre, @Nullable Double radiusKm) {
  public static final Zoom FIT = new Zoom(null, null);
  public static final int USUAL_RADIUS_KM = 30;

  /** Fitting leaves this share of the echo's size free on each side. */
  private static final double MARGIN = 0.04;

  private static final double LEAST_FITTED_KM = 2;

  /** A square, so that circles stay round. */
  View ofPlan(View echo) {
    if (centre == null && radiusKm == null) {
      double sizeKm = Math.max(LEAST_FITTED_KM, Math.max(echo.widthKm(), echo.heightKm()));
      return View.around(echo.centre(), sizeKm * (0.5 + MARGIN), sizeKm * (0.5 + MARGIN));
    }
    return View.around(Objects.requireNonNullElse(centre, Point.RADAR), halfKm(), halfKm());
  }

  /** A section reaches from the ground to above the echo, unless a centre fixes a true scale. */
  View ofSection(View echo, double heightOverWidth) {
    if (centre != null) {
      return View.around(centre, halfKm(), halfKm() * heightOverWidth);
    }
    double topKm = Math.max(LEAST_FITTED_KM, echo.topKm() * (1 + 3 * MARGIN));
    double bottomKm = Math.min(0, echo.bottomKm());
    if (radiusKm != null) {
      return new View(echo.leftKm() < 0 ? -radiusKm : 0, radiusKm, bottomKm, topKm);
    }
    double leftKm = Math.min(0, echo.leftKm() * (1 + MARGIN));
    double rightKm = Math.max(0, echo.rightKm() * (1 + MARGIN));
    return new View(leftKm, Math.max(rightKm, leftKm + LEAST_FITTED_KM), bottomKm, topKm);
  }

  private double halfKm() {
    return radiusKm == null ? USUAL_RADIUS_KM : radiusKm;
  }
}
