package dev.hailmark.fuzz;

import dev.hailmark.format.Packing;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.nexrad.TestVolume;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The last byte chooses the options, and whether the rest is a file or records that are still to be
 * packed. Only the second way do mutations get past bzip2's checksums, to the jumps between cuts.
 */
public final class Level2Fuzzer {
  private static final int LOW_CUTS = 1;
  private static final int VELOCITY = 2;
  private static final int PACK = 4;
  private static final int MOST_RECORDS = 40;

  private Level2Fuzzer() {}

  public static List<byte[]> seeds() {
    TestVolume volume = TestVolume.withSails(1);
    byte[] records = Packing.join(volume.records().stream().map(Level2Fuzzer::sized).toList());
    return List.of(
        Packing.join(List.of(volume.file(), new byte[] {LOW_CUTS})),
        Packing.join(List.of(volume.plainFile(), new byte[] {VELOCITY})),
        Packing.join(List.of(records, new byte[] {PACK | LOW_CUTS})));
  }

  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length == 0) {
      return;
    }
    int choice = data[data.length - 1];
    byte[] rest = Arrays.copyOf(data, data.length - 1);
    Reading.everyGate(
        (choice & PACK) == 0 ? rest : TestVolume.file(records(ByteBuffer.wrap(rest))),
        new ReadOptions(
            (choice & LOW_CUTS) == 0 ? 90 : 1,
            null,
            null,
            Map.of(),
            (choice & VELOCITY) == 0 ? ReadOptions.Velocity.SKIP : ReadOptions.Velocity.READ));
  }

  private static byte[] sized(byte[] record) {
    return ByteBuffer.allocate(2 + record.length).putChar((char) record.length).put(record).array();
  }

  private static List<byte[]> records(ByteBuffer sized) {
    List<byte[]> records = new ArrayList<>();
    while (sized.remaining() > 2 && records.size() < MOST_RECORDS) {
      byte[] record = new byte[Math.min(sized.getChar(), sized.remaining())];
      sized.get(record);
      records.add(record);
    }
    return records;
  }
}
