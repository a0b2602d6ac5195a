package dev.hailmark.format.nexrad;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.hailmark.format.Packing;
import dev.hailmark.format.nexrad.TestRay.Block;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A made-up Level II file of small cuts, each in three records as a real one of 360 rays is. */
public final class TestVolume {
  static final int PATTERN = 212;
  static final int SURVEILLANCE = 1;
  static final int DOPPLER = 2;
  static final int BATCH = 4;
  static final int RECORDS_PER_CUT = 3;
  static final int GATES = 6;

  private final int raysPerRecord;
  private final ByteBuffer pattern = ByteBuffer.allocate(2432);
  private final List<List<TestRay>> cuts = new ArrayList<>();

  TestVolume(int raysPerRecord) {
    this.raysPerRecord = raysPerRecord;
    pattern.putChar(12, (char) 1208).put(15, (byte) 5).putChar(28 + 4, (char) PATTERN);
  }

  /** Two split cuts, a batch cut, the lowest angle again (SAILS), and two high cuts. */
  public static TestVolume withSails(int raysPerRecord) {
    return new TestVolume(raysPerRecord)
        .cut(0.5, SURVEILLANCE)
        .cut(0.5, DOPPLER)
        .cut(1.5, SURVEILLANCE)
        .cut(1.5, DOPPLER)
        .cut(2.4, BATCH)
        .cut(0.5, SURVEILLANCE)
        .cut(0.5, DOPPLER)
        .cut(4.0, BATCH)
        .cut(8.0, BATCH)
        .end();
  }

  /** Adds a cut to the pattern only. */
  TestVolume plan(double elevationDeg, int waveform) {
    int planned = pattern.getChar(28 + 6);
    int at = 28 + 22 + 46 * planned;
    pattern.putChar(at, (char) Math.round(elevationDeg * 32768 / 180)).put(at + 3, (byte) waveform);
    pattern.putChar(28 + 6, (char) (planned + 1));
    return this;
  }

  TestVolume cut(double elevationDeg, int waveform) {
    int count = RECORDS_PER_CUT * raysPerRecord;
    List<TestRay> rays = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      TestRay ray = new TestRay();
      ray.cut = cuts.size() + 1;
      ray.number = index + 1;
      ray.azimuthDeg = (index + 0.5f + 10 * cuts.size()) % 360;
      ray.elevationDeg = (float) elevationDeg;
      int[] codes = IntStream.range(0, GATES).map(gate -> code(ray, gate)).toArray();
      ray.blocks.add(Block.of("DREF", 8, 2, 66, codes));
      if (waveform != SURVEILLANCE) {
        ray.blocks.add(Block.of("DVEL", 8, 2, 129, 2 + (int) ray.azimuthDeg % 250));
      }
      if (waveform != DOPPLER) {
        ray.blocks.add(Block.of("DZDR", 8, 16, 128, codes));
        ray.blocks.add(Block.of("DPHI", 16, 2.8361f, 2, codes));
        ray.blocks.add(Block.of("DRHO", 8, 300, -60.5f, codes));
      }
      rays.add(ray);
    }
    rays.get(0).status = cuts.isEmpty() ? 3 : 0;
    rays.get(count - 1).status = 2;
    cuts.add(rays);
    return plan(elevationDeg, waveform);
  }

  private static int code(TestRay ray, int gate) {
    return 2 + (31 * ray.cut + 7 * ray.number + gate) % 250;
  }

  /** Marks the last ray as the volume's end. */
  TestVolume end() {
    rays(cuts.size()).get(RECORDS_PER_CUT * raysPerRecord - 1).status = 4;
    return this;
  }

  List<TestRay> rays(int cutNumber) {
    return cuts.get(cutNumber - 1);
  }

  /** The place in {@link #records} of a cut's first record. */
  static int firstRecord(int cutNumber) {
    return 1 + RECORDS_PER_CUT * (cutNumber - 1);
  }

  /** Not yet compressed. The first holds the scan pattern. */
  public List<byte[]> records() {
    List<byte[]> records = new ArrayList<>(List.of(pattern.array().clone()));
    for (List<TestRay> rays : cuts) {
      for (int from = 0; from < rays.size(); from += raysPerRecord) {
        List<TestRay> some = rays.subList(from, from + raysPerRecord);
        records.add(Packing.join(some.stream().map(TestRay::bytes).toList()));
      }
    }
    return records;
  }

  public static byte[] header() {
    return ByteBuffer.allocate(24)
        .put("AR2V0006.001".getBytes(US_ASCII))
        .putInt(TestRay.DAY)
        .putInt(TestRay.MILLISECONDS)
        .put("KTST".getBytes(US_ASCII))
        .array();
  }

  /** A record as it lies in a file: its length, and a bzip2 stream. */
  public static byte[] packed(byte[] messages) {
    byte[] stream = Packing.bzip2(messages, 1);
    return ByteBuffer.allocate(4 + stream.length).putInt(stream.length).put(stream).array();
  }

  public static byte[] file(List<byte[]> records) {
    return withHeader(records.stream().map(TestVolume::packed).toList());
  }

  public byte[] file() {
    return file(records());
  }

  /** Without bzip2 records, as files were until 2016. */
  public byte[] plainFile() {
    return withHeader(records());
  }

  public static byte[] withHeader(List<byte[]> parts) {
    return Packing.join(List.of(header(), Packing.join(parts)));
  }
}
