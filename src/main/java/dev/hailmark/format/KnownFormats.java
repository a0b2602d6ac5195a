package dev.hailmark.format;

import dev.hailmark.format.cfradial.CfRadial;
import dev.hailmark.format.cinrad.CinradFormat;
import dev.hailmark.format.nexrad.Level2Format;
import dev.hailmark.format.odim.Odim;
import dev.hailmark.format.tree.TreeFormat;
import java.util.List;

/** The formats that are read, in the order in which they are asked. */
final class KnownFormats {
  static final List<RadarFormat> ALL =
      List.of(
          new Level2Format(),
          new CinradFormat(),
          new TreeFormat(List.of(new Odim(), new CfRadial())));

  private KnownFormats() {}
}
