package dev.hailmark.atmosphere;

import static dev.hailmark.atmosphere.Heights.IOWA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSamples;
import dev.hailmark.Program;
import dev.hailmark.Samples;
import dev.hailmark.Tool;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The made-up files, and the heights that they imply, are described in made-up-era5.py. */
@NeedsPrograms(Tool.PYTHON)
class Era5Test {
  @TempDir static Path folder;

  @BeforeAll
  static void writeFiles() throws Exception {
    try (InputStream script = Era5Test.class.getResourceAsStream("made-up-era5.py")) {
      Files.copy(script, folder.resolve("write.py"));
    }
    Program.run(folder, Map.of(), Tool.PYTHON.python(), "write.py").expect(0);
  }

  /** The heights were worked out with xarray and NumPy. */
  @NeedsSamples
  @Test
  void realFileGivesTheHeightsOfItsOwnNumbers() throws IOException {
    Site davos = new Site("DAVOS", 46.81, 9.84, 1560);
    Heights.of(Samples.shared("data/temperature/era5_PLEV_202001.nc"), davos)
        .expect("2020-01-01T00:00", 2685.5, 5601.1, "era5")
        .expect("2020-01-15T12:30", (3106.8 + 3049.9) / 2, (6114.5 + 6115.9) / 2, "era5")
        .expect("2020-01-31T23:00", 2985.5, 5959.0, "era5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"classic.nc", "expver.nc", "netcdf4.nc", "east-only.nc", "lost-hour.nc", "split"})
  void everyFormIsInterpolatedInPlaceAndTime(String name) throws IOException {
    Heights.of(folder.resolve(name), IOWA)
        .expect("2022-03-05T00:00", 2860, 5360, "era5")
        .expect("2022-03-05T23:30", 3095, 5595, "era5")
        .expect("2022-03-06T23:00", 3330, 5830, "era5");
  }

  @Test
  void beyondItsSpanOrAreaTheEstimateServes() throws IOException {
    Path file = folder.resolve("netcdf4.nc");
    Heights.of(file, IOWA)
        .expectEstimate("2022-03-04T20:59")
        .expect("2022-03-04T21:00", 2860, 5360, "era5")
        .expect("2022-03-07T02:00", 3330, 5830, "era5")
        .expectEstimate("2022-03-07T02:01");
    Heights.of(file, new Site("EDGE", 39.8, -94, 0)).expect("2022-03-05T00:00", 3200, 5700, "era5");
    Heights.of(file, new Site("OUT", 39.7, -94, 0)).expectEstimate("2022-03-05T00:00");
  }

  @Test
  void aYearIsNeitherReadWholeNorSentToTasks() throws IOException {
    Path year = folder.resolve("year.nc");
    Counting files = new Counting();
    byte[] sent = SerializationUtils.serialize(Atmosphere.load(year.toString(), files));
    assertThat(sent.length).isLessThan(4000);

    Atmosphere received = SerializationUtils.deserialize(sent);
    Instant time = Instant.parse("2022-03-10T04:00:00Z");
    assertThat(received.heightsAt(IOWA, time, files).freezingM()).isCloseTo(4100, within(1.0));
    long bytes = files.bytes;
    assertThat(bytes).isLessThan(Files.size(year) / 4);
    received.heightsAt(IOWA, time.plusSeconds(5400), files);
    assertThat(files.bytes).as("the next volumes are served from memory").isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "no-geopotential.nc, has no geopotential",
    "low-levels.nc, do not span 700 to 500 hPa",
    "model-levels.nc, levels are not pressures"
  })
  void theWrongDownloadIsExplained(String name, String cause) {
    assertThatThrownBy(() -> Heights.of(folder.resolve(name), IOWA))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic.nc", "netcdf4.nc"})
  void aFileThatIsCutOffIsRefusedBeforeAnyWork(String name) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    Path cut = Files.write(folder.resolve("cut-" + name), Arrays.copyOf(whole, whole.length - 500));
    assertThatThrownBy(() -> Heights.of(cut, IOWA))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cut-" + name, "cut off");
  }

  private static final class Counting implements DataFiles {
    private final LocalFiles local = new LocalFiles();
    long bytes;

    @Override
    public List<String> list(String location) throws IOException {
      return local.list(location);
    }

    @Override
    public ByteSource open(String location) throws IOException {
      ByteSource file = local.open(location);
      return new ByteSource() {
        @Override
        public String name() {
          return file.name();
        }

        @Override
        public long size() {
          return file.size();
        }

        @Override
        public void read(long offset, byte[] into, int at, int length) throws IOException {
          bytes += length;
          file.read(offset, into, at, length);
        }
      };
    }
  }
}
