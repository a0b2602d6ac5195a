package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SitesTest {
  private static String id(String name) {
    return Sites.of(List.of(name), -33.7008, 151.209, 195).id();
  }

  @ParameterizedTest
  @CsvSource({
    "dkbor, dkbor",
    "'King City, ON', King_City_ON",
    "../../etc, etc",
    "广州, 广州",
    "06194, ID06194",
    "1e5, ID1e5",
    "2021-05-31, ID2021-05-31",
    "__HIVE_DEFAULT_PARTITION__, HIVE_DEFAULT_PARTITION",
    "None, S3370E15121",
    "N/A, S3370E15121",
    "' ?', S3370E15121",
    "'', S3370E15121"
  })
  void anIdIsTextThatIsSafeInAPath(String name, String id) {
    assertThat(id(name)).isEqualTo(id);
  }

  @Test
  void longNamesAreCutButStayApart() {
    assertThat(id("x".repeat(300) + "a")).hasSize(40).isNotEqualTo(id("x".repeat(300) + "b"));
  }
}
