package dev.hailmark.climate.history;

import dev.hailmark.events.CoreId;
import dev.hailmark.events.SwathCell;
import dev.hailmark.radar.Site;
import java.io.Serializable;

/**
 * The hail of one day at one place.
 *
 * @param cell all of it, as if it were one cell's
 * @param core the one that brought the largest size
 * @param site the radar that saw it
 * @param distanceKm the nearest that the centre of a core came
 */
record PlaceHail(SwathCell cell, CoreId core, Site site, double distanceKm)
    implements Serializable {
  PlaceHail and(PlaceHail other) {
    SwathCell both = cell.and(other.cell);
    PlaceHail larger = Float.compare(both.meshMm(), cell.meshMm()) == 0 ? this : other;
    return new PlaceHail(both, larger.core, larger.site, Math.min(distanceKm, other.distanceKm));
  }
}
