package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.Tool;
import dev.hailmark.Volumes;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.simulate.Insects;
import dev.hailmark.simulate.Scan;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.simulate.Weather;
import dev.hailmark.storage.ByteSource;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.io.FileUtils;

/** One simulated volume, written once in many layouts by Python's h5py and netCDF4. */
public final class WrittenFormats {

  private static final Scan SCAN =
      new Scan(List.of(0.5, 2.4, 6.0), 360, new RangeAxis(2125, 250, 120), 0);

  private static Volume original;
  private static Path folder;

  private WrittenFormats() {}

  /** The volume, as Level II gives it. */
  public static synchronized Volume original() throws IOException, UnreadableException {
    if (original == null) {
      original = Formats.read(List.of(ByteSource.of("original", level2())), ReadOptions.DEFAULTS);
    }
    return original;
  }

  /** With PHIDP in steps of a third of a degree, since the scales of CINRAD are whole numbers. */
  private static byte[] level2() throws IOException {
    byte[] packed = simulated().toLevel2();
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    plain.write(packed, 0, 24);
    for (int at = 24, length; at < packed.length; at += 4 + length) {
      length = Math.abs(ByteBuffer.wrap(packed).getInt(at));
      new BZip2CompressorInputStream(new ByteArrayInputStream(packed, at + 4, length))
          .transferTo(plain);
    }
    ByteBuffer file = ByteBuffer.wrap(plain.toByteArray());
    String text = plain.toString(StandardCharsets.ISO_8859_1);
    for (int at = text.indexOf("DPHI"); at >= 0; at = text.indexOf("DPHI", at + 1)) {
      float finer = 3 / file.getFloat(at + 20);
      file.putFloat(at + 20, 3);
      for (int gate = 0; gate < file.getChar(at + 8); gate++) {
        int code = file.getChar(at + 28 + 2 * gate);
        file.putChar(
            at + 28 + 2 * gate, (char) (code < 2 ? code : 2 + Math.round((code - 2) * finer)));
      }
    }
    return file.array();
  }

  private static SimulatedVolume simulated() {
    SimulatedVolume storm = Volumes.of("SIMA", Instant.parse("2021-05-31T22:00:00Z"), SCAN);
    List<Weather> weather = new ArrayList<>(storm.weather());
    weather.add(new Insects(12_000));
    return new SimulatedVolume(storm.site(), storm.time(), SCAN, weather);
  }

  /** A file or folder that {@code write_formats.py} names. */
  public static synchronized Path path(String name) throws IOException {
    List<String> python = Tool.PYTHON.python();
    if (folder == null) {
      folder = write(python);
    }
    return folder.resolve(name);
  }

  public static Volume read(String name, ReadOptions options)
      throws IOException, UnreadableException {
    return Formats.read(TestFiles.below(path(name)).stream().map(Samples::open).toList(), options);
  }

  /** The content of the small files whose names begin so. */
  public static List<byte[]> small(String prefix) throws IOException {
    List<byte[]> contents = new ArrayList<>();
    for (Path file : TestFiles.below(path("small"))) {
      if (file.getFileName().toString().startsWith(prefix)) {
        contents.add(Files.readAllBytes(file));
      }
    }
    return contents;
  }

  private static Path write(List<String> python) throws IOException {
    Path scratch = Files.createTempDirectory("hailmark-formats");
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(scratch.toFile())));

    for (String script : List.of("write_formats.py", "writers.py", "vendors.py")) {
      try (InputStream text = WrittenFormats.class.getResourceAsStream(script)) {
        Files.copy(text, scratch.resolve(script));
      }
    }
    dump(scratch.resolve("dump"));
    int status = run(scratch, Cli.words(python, "write_formats.py", "dump", scratch));
    assertThat(status).as(Files.readString(scratch.resolve("log"))).isZero();
    return scratch;
  }

  private static int run(Path scratch, List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .directory(scratch.toFile())
        .redirectErrorStream(true)
        .redirectOutput(scratch.resolve("log").toFile())
        .start()
        .onExit()
        .join()
        .exitValue();
  }

  private static void dump(Path file) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      Volume volume = original();
      out.writeDouble(volume.site().latDeg());
      out.writeDouble(volume.site().lonDeg());
      out.writeDouble(volume.site().altitudeM());
      out.writeLong(volume.time().getEpochSecond());
      out.writeInt(volume.sweeps().size());
      for (Sweep sweep : volume.sweeps()) {
        out.writeDouble(sweep.rays().elevationDeg()[0]);
        out.writeDouble(sweep.range().firstGateM());
        out.writeDouble(sweep.range().spacingM());
        out.writeInt(sweep.rays().count());
        out.writeInt(sweep.range().gates());
        for (Quantity quantity : Sweep.DUAL_POL) {
          for (float value : values(sweep, quantity)) {
            out.writeFloat(value);
          }
        }
      }
    } catch (UnreadableException e) {
      throw new AssertionError(e);
    }
  }

  static float[] values(Sweep sweep, Quantity quantity) {
    int gates = sweep.range().gates();
    float[] all = new float[sweep.rays().count() * gates];
    float[] ofRay = new float[gates];
    for (int ray = 0; ray < sweep.rays().count(); ray++) {
      sweep.moment(quantity).readRay(ray, ofRay, gates);
      System.arraycopy(ofRay, 0, all, ray * gates, gates);
    }
    return all;
  }
}
