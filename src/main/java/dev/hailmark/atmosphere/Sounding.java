package dev.hailmark.atmosphere;

import dev.hailmark.atmosphere.profile.Profile;
import dev.hailmark.radar.Place;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One balloon's ascent, with as much of its place and time as its file gives.
 *
 * @param station its identifier, or the file's name for a bare table
 */
record Sounding(String station, @Nullable Place place, @Nullable Instant time, Profile profile) {
  static final String STRAY_LEVEL = "Levels left out because no header stands above them";
  static final String UNUSABLE_LEVEL =
      "Levels left out for a temperature that no air has, or for want of a pressure or height";
}
