package dev.hailmark.format;

import dev.hailmark.format.nexrad.Level2Format;
import java.util.List;

/** The formats that are read, in the order in which they are asked. */
final class KnownFormats {
  static final List<RadarFormat> ALL = List.of(new Level2Format());

  private KnownFormats() {}
}
