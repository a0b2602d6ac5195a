package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.FaultyProxy.Fault;
import dev.hailmark.FaultyProxy.Request;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.S3Server;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job against S3Proxy on loopback. */
@NeedsSpark
class S3Test {
  @TempDir static Path folder;
  private static S3Server s3;
  private static String input;
  private static Map<String, String> cleanRun;
  private String output;

  @BeforeAll
  static void start() throws Exception {
    s3 = S3Server.signed();
    input = s3.bucket("radar-input");
    s3.upload(Volumes.archive(folder.resolve("archive"), 7, "SIMA", "SIMB"), input);
    String clean = s3.bucket("clean-run");
    Cli.run("classify", input, "--output", clean + "/store", s3.options()).expect(0);
    cleanRun = DuckDb.contents(download(clean));
  }

  @AfterAll
  static void stop() throws Exception {
    s3.close();
  }

  @BeforeEach
  void newBucket() {
    output = s3.bucket("out-" + UUID.randomUUID());
    s3.front().behave();
  }

  private static Path download(String bucket) throws Exception {
    return s3.download(bucket, folder.resolve(UUID.randomUUID().toString())).resolve("store");
  }

  private Cli classify(String from, Object... options) {
    return Cli.run("classify", from, "--output", output + "/store", s3.options(), List.of(options));
  }

  @Test
  void givesWhatALocalRunGivesAndARerunTouchesNoVolume() throws Exception {
    Cli.run("classify", folder.resolve("archive"), "--output", folder.resolve("local")).expect(0);
    Map<String, String> local = DuckDb.contents(folder.resolve("local"));
    local.remove("volumes");
    assertThat(cleanRun).containsAllEntriesOf(local);

    Cli.run("classify", "s3://radar-input/", "--output", "s3://clean-run/store/", s3.options())
        .expect(0);
    assertThat(s3.front().requests())
        .isNotEmpty()
        .noneMatch(Request::readsVolume)
        .allMatch(request -> request.method().matches("GET|HEAD"));
    assertThat(
            Cli.run(
                    "sql",
                    "s3a://clean-run/store",
                    "SELECT count(*) FROM gates",
                    "--format",
                    "csv",
                    s3.options())
                .out())
        .endsWith(
            "\n" + cleanRun.get("gates").substring(0, cleanRun.get("gates").indexOf(',')) + "\n");
  }

  @Test
  void listsOnlyWhatIsSelectedAndFetchesEachVolumeOnceAfterItsHead() {
    classify(input, "--sites", "SIMB", "--from", "2021-06-01").expect(0);
    List<Request> ofInput =
        s3.front().requests().stream()
            .filter(request -> request.target().startsWith("/radar-input"))
            .toList();
    assertThat(ofInput)
        .noneMatch(
            request -> request.target().contains("2021/05") || request.target().contains("SIMA"));
    assertThat(
            ofInput.stream().filter(Request::readsVolume).map(request -> request.header("Range")))
        .hasSize(2)
        .containsOnlyOnce("bytes=0-4095");
  }

  @Test
  void aVolumeHasTheSiteAndTimeOfItsHeaderWhateverItsNameSays() throws Exception {
    Path named = Files.createDirectories(folder.resolve("misnamed"));
    List<Path> volumes = TestFiles.below(folder.resolve("archive/2021/05/31/SIMA"));
    // Seconds off, as NOAA's older files are; a copy; an hour off; another radar and day.
    Files.copy(volumes.get(0), named.resolve(shifted(volumes.get(0), -3)));
    Files.copy(volumes.get(1), named.resolve(shifted(volumes.get(1), -3)));
    Files.copy(volumes.get(1), named.resolve(shifted(volumes.get(1), 4)));
    Files.copy(volumes.get(2), named.resolve(shifted(volumes.get(2), -3601)));
    Files.copy(volumes.get(3), named.resolve("SIMZ20200202_020202_V06"));
    Files.writeString(named.resolve("SIMA20210531_101010_V06"), "no volume");
    String bucket = s3.bucket("misnamed");
    s3.upload(named, bucket);

    assertThat(classify(bucket).expect(3).out()).contains("4 ok, 0 partial, 1 skipped, 1 failed");

    assertThat(s3.front().requests())
        .filteredOn(request -> request.target().endsWith(shifted(volumes.get(0), -3)))
        .hasSize(2);
    Path local = folder.resolve("misnamed-store");
    Cli.run("classify", named, "--output", local).expect(3);
    Path stored = download(output);
    Map<String, String> expected = DuckDb.contents(local);
    expected.remove("volumes");
    assertThat(DuckDb.contents(stored)).containsAllEntriesOf(expected);
    String rows = "SELECT site, volume_time, status FROM %s ORDER BY ALL";
    assertThat(DuckDb.query(rows.formatted(DuckDb.table(stored, "volumes"))))
        .isEqualTo(DuckDb.query(rows.formatted(DuckDb.table(local, "volumes"))));

    s3.front().behave();
    classify(bucket).expect(3);
    assertThat(s3.front().requests()).noneMatch(Request::readsVolume);
  }

  private static String shifted(Path volume, int seconds) {
    DateTimeFormatter name = DateTimeFormatter.ofPattern("'SIMA'uuuuMMdd_HHmmss'_V06'");
    return LocalDateTime.parse(volume.getFileName().toString(), name)
        .plusSeconds(seconds)
        .format(name);
  }

  @Test
  void aQueryOfOneSiteAndMonthListsNoOther() {
    Cli.run(
            "sql",
            "s3a://clean-run/store",
            "SELECT count(*) FROM cells WHERE site = 'SIMA' AND date BETWEEN '2021-06-01' AND '2021-06-30'",
            s3.options())
        .expect(0);
    assertThat(s3.front().requests())
        .anyMatch(request -> request.target().contains("site=SIMA/date=2021-06-01"))
        .noneMatch(
            request -> request.target().contains("SIMB") || request.target().contains("2021-05"))
        .allMatch(
            request ->
                !request.target().contains("list-type")
                    || request.target().matches(".*(delimiter=/|date=).*"));
  }

  @NeedsSamples
  @Test
  void anElevationLimitLeavesTheRestOfAFileUnfetched() throws Exception {
    Path volume = Samples.nexrad(Samples.SNOWSTORM);
    String bucket = s3.bucket("one-real-volume");
    s3.upload(volume.getParent(), bucket);
    classify(bucket, "--max-elevation", "0.6", "--gates", "none").expect(0);
    long lastByte =
        s3.front().requests().stream()
            .filter(Request::readsVolume)
            .mapToLong(request -> Long.parseLong(request.header("Range").replaceFirst(".*-", "")))
            .max()
            .orElseThrow();
    assertThat(lastByte).isLessThan(Files.size(volume) / 2);
  }

  @Test
  void aCommitIsAConditionalWrite() {
    classify(input, "--sites", "SIMB", "--from", "2021-06-01").expect(0);

    assertThat(
            s3.front().requests().stream()
                .filter(
                    request ->
                        request.method().equals("PUT") && request.target().endsWith("/1.json")))
        .singleElement()
        .matches(request -> request.header("If-None-Match").equals("*"));
  }

  @Test
  void oneRequestInTenFailingChangesNoRow() throws Exception {
    s3.front().failOneInTen(1);
    classify(input).expect(0);
    assertThat(s3.front().faults()).isGreaterThan(10);
    assertThat(DuckDb.contents(download(output))).isEqualTo(cleanRun);
  }

  @Test
  void aReadThatAlwaysEndsShortFailsAndIsNeverPartial() throws Exception {
    s3.front()
        .plan(
            request ->
                request.target().endsWith("SIMA20210531_222000_V06")
                        && !request.header("Range").equals("bytes=0-4095")
                        && request.readsVolume()
                    ? Fault.CUT_SHORT
                    : Fault.NONE);
    assertThat(classify(input).expect(3).out())
        .contains("13 ok, 0 partial, 0 skipped, 1 failed", "Storage did not deliver it");

    s3.front().behave();
    assertThat(classify(input).expect(0).out()).contains("Read 1 volume ");
    assertThat(DuckDb.contents(download(output))).isEqualTo(cleanRun);
  }

  @Test
  void aFailedListingStopsTheJobAndIsNeverAnEmptyDay() {
    s3.front()
        .plan(
            request ->
                request.target().contains("prefix=2021/06/01/SIMB") ? Fault.DROPPED : Fault.NONE);
    assertThat(classify(input).expect(1).err())
        .contains("Cannot list s3a://radar-input/2021/06/01/SIMB");
  }

  @Test
  void deniedAccessAndAMissingBucketStopTheJobWithTheCause() {
    assertThat(classify("s3a://no-such-bucket/2021").expect(1).err())
        .contains("the bucket does not exist");
    s3.front()
        .plan(
            request ->
                request.target().startsWith("/noaa-nexrad-level2") ? Fault.DENIED : Fault.NONE);
    assertThat(classify("s3a://noaa-nexrad-level2").expect(1).err())
        .contains("access is denied", "unidata-nexrad-level2");
    s3.front().plan(request -> request.readsVolume() ? Fault.DENIED : Fault.NONE);
    assertThat(classify(input).expect(1).err())
        .contains("Cannot read s3a://radar-input/2021/", "access is denied");
    s3.front().plan(request -> request.method().equals("PUT") ? Fault.DENIED : Fault.NONE);
    assertThat(classify(input).expect(1).err())
        .contains("Cannot write " + output, "access is denied")
        .doesNotContain("\tat ");
  }

  @Test
  void noSecretReachesTheOutputOrTheStore() throws Exception {
    Cli wrongKey =
        Cli.run(
            "classify",
            s3.bucket("wrong-key"),
            "--output",
            output,
            s3.options(),
            "--conf",
            "spark.hadoop.fs.s3a.bucket.wrong-key.secret.key=hunter2");
    assertThat(wrongKey.expect(1).err())
        .contains("access is denied")
        .doesNotContain("hunter2", S3Server.ACCESS_KEY);
    for (Path file : TestFiles.below(download("s3a://clean-run"))) {
      assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
          .doesNotContain(S3Server.SECRET_KEY, S3Server.ACCESS_KEY);
    }
  }

  @Test
  void thePublicBucketIsReadUnsignedWhileTheOutputIsSigned() throws Exception {
    try (S3Server open = S3Server.open()) {
      String bucket = open.bucket("unidata-nexrad-level2");
      open.upload(folder.resolve("archive"), bucket);
      classify(
              bucket,
              "--sites",
              "SIMA",
              "--from",
              "2021-06-01",
              "--freezing-level",
              "4200m",
              "--terrain",
              "none",
              "--conf",
              "spark.hadoop.fs.s3a.bucket.unidata-nexrad-level2.endpoint=http://127.0.0.1:"
                  + open.front().port())
          .expect(0);
      assertThat(open.front().requests())
          .anyMatch(Request::readsVolume)
          .allMatch(request -> request.header("Authorization").isEmpty());
      assertThat(s3.front().requests())
          .isNotEmpty()
          .allMatch(request -> request.header("Authorization").contains(S3Server.ACCESS_KEY));
    }
  }
}
