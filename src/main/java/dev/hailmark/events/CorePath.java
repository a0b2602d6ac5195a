package dev.hailmark.events;

import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One core of one volume, and the ground that it crossed until the next volume.
 *
 * @param end of the time that its volume stands for
 * @param continues the earlier cores of the same radar that became this one
 * @param step of its centre until the next volume; null if nothing was filled
 * @param cells by row, then column
 */
public record CorePath(
    CoreFix core,
    Site site,
    long end,
    List<CoreId> continues,
    @Nullable Shift step,
    List<SwathCell> cells)
    implements Serializable {

  public CoreId id() {
    return core.id();
  }

  public long start() {
    return id().second();
  }

  /** The nearest that the centre came to a place. */
  public double distanceKm(Place place) {
    Shift offset = Shift.between(core.centre(), place);
    Shift whole = step == null ? Shift.NONE : step;
    double along = offset.eastKm() * whole.eastKm() + offset.northKm() * whole.northKm();
    double share = along <= 0 ? 0 : Math.min(1, along / (whole.lengthKm() * whole.lengthKm()));
    return offset.distanceKm(whole.times(share));
  }
}
