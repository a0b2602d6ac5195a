package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.Samples;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The whole job on the real volumes, read back by DuckDB and compared with other programs' values.
 */
class ExpectedValuesTest extends StoreCase {
  private static final String STORED =
      "(SELECT regexp_extract(source, '[^/]*$') AS file, t.* FROM %s t JOIN {volumes} USING (site, volume_time))";

  @ParameterizedTest
  @ValueSource(strings = {"product", "sum"})
  void printedSchemesMatch(String rule) throws Exception {
    archive = Samples.shared("data/nexrad");
    classify("--gates", "all", "--scheme", "cao2005-" + rule).expect(0);

    String sweeps = "read_csv('" + Samples.shared("expected/nexrad-sweeps.csv") + "')";
    assertThat(
            query(
                "SELECT file, sweep, count(*) FROM "
                    + STORED.formatted("{gates}")
                    + " GROUP BY ALL ORDER BY ALL"))
        .isEqualTo(
            query(
                "SELECT file, sweep, measured FROM " + sweeps + " WHERE measured > 0 ORDER BY ALL"))
        .hasSize(80);
    assertThat(
            query(
                "SELECT file, sweep, class, count(*) FROM "
                    + STORED.formatted("{gates}")
                    + " GROUP BY ALL ORDER BY ALL"))
        .isEqualTo(
            query(
                "SELECT file, sweep, class, sum(gates) FROM "
                    + STORED.formatted("{class_counts}")
                    + " GROUP BY ALL ORDER BY ALL"));
    assertThat(
            query(
                """
                WITH expected AS (UNPIVOT %s ON COLUMNS('^%s_') INTO NAME label VALUE wanted),
                found AS (SELECT file, sweep, '%2$s_' || class AS label, sum(gates) AS n FROM %s GROUP BY ALL)
                SELECT file, sweep FROM expected LEFT JOIN found USING (file, sweep, label)
                GROUP BY ALL HAVING sum(least(wanted, coalesce(n, 0))) < 0.999 * max(measured)"""
                    .formatted(sweeps, rule, STORED.formatted("{class_counts}"))))
        .isEmpty();
    assertThat(
            query(
                """
                SELECT count(*), count_if(g.class = e."%s") >= 1279,
                  max(greatest(abs(g.zh - e.zh), abs(g.zdr - e.zdr), abs(g.phidp - e.phidp), abs(g.rhohv - e.rhohv))) < 1e-3,
                  max(abs(g.azimuth - e.azimuth)) < 1e-3, max(abs(g.range_m - e.range_m)) = 0,
                  count_if((g.kdp IS NULL) <> (e.kdp IS NULL)), max(abs(g.kdp - e.kdp)) <= 0.01,
                  max(111195 * sqrt((g.lat - e.lat) ^ 2 + ((g.lon - e.lon) * cos(radians(e.lat))) ^ 2)) <= 50,
                  max(abs(g.height_m - e.height_m)) <= 5
                FROM read_csv('%s') e JOIN %s g USING (file, sweep, ray, gate)"""
                    .formatted(
                        rule,
                        Samples.shared("expected/nexrad-gates.csv"),
                        STORED.formatted("{gates}"))))
        .containsExactly("1280,true,true,true,true,0,true,true,true");
  }

  @Test
  void oddFilesEachGetTheirStatusAndReason() throws Exception {
    Files.createDirectories(archive);
    Files.write(archive.resolve("KTLX20200101_000000_V06"), new byte[0]);
    Files.writeString(
        archive.resolve("KTLX20200101_000500_V06"),
        "<?xml version=\"1.0\"?>\n<Error><Code>AccessDenied</Code></Error>");
    Cli.run("classify", archive, Samples.shared("data/nexrad-odd"), "--output", store).expect(3);

    List<String> rows =
        query("SELECT regexp_extract(source, '[^/]*$'), status, reason FROM {volumes} ORDER BY 1");
    assertThat(rows).hasSize(6);
    assertThat(rows.get(0)).startsWith("KJGX19700101_000000_V06,skipped,").contains("no rays");
    assertThat(rows.get(1)).startsWith("KTLX20200101_000000_V06,failed,").contains("empty");
    assertThat(rows.get(2))
        .startsWith("KTLX20200101_000500_V06,failed,")
        .contains("error page", "AccessDenied");
    assertThat(rows.get(3)).startsWith("Level2_KLBB_single_chunk,partial,").contains("chunk");
    assertThat(rows.get(4))
        .startsWith("Level2_TSTL_20220213_2357.ar2v,skipped,")
        .contains("Not dual-pol");
    assertThat(rows.get(5))
        .startsWith("example_nexrad_archive_msg31_compressed.ar2v,partial,")
        .contains("ends early", "ray 120");
  }
}
