package dev.hailmark.format.nexrad;

import dev.hailmark.format.Header;
import dev.hailmark.format.RadarFormat;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.SweepCutoff;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.bzip2.Bzip2Decoder;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** NEXRAD Level II: a volume header, and then messages, either plain or in bzip2 records. */
public final class Level2Format implements RadarFormat {
  private static final int LENGTH_BYTES = 4;

  @Override
  public boolean recognises(byte[] head) {
    return VolumeHeader.begins(head) || Bzip2Decoder.startsStream(head, LENGTH_BYTES);
  }

  @Override
  public Optional<Header> probeHead(byte[] head) {
    VolumeHeader header = VolumeHeader.of(head).orElse(null);
    return header == null || header.site() == null || header.time() == null
        ? Optional.empty()
        : Optional.of(new Header(header.site(), header.time(), null));
  }

  /** Without a usable header, site and time come from the rays. */
  @Override
  public Header probe(ByteSource file, ReadOptions options)
      throws IOException, UnreadableException {
    Volume volume = read(file, options);
    return new Header(volume.site().id(), volume.time(), null);
  }

  @Override
  public Volume read(ByteSource file, ReadOptions options) throws IOException, UnreadableException {
    return read(file, options, SweepCutoff.NONE);
  }

  @Override
  public Volume read(ByteSource file, ReadOptions options, SweepCutoff cutoff)
      throws IOException, UnreadableException {
    byte[] head = file.range(0, HEAD_BYTES);
    VolumeHeader header = VolumeHeader.of(head).orElse(null);
    if (VolumeHeader.begins(head)
        && head.length < HEAD_BYTES
        && !isCompressed(head, VolumeHeader.BYTES)) {
      throw UnreadableException.damaged("It is cut off after " + head.length + " bytes");
    }
    int start = header == null ? 0 : VolumeHeader.BYTES;
    CutChoice choice = new CutChoice(options);
    Messages messages = new Messages();
    if (!isCompressed(head, start)) {
      messages.walk(ByteBuffer.wrap(file.all()), start);
      return new VolumeAssembly(header, messages, choice, CutChoice.Ending.READ_THROUGH, 0)
          .volume();
    }
    Records.Fetch fetch =
        !cutoff.equals(SweepCutoff.NONE)
            ? Records.Fetch.BY_RECORD
            : options.admits(90) ? Records.Fetch.WHOLE : Records.Fetch.AS_NEEDED;
    Records records = new Records(file, start, fetch);
    CutChoice.Ending ending = choice.read(records, messages, new EarlyEnd(header, cutoff));
    if (ending == CutChoice.Ending.MISLED) {
      messages = new Messages();
      for (records.rewind(); records.hasNext(); ) {
        messages.walk(records.next().orElse(ByteBuffer.allocate(0)), 0);
      }
    }
    return new VolumeAssembly(header, messages, choice, ending, records.damaged()).volume();
  }

  @Override
  public Volume skim(ByteSource file, ReadOptions options) throws IOException, UnreadableException {
    byte[] head = file.range(0, HEAD_BYTES);
    VolumeHeader header = VolumeHeader.of(head).orElse(null);
    Messages messages = new Messages();
    return header != null
            && isCompressed(head, VolumeHeader.BYTES)
            && CutEnds.read(new Records(file, VolumeHeader.BYTES, Records.Fetch.WHOLE), messages)
        ? new VolumeAssembly(header, messages, new CutChoice(options), CutChoice.Ending.SKIMMED, 0)
            .volume()
        : read(file, options);
  }

  /**
   * Either of the stream's two magic numbers will do, so that one damaged byte costs one record.
   */
  private static boolean isCompressed(byte[] head, int start) {
    int at = start + LENGTH_BYTES;
    return head.length >= at + 10
        && ((head[at] == 'B' && head[at + 1] == 'Z')
            || (head[at + 4] == '1' && head[at + 5] == 'A' && head[at + 6] == 'Y'));
  }
}
