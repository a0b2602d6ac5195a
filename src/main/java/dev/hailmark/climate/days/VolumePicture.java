package dev.hailmark.climate.days;

import dev.hailmark.climate.stats.Coverage;
import dev.hailmark.climate.stats.TerrainView;
import dev.hailmark.radar.Site;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What {@code volumes} tells of a volume with a footprint.
 *
 * @param view null without terrain
 * @param coverage empty if it shows no cell of the climatology
 */
public record VolumePicture(
    Site site,
    long second,
    double elevationDeg,
    @Nullable TerrainView view,
    String footprint,
    Coverage coverage)
    implements Serializable {}
