package dev.hailmark.store.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.archive.IdentifiedPart;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.classify.Schemes;
import dev.hailmark.format.Header;
import dev.hailmark.format.pieces.SweepSet;
import dev.hailmark.health.VolumeHealth;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.product.ClassCount;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.product.profile.VolumeProfiles;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.StoreFixture;
import dev.hailmark.store.VolumeRow;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The planner, and the rule that follows it, by tables. A file is {@code path:bytes@version}, with
 * {@code /sweep} if it is a piece that holds that sweep, 30 s after the one before. A volume's
 * files have {@code +} between them, and {@code -sweep} is one that is stored and whose file is
 * gone.
 */
class DayPlannerTest {
  private static final Instant NOON = Instant.parse("2021-05-31T12:00:00Z");
  private static final Pattern FILE = Pattern.compile("([\\w./]+):(\\d+)@(\\d+)(?:/(\\d))?");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # when                         | stored                              | listed                      | settings | plan
          a new volume                   |                                     | a:9@1                       |          | READ a
          unchanged                      | a:9@1 ok                            | a:9@1                       |          | KEEP
          changed                        | a:9@1 ok                            | a:9@2                       |          | REPLACE a
          other conditions               | a:9@1 ok                            | a:9@1                       | outdated | REPLACE a
          redo                           | a:9@1 ok                            | a:9@1                       | redo     | REPLACE a
          moved                          | a:9@1 ok                            | new/a:9@2                   |          | KEEP
          renamed and packed             | a:9@1 ok                            | b:5@2                       |          | KEEP
          moved, and grown               | a:5@1 partial                       | new/a:9@2                   |          | REPLACE new/a
          a copy of a whole one          | a:9@1 ok                            | a:9@1, b:9@1                |          | KEEP
          an original after its copy     | a.001:9@1 ok                        | a:9@1, a.001:9@1            |          | REPLACE a
          another of a partial one       | a:5@1 partial                       | a:5@1, b:4@1                |          | REPLACE b
          two new copies                 |                                     | b:9@1, a:9@1                |          | READ a b
          a file that failed             | a:9@1 failed                        | a:9@1                       |          | KEEP
          one that failed, and changed   | a:9@1 failed                        | a:9@2                       |          | READ a
          a passing fault                | a:9@1 retry                         | a:9@1                       |          | READ a
          a copy whose volume is no more | b:9@1 copy                          | b:9@1                       |          | READ b
          a cut-off file, once refused   | a:9@1 ok, a:5@2 less                | a:5@2                       | outdated | KEEP
          a late sweep                   | a:1@1/0 ok                          | a:1@1/0+b:1@1/1             |          | REPLACE a
          a late first sweep             | b:1@1/1 ok                          | a:1@1/0+b:1@1/1             |          | REPLACE a
          a sweep deleted                | a:1@1/0+b:1@1/1 ok                  | a:1@1/0-1                   |          | KEEP
          the same, and other conditions | a:1@1/0+b:1@1/1 ok                  | a:1@1/0-1                   | outdated | KEEP
          the same, and redo             | a:1@1/0+b:1@1/1 ok                  | a:1@1/0-1                   | redo     | REPLACE a
          one deleted, one touched       | a:1@1/0+b:1@1/1 ok                  | a:1@2/0-1                   |          | KEEP
          moved, and the first lost      | a:1@1/0+b:1@1/1 ok                  | new/b:1@2/1-0               |          | KEEP
          old ones gone, late ones here  | a:1@1/0 ok                          | b:1@1/1-0                   |          | KEEP
          two cycles that were joined    | a:1@1/0+b:1@1/1 ok                  | a:1@1/0, b:1@1/1            |          | REPLACE a, REPLACE b
          """)
  void plans(String when, String stored, String listed, String settings, String expected) {
    assertThat(
            plan(stored, listed, settings).volumes().stream()
                .map(
                    volume ->
                        Stream.concat(
                                Stream.of(volume.action().name()),
                                volume.copies().stream().map(files -> name(files.source())))
                            .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(", ")))
        .isEqualTo(expected);
  }

  /** A volume's size stands for its gates. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # when                      | stored             | what was read          | settings | rows, with their bytes
          whole for whole             | a:9@1 ok           | a:8@2 ok               |          | a 8 ok
          cut off                     | a:9@1 ok           | a:5@2 partial          |          | a 5 skipped, a 9 ok
          the same, and redo          | a:9@1 ok           | a:5@2 partial          | redo     | a 5 partial
          unreadable                  | a:9@1 ok           | a:5@2 failed           |          | a 5 failed, a 9 ok
          unreadable, and redo        | a:9@1 ok           | a:5@2 failed           | redo     | a 5 failed, a 9 ok
          a passing fault             | a:9@1 ok           | a:9@2 retry            |          | a 9 ok
          grown                       | a:5@1 partial      | a:7@2 partial          |          | a 7 partial
          shrunk                      | a:5@1 partial      | a:3@2 partial          |          | a 3 skipped, a 5 partial
          a late first sweep          | b:1@1/1 ok         | a:1@1/0+b:1@1/1 ok     |          | a 2 ok
          a late one that is damaged  | a:2@1/0 ok         | a:2@1/0+b:1@1/1 partial |         | a 3 partial
          a late one, and one cut off | a:2@1/0 ok         | a:1@2/0+b:4@1/1 partial |         | a 2 ok, a 5 skipped
          """)
  void replaces(String when, String stored, String read, String settings, String expected) {
    String listed = read.substring(0, read.indexOf(' '));
    assertThat(
            NextDay.of(plan(stored, listed, settings), Map.of(files(listed), row(read)))
                .rows()
                .stream()
                .map(
                    row ->
                        name(row.source())
                            + " "
                            + row.bytes()
                            + " "
                            + row.status().name().toLowerCase(Locale.ROOT))
                .sorted()
                .collect(Collectors.joining(", ")))
        .isEqualTo(expected);
  }

  private static DayPlan plan(String stored, String listed, String settings) {
    List<VolumeRow> rows =
        stored == null
            ? List.of()
            : Stream.of(stored.split(", ")).map(DayPlannerTest::row).toList();
    DayWork work =
        DayWork.of(
            SiteDay.of(new VolumeId("SIMA", NOON)),
            Stream.of(listed.split(", ")).map(DayPlannerTest::files).toList());
    boolean redo = "redo".equals(settings);
    Set<VolumeRow> outdated =
        rows.stream()
            .filter(row -> redo || (settings != null && row.isVolume()))
            .collect(Collectors.toSet());
    return DayPlanner.plan(
        rows, List.of(), DayWork.merge(List.of(work)), new DayPlanner.PlanSettings(redo, outdated));
  }

  private static VolumeRow row(String text) {
    VolumeFiles files = files(text.substring(0, text.indexOf(' ')));
    return switch (text.substring(text.indexOf(' ') + 1)) {
      case "ok" -> stored(files, List.of());
      case "partial" -> stored(files, List.of("It ends early"));
      case "copy" -> VolumeRow.refused(files, Refusal.COPY);
      case "less" -> VolumeRow.refused(files, Refusal.LESS_COMPLETE);
      case "retry" -> VolumeRow.refused(files, Refusal.of(new IOException("Timed out")));
      default -> VolumeRow.refused(files, new Refusal(Refusal.Verdict.FAILED, "Garbled"));
    };
  }

  private static VolumeRow stored(VolumeFiles files, List<String> defects) {
    Volume volume =
        new Volume(
            "made up",
            new Site("SIMA", 35, -97, 400),
            files.id().time(),
            null,
            Band.S,
            Calibration.UNKNOWN,
            List.of(),
            Volume.Extent.WHOLE,
            defects);
    ClassCount gates = new ClassCount(0, ScanMode.PPI, 0.5f, false, 0, "rain", (int) files.bytes());
    VolumeProducts products =
        new VolumeProducts(
            List.of(gates),
            new VolumeProfiles(List.of(), List.of()),
            null,
            OptionalDouble.empty(),
            null);
    return VolumeRow.observed(
        files,
        new ClassifiedVolume(
            volume,
            files.parts().size(),
            StoreFixture.HEIGHTS,
            0,
            null,
            products,
            new VolumeHealth(Set.of(), OptionalDouble.empty(), OptionalDouble.empty())),
        null,
        Schemes.load(Schemes.DEFAULT, new LocalFiles()).classes());
  }

  private static VolumeFiles files(String text) {
    String[] presentAndGone = text.split("-", -1);
    List<IdentifiedPart> parts = new ArrayList<>();
    for (MatchResult file : FILE.matcher(presentAndGone[0]).results().toList()) {
      Part part =
          Part.of(
              new StoredFile(
                  "file:/" + file.group(1), Long.parseLong(file.group(2)), file.group(3)));
      Header.Piece piece = file.group(4) == null ? null : piece(file.group(4));
      parts.add(
          new IdentifiedPart(
              part,
              new Header("SIMA", piece == null ? NOON : piece.cuts().get(0).start(), piece),
              null));
    }
    return VolumeFiles.of(
        parts,
        SweepSet.of(Stream.of(presentAndGone).skip(1).map(DayPlannerTest::piece)),
        Double.POSITIVE_INFINITY);
  }

  private static Header.Piece piece(String sweep) {
    int number = Integer.parseInt(sweep);
    Instant start = NOON.plusSeconds(30L * number);
    return new Header.Piece(
        "SIMA",
        List.of(new Header.SweepMark(ScanMode.PPI, 1 + number, start, Set.copyOf(Sweep.DUAL_POL))),
        start.plusSeconds(20),
        null);
  }

  private static String name(String uri) {
    return uri.substring("file:/".length());
  }
}
