package dev.hailmark.bench;

import dev.hailmark.storage.SourceStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Lists ten years of 160 sites in the public bucket's layout. Its files are blank but for a header.
 */
public final class SimulatedBucket extends RawLocalFileSystem {
  static final int FIRST_YEAR = 2015;
  private static final int SITES = 160;
  private static final int VOLUMES_A_DAY = 213;
  private static final int FILE_DEPTH = 5;
  private static final long FILE_BYTES = 8_000_000;

  private static final Pattern NAME = Pattern.compile("(\\w{4})(\\d{8}_\\d{6})_V06");

  private static final class HeaderStream extends FSInputStream {
    private final ByteBuffer header;

    HeaderStream(ByteBuffer header) {
      this.header = header;
    }

    @Override
    public void seek(long position) {
      header.position((int) position);
    }

    @Override
    public long getPos() {
      return header.position();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public int read() {
      return header.get() & 0xff;
    }

    @Override
    public int read(byte[] into, int at, int length) {
      header.get(into, at, length);
      return length;
    }
  }

  @Override
  public URI getUri() {
    return URI.create("simulated://bucket");
  }

  @Override
  public FileStatus getFileStatus(Path path) {
    return new FileStatus(FILE_BYTES, path.depth() < FILE_DEPTH, 1, FILE_BYTES, 1, path);
  }

  @Override
  public FileStatus[] listStatus(Path folder) {
    List<String> steps = List.of(folder.toUri().getPath().split("/", -1));
    return switch (folder.depth()) {
      case 0 -> children(folder, 10, year -> Integer.toString(FIRST_YEAR + year));
      case 1 -> children(folder, 12, SimulatedBucket::fromOne);
      case 2 ->
          children(
              folder,
              YearMonth.parse(steps.get(1) + "-" + steps.get(2)).lengthOfMonth(),
              SimulatedBucket::fromOne);
      case 3 -> children(folder, SITES, site -> "S" + (100 + site));
      default -> {
        String stem = steps.get(4) + steps.get(1) + steps.get(2) + steps.get(3);
        yield children(folder, VOLUMES_A_DAY, volume -> stem + "_" + timeOfDay(volume) + "_V06");
      }
    };
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    Matcher name = NAME.matcher(path.getName());
    if (!name.matches()) {
      throw new FileNotFoundException(path.toString());
    }
    LocalDateTime time =
        LocalDateTime.parse(name.group(2), DateTimeFormatter.ofPattern("uuuuMMdd_HHmmss"));
    ByteBuffer header = ByteBuffer.allocate(SourceStream.FIRST_FETCH_BYTES);
    header.put("AR2V0006.001".getBytes(StandardCharsets.US_ASCII));
    header
        .putInt((int) time.toLocalDate().toEpochDay() + 1)
        .putInt(1000 * time.toLocalTime().toSecondOfDay());
    header.put(name.group(1).getBytes(StandardCharsets.US_ASCII));
    return new FSDataInputStream(new HeaderStream(header.rewind()));
  }

  private FileStatus[] children(Path folder, int count, IntFunction<String> name) {
    return IntStream.range(0, count)
        .mapToObj(index -> getFileStatus(new Path(folder, name.apply(index))))
        .toArray(FileStatus[]::new);
  }

  private static String fromOne(int index) {
    return Integer.toString(101 + index).substring(1);
  }

  private static String timeOfDay(int volume) {
    LocalTime time = LocalTime.ofSecondOfDay(volume * 86_400L / VOLUMES_A_DAY);
    int digits = 10_000 * time.getHour() + 100 * time.getMinute() + time.getSecond();
    return Integer.toString(1_000_000 + digits).substring(1);
  }
}
