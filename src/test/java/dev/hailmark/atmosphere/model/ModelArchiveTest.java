package dev.hailmark.atmosphere.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.atmosphere.grib.GribQuantity;
import dev.hailmark.atmosphere.model.AnalysisIndex.ByteRange;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.storage.Parallel;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.Uris;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelArchiveTest {
  private static final Site NORTH = new Site("NRTH", 42, -94, 300);
  private static final Site SOUTH = new Site("SOUT", 36, -97, 300);
  private static final Instant YEARS_LATER = Instant.parse("2026-01-01T00:00:00Z");

  @TempDir Path root;
  private MadeUpAnalyses analyses;
  private final Buckets files = new Buckets();
  private final Storage storage =
      new Storage(
          () -> {
            throw new AssertionError("Only local files are written");
          });

  /** Serves every bucket from a folder, and notes each file opened and each range read there. */
  private final class Buckets implements DataFiles {
    final List<String> opened = new CopyOnWriteArrayList<>();
    final List<String> read = new CopyOnWriteArrayList<>();
    volatile Predicate<String> failing = request -> false;

    @Override
    public List<String> list(String location) throws IOException {
      return new StorageFiles(storage).list(location);
    }

    @Override
    public ByteSource open(String location) throws IOException {
      if (!location.startsWith("s3a://")) {
        return new StorageFiles(storage).open(location);
      }
      request(opened, location);
      ByteSource file = new LocalFiles().open(root.resolve(location.substring(6)).toString());
      return new ByteSource() {
        @Override
        public String name() {
          return location;
        }

        @Override
        public long size() {
          return file.size();
        }

        @Override
        public void read(long offset, byte[] into, int at, int length) throws IOException {
          request(read, location + "@" + offset);
          file.read(offset, into, at, length);
        }
      };
    }

    private void request(List<String> log, String request) throws IOException {
      log.add(request);
      if (failing.test(request)) {
        throw new IOException("Slow down");
      }
    }
  }

  @BeforeEach
  void layOut() {
    analyses = new MadeUpAnalyses(root);
  }

  @NeedsSamples
  @Test
  void theRealIndexesGiveTheFieldsAndTheirRanges() throws IOException {
    assertThat(realIndex("hrrr.t00z.wrfsfcf00.grib2.idx"))
        .containsEntry(GribQuantity.HIGHEST_FREEZING, new ByteRange(111_001_162, 111726501))
        .containsEntry(GribQuantity.MINUS_20, new ByteRange(113_865_108, 114520533));
    assertThat(realIndex("gfs.t00z.pgrb2.0p25.f000.idx"))
        .containsEntry(GribQuantity.height(500), new ByteRange(256_005_123, 256_725_142))
        .containsKeys(GribQuantity.HIGHEST_FREEZING, GribQuantity.temperature(300))
        .hasSize(8);
  }

  @Test
  void hrrrThenGfsThenNothing() throws IOException {
    analyses.hrrr("2022-03-05T22", 3000);
    analyses.hrrr("2022-03-05T23", 3600);
    analyses.gfs("2022-03-05T18", 2000);
    analyses.gfs("2022-03-06T00", 2600);
    ModelArchive archive = run(YEARS_LATER);
    expect(archive, NORTH, "2022-03-05T22:10", WeatherModel.HRRR, 2900, 5700);
    expect(archive, SOUTH, "2022-03-05T23:30", WeatherModel.HRRR, 4000, 6800);
    expect(archive, NORTH, "2022-03-05T23:36", WeatherModel.GFS, 2560, 6400);
    expect(archive, NORTH, "2022-03-06T03:00", WeatherModel.GFS, 2600, 6400);
    assertThat(archive.at(NORTH, time("2022-03-06T03:01"), files)).isEmpty();
    expect(
        new ModelArchive(WeatherModel.GFS, YEARS_LATER),
        NORTH,
        "2022-03-05T22:00",
        WeatherModel.GFS,
        2400,
        6400);
  }

  @Test
  void anEarlyHrrrGivesItsLevels() throws IOException {
    analyses.earlyHrrr("2015-05-06T21");
    expect(run(YEARS_LATER), NORTH, "2015-05-06T21:00", WeatherModel.HRRR, 3650, 6831);
  }

  @Test
  void aRadarFarFromHrrrDoesNotAskForIt() throws IOException {
    assertThat(
            run(YEARS_LATER).at(new Site("PHKI", 21.9, -159.6, 0), time("2022-03-05T12:00"), files))
        .isEmpty();
    assertThat(files.opened).isNotEmpty().allMatch(uri -> uri.contains("gfs"));
  }

  @Test
  void anHourIsFetchedOnceForAllRadarsAndARerunAsksForNothing() throws IOException {
    analyses.hrrr("2022-03-05T22", 3000);
    analyses.gfs("2022-03-06T00", 2600);
    List<Instant> times =
        List.of(time("2022-03-05T22:00"), time("2022-03-05T23:00"), time("2022-03-07T00:00"));
    for (WeatherModel model : WeatherModel.values()) {
      ModelArchive planner = run(YEARS_LATER);
      Set<ModelColumn> lacking = new HashSet<>();
      for (Instant time : times) {
        lacking.addAll(planner.lacking(model, NORTH, time, files));
        lacking.addAll(planner.lacking(model, SOUTH, time, files));
      }
      planner.fetch(lacking, files);
      planner.keep(storage);
    }
    assertThat(files.opened).doesNotHaveDuplicates();
    // Two indexes, two fields of HRRR and seven of GFS.
    assertThat(files.read).doesNotHaveDuplicates().hasSize(11);
    assertThat(TestFiles.below(root.resolve("kept"))).as("one a day").hasSize(3);

    files.failing = request -> true;
    ModelArchive rerun = run(YEARS_LATER.plusSeconds(60));
    expect(rerun, SOUTH, "2022-03-05T22:00", WeatherModel.HRRR, 3400, 6200);
    expect(rerun, NORTH, "2022-03-05T23:00", WeatherModel.GFS, 2600, 6400);
    assertThat(rerun.at(NORTH, times.get(2), files)).isEmpty();
  }

  @Test
  void withoutAFolderALaterRadarCostsNoRequest() throws IOException {
    analyses.hrrr("2022-03-05T22", 3000);
    ModelArchive archive = new ModelArchive(WeatherModel.HRRR, YEARS_LATER);
    expect(archive, NORTH, "2022-03-05T22:00", WeatherModel.HRRR, 2800, 5600);
    files.failing = request -> true;
    expect(archive, SOUTH, "2022-03-05T22:00", WeatherModel.HRRR, 3400, 6200);
  }

  @Test
  void aFaultAtAnyRequestIsNeverAMissingHour() throws IOException {
    analyses.hrrr("2022-03-05T22", 3000);
    analyses.gfs("2022-03-06T00", 2600);
    for (String pattern : List.of(".*idx", ".*idx@0", ".*grib2", ".*grib2@.*")) {
      files.failing = request -> request.matches(pattern);
      ModelArchive archive = run(YEARS_LATER);
      assertThatThrownBy(() -> archive.at(NORTH, time("2022-03-05T22:00"), files))
          .hasMessage("Slow down");
      archive.keep(storage);
      assertThat(root.resolve("kept")).doesNotExist();
      files.failing = request -> false;
      expect(archive, NORTH, "2022-03-05T22:00", WeatherModel.HRRR, 2800, 5600);
    }
  }

  @Test
  void anHourThatMayYetArriveIsAskedForAgain() throws IOException {
    Instant hour = time("2022-03-05T22:00");
    ModelArchive soon = run(hour.plusSeconds(600));
    assertThat(soon.at(NORTH, hour, files)).isEmpty();
    soon.keep(storage);
    analyses.hrrr("2022-03-05T22", 3000);
    assertThat(run(hour.plusSeconds(600)).at(NORTH, hour, files)).as("in the same run").isEmpty();
    expect(run(hour.plusSeconds(7200)), NORTH, "2022-03-05T22:00", WeatherModel.HRRR, 2800, 5600);
  }

  @Test
  void aDamagedHourIsNamedAndAskedForAgain() throws IOException {
    Path hour = analyses.hrrr("2022-03-05T22", 3000);
    Path index = Path.of(hour + ".idx");
    byte[] sound = Files.readAllBytes(hour);
    Files.write(hour, Arrays.copyOf(sound, sound.length - 9));
    assertThat(warning(1)).contains("hrrr.t22z.wrfsfcf00.grib2: is damaged or cut off");
    Files.write(hour, Files.readAllBytes(analyses.hrrr("2022-03-04T22", 3000)));
    assertThat(warning(2)).contains("is valid at 2022-03-04T22:00:00Z");
    Files.writeString(index, "1:0:d=2022030522:HGT:0C isotherm:anl:\n");
    assertThat(warning(3)).contains("has another field where its index says");
    Files.writeString(index, "<html>");
    assertThat(warning(4)).contains("grib2.idx: is not an index");
    analyses.hrrr("2022-03-05T22", 3000);
    expect(run(YEARS_LATER), NORTH, "2022-03-05T22:00", WeatherModel.HRRR, 2800, 5600);
  }

  @Test
  void tasksThatRaceLoseNothing() throws IOException {
    analyses.hrrr("2022-03-05T22", 3000);
    List<Site> sites =
        IntStream.range(0, 48).mapToObj(i -> new Site("S" + i, 36 + i / 10.0, -94, 0)).toList();
    Parallel.map(
        sites,
        site -> {
          ModelArchive task = run(YEARS_LATER);
          task.at(site, time("2022-03-05T22:00"), files);
          task.keep(storage);
          return site;
        });
    files.failing = request -> true;
    ModelArchive rerun = run(YEARS_LATER);
    for (Site site : sites) {
      double freezingM = 3000 - 100 * (site.latDeg() - 40);
      expect(rerun, site, "2022-03-05T22:00", WeatherModel.HRRR, freezingM, freezingM + 2800);
    }
  }

  @Test
  void aDamagedKeptFileIsFetchedAgainAndReplaced() throws IOException {
    analyses.hrrr("2022-03-05T22", 3000);
    for (int round = 0; round < 2; round++) {
      ModelArchive archive = run(YEARS_LATER);
      expect(archive, NORTH, "2022-03-05T22:00", WeatherModel.HRRR, 2800, 5600);
      archive.keep(storage);
      assertThat(TestFiles.below(root.resolve("kept"))).hasSize(1);
      Path kept = TestFiles.below(root.resolve("kept")).get(0);
      assertThat(Files.size(kept)).isGreaterThan(20);
      Files.write(kept, Arrays.copyOf(Files.readAllBytes(kept), 20));
    }
  }

  private String warning(int runNumber) throws IOException {
    ModelArchive archive = run(YEARS_LATER.minusSeconds(100 - runNumber));
    List<String> warnings =
        archive.fetch(
            archive.lacking(WeatherModel.HRRR, NORTH, time("2022-03-05T22:00"), files), files);
    archive.keep(storage);
    assertThat(warnings).hasSize(1);
    return warnings.get(0);
  }

  /** As an executor gets it. */
  private ModelArchive run(Instant start) {
    return SerializationUtils.clone(
        new ModelArchive(WeatherModel.HRRR, start)
            .keptIn(Uris.normalise(root.resolve("kept").toString())));
  }

  private void expect(
      ModelArchive archive,
      Site site,
      String time,
      WeatherModel model,
      double freezingM,
      double minus20M)
      throws IOException {
    ModelArchive.ModelHeights found = archive.at(site, time(time), files).orElseThrow();
    assertThat(found.model()).as(time).isEqualTo(model);
    assertThat(found.heights().freezingM()).as(time).isCloseTo(freezingM, within(5.0));
    assertThat(found.heights().minus20M()).as(time).isCloseTo(minus20M, within(5.0));
  }

  private static Map<GribQuantity, ByteRange> realIndex(String name) throws IOException {
    return AnalysisIndex.parse(Files.readString(Samples.shared("cases/models/" + name)))
        .orElseThrow()
        .wanted();
  }

  private static Instant time(String text) {
    return Instant.parse(text + ":00Z");
  }
}
