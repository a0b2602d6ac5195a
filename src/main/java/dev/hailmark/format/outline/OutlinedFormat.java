package dev.hailmark.format.outline;

import dev.hailmark.format.Header;
import dev.hailmark.format.RadarFormat;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;

/** A format whose header and volume both follow from one outline, and so cannot disagree. */
public interface OutlinedFormat extends RadarFormat {
  VolumeOutline outline(ByteSource file, ReadOptions options)
      throws IOException, UnreadableException;

  @Override
  default Header probe(ByteSource file, ReadOptions options)
      throws IOException, UnreadableException {
    return outline(file, options).header(file.name());
  }

  @Override
  default Volume read(ByteSource file, ReadOptions options)
      throws IOException, UnreadableException {
    return outline(file, options).read(file.name(), options);
  }
}
