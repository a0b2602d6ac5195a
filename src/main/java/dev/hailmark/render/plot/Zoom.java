package dev.hailmark.render.plot;

import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The part of a plane that the user asks for. With no value, the picture fits the echo.
 *
 * @param centre the radar, if only a radius is given
 * @param radiusKm half the picture's width
 * @param topKm where a section ends above sea level
 */
public record Zoom(@Nullable Point centre, @Nullable Double radiusKm, @Nullable Double topKm) {
  public static final Zoom FIT = new Zoom(null, null, null);
  public static final int USUAL_RADIUS_KM = 30;

  /** Fitting leaves this share of the echo's size free on each side. */
  private static final double MARGIN = 0.04;

  private static final double LEAST_FITTED_KM = 2;

  /** No storm is higher, though beams go on. */
  private static final double HIGHEST_FITTED_KM = 22;

  /** A square, so that circles stay round. */
  View ofPlan(View echo) {
    if (centre == null && radiusKm == null) {
      double sizeKm = Math.max(LEAST_FITTED_KM, Math.max(echo.widthKm(), echo.heightKm()));
      return View.around(echo.centre(), sizeKm * (0.5 + MARGIN), sizeKm * (0.5 + MARGIN));
    }
    return View.around(Objects.requireNonNullElse(centre, Point.RADAR), halfKm(), halfKm());
  }

  /**
   * A section reaches from sea level to above the echo and the highest mark, unless a centre fixes
   * a true scale.
   */
  View ofSection(View echo, OptionalDouble lengthKm, double markKm, double heightOverWidth) {
    if (centre != null) {
      return View.around(centre, halfKm(), halfKm() * heightOverWidth);
    }
    double fittedKm = Math.max(markKm, echo.topKm()) * (1 + 3 * MARGIN);
    double highKm =
        topKm == null ? Math.min(HIGHEST_FITTED_KM, Math.max(LEAST_FITTED_KM, fittedKm)) : topKm;
    double bottomKm = Math.min(0, echo.bottomKm());
    if (radiusKm != null) {
      return new View(echo.leftKm() < 0 ? -radiusKm : 0, radiusKm, bottomKm, highKm);
    }
    if (lengthKm.isPresent()) {
      return new View(0, lengthKm.getAsDouble(), bottomKm, highKm);
    }
    double leftKm = Math.min(0, echo.leftKm() * (1 + MARGIN));
    double rightKm = Math.max(0, echo.rightKm() * (1 + MARGIN));
    return new View(leftKm, Math.max(rightKm, leftKm + LEAST_FITTED_KM), bottomKm, highKm);
  }

  private double halfKm() {
    return radiusKm == null ? USUAL_RADIUS_KM : radiusKm;
  }
}
