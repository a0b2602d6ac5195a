package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.Volumes;
import java.io.File;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;

/** Stores that released versions wrote, each of one simulated volume, must open whole for ever. */
class ReleasedStoresTest extends StoreCase {
  private static final String COUNTS =
      """
      SELECT (SELECT count(*) FROM volumes WHERE status = 'ok'), (SELECT count(*) FROM gates),
             (SELECT sum(gates) FROM class_counts), (SELECT count(*) FROM cells),
             (SELECT count(*) FROM classes), (SELECT count(*) FROM footprints)""";

  @Test
  void version1OpensAndTakesALateVolumeIntoItsHour() throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources/stores/1"), store.toFile());
    assertThat(Cli.sql(store, COUNTS)).containsExactly("1,1674,36546,314,11,30");
    Cli.run("climatology", store, "--output", folder.resolve("climate")).expect(0);

    String released = "SELECT count(*), sum(hash(t)) FROM {cells} t WHERE minute(volume_time) = 0";
    List<String> before = query(released);
    Volumes.of("SIMA", "2021-05-31T22:20:00Z").writeTo(archive);
    classify("--scheme", "cao2005-product", "--gates", "hail", "--freezing-level", "4km").expect(0);
    assertThat(query(released)).isEqualTo(before);
    assertThat(statuses())
        .containsExactly("SIMA20210531_220000_V06 ok", "SIMA20210531_222000_V06 ok");
  }
}
