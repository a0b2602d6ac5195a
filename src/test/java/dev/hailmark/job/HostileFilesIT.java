package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.NeedsSpark;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import dev.hailmark.Zips;
import dev.hailmark.format.Packing;
import dev.hailmark.format.nexrad.TestVolume;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@NeedsSpark
class HostileFilesIT extends StoreCase {
  private static final int MEGABYTE = 1 << 20;

  private Path write(String name, byte[]... parts) throws Exception {
    return TestFiles.write(archive.resolve(name), Packing.join(List.of(parts)));
  }

  private static byte[] repeated(byte[] part, int times) {
    return Packing.join(Collections.nCopies(times, part));
  }

  /** A header with a time of its own, so that no file counts as a copy of another. */
  private static byte[] header(int day) {
    byte[] header = TestVolume.header();
    header[15] = (byte) day;
    return header;
  }

  @Test
  void filesPastTheLimitsAreRefusedWithinAGigabyteOfHeap() throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    byte[] zeros = new byte[8 * MEGABYTE];
    write("1-records_V06", header(1), repeated(TestVolume.packed(zeros), 500));
    write("2-gzip_V06.gz", Packing.gzip(header(2)), repeated(Packing.gzip(zeros), 500));
    write("3-bzip2_V06.bz2", Packing.bzip2(header(3), 9), repeated(Packing.bzip2(zeros, 9), 500));
    try (RandomAccessFile huge =
        new RandomAccessFile(write("4-huge_V06", header(4)).toFile(), "rw")) {
      huge.setLength(3000L * MEGABYTE);
    }
    byte[] nested = Volumes.of("SIMB", "2021-05-31T22:00:00Z").toLevel2();
    for (int depth = 0; depth < 6; depth++) {
      nested = Volumes.tar(Map.of("inner.tar", nested));
    }
    write("5-nested.tar", nested);
    write(
        "6-members.zip",
        Zips.withDirectoryField(
            Zips.deflated(Map.of("a", zeros, "b", zeros)), 24, 2000 * MEGABYTE));

    Program.run(
            folder,
            Map.of("HAILMARK_JAVA_OPTS", "-Xmx1g"),
            List.of(Packaged.LAUNCHER, "classify", archive, "--output", store),
            List.of("--master", "local[2]"))
        .expect(3);
    assertThat(query("SELECT status, will_retry, reason FROM {volumes} WHERE status <> 'ok'"))
        .hasSize(6)
        .allMatch(
            row ->
                row.startsWith("failed,false,")
                    && row.matches(".*(limit|more than 3 deep|200-fold).*"));
    assertThat(query("SELECT site FROM {volumes} WHERE status = 'ok'")).containsExactly("SIMA");
  }
}
