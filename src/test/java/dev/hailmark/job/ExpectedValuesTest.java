package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Samples;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The whole job on the real volumes, read back by DuckDB and compared with other programs' values.
 */
@NeedsSamples
@NeedsSpark
class ExpectedValuesTest extends StoreCase {
  private static final String STORED =
      "(SELECT regexp_extract(source, '[^/]*$') AS file, t.* FROM %s t JOIN {volumes} USING (site, volume_time))";

  /** The other rule differs only in the engine, whose own test holds both to the same values. */
  @Test
  void thePrintedSchemeMatches() throws Exception {
    String rule = "product";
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
                  count_if((g.kdp IS NULL) <> (e.kdp IS NULL)), max(abs(g.kdp - e.kdp)) <= 0.01
                FROM read_csv('%s') e JOIN %s g USING (file, sweep, ray, gate)"""
                    .formatted(
                        rule,
                        Samples.shared("expected/nexrad-gates.csv"),
                        STORED.formatted("{gates}"))))
        .containsExactly("1280,true,true,true,true,0,true");
    // The expected positions are of a 5/4 earth, and the store's must be of a 4/3 earth. So the
    // model is first shown to give the former, and is then held against the store.
    assertPositionsFollowTheBeamModel("e", 5.0 / 4, 5, 1);
    assertPositionsFollowTheBeamModel("g", 4.0 / 3, 50, 5);
  }

  private void assertPositionsFollowTheBeamModel(
      String side, double earthFactor, double acrossM, double upM) throws Exception {
    String errors =
        """
 WITH beam AS (
   SELECT %1$s.lat, %1$s.lon, %1$s.height_m - v.altitude_m AS up, radians(v.lat) AS lat0, v.lon AS lon0,
     6371000 * %2$s::DOUBLE AS re, e.range_m::DOUBLE AS r, radians(e.azimuth) AS az, radians(g.elevation) AS el,
     sqrt(r * r + re * re + 2 * r * re * sin(el)) - re AS h,
     re * asin(r * cos(el) / (re + h)) / 6371000 AS arc,
     asin(sin(lat0) * cos(arc) + cos(lat0) * sin(arc) * cos(az)) AS lat1,
     lon0 + degrees(atan2(sin(az) * sin(arc) * cos(lat0), cos(arc) - sin(lat0) * sin(lat1))) AS lon1
   FROM read_csv('%3$s') e JOIN %4$s g USING (file, sweep, ray, gate)
   JOIN {volumes} v ON v.site = g.site AND v.volume_time = g.volume_time)
 SELECT max(111195 * sqrt((lat - degrees(lat1)) ^ 2 + ((lon - lon1) * cos(lat1)) ^ 2)), max(abs(up - h))
 FROM beam"""
            .formatted(
                side,
                earthFactor,
                Samples.shared("expected/nexrad-gates.csv"),
                STORED.formatted("{gates}"));
    String[] worstM = query(errors).get(0).split(",", -1);
    assertThat(Double.parseDouble(worstM[0])).as("metres across").isLessThan(acrossM);
    assertThat(Double.parseDouble(worstM[1])).as("metres in height").isLessThan(upM);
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
