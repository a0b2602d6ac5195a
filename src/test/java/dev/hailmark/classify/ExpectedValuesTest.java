package dev.hailmark.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.NeedsSamples;
import dev.hailmark.RealCase;
import dev.hailmark.Samples;
import dev.hailmark.radar.Sweep;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The two printed schemes against an independent NumPy version of the method, on real files. */
@NeedsSamples
class ExpectedValuesTest {
  private record Row(Map<String, String> fields) {
    String text(String column) {
      return fields.get(column);
    }

    int number(String column) {
      return Integer.parseInt(text(column));
    }
  }

  private static List<Row> read(String file) throws IOException {
    List<String> lines = Files.readAllLines(Samples.shared("expected/" + file));
    String[] header = lines.get(0).split(",", -1);
    List<Row> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] values = line.split(",", -1);
      Map<String, String> fields = new HashMap<>();
      IntStream.range(0, header.length).forEach(k -> fields.put(header[k], values[k]));
      rows.add(new Row(fields));
    }
    return rows;
  }

  @Test
  void bothRulesMatchOnEverySweepAndSampledGate() throws Exception {
    List<Row> sweeps = read("nexrad-sweeps.csv");
    List<Row> gates = read("nexrad-gates.csv");
    int gatesChecked = 0;
    for (String file : sweeps.stream().map(row -> row.text("file")).distinct().toList()) {
      RealCase sample = RealCase.nexrad(file);
      for (String rule : List.of("product", "sum")) {
        RealCase printed = sample.under("cao2005-" + rule);
        for (Row row : sweeps.stream().filter(row -> row.text("file").equals(file)).toList()) {
          Sweep sweep =
              sample.volume().sweeps().stream()
                  .filter(cut -> cut.index() == row.number("sweep"))
                  .findFirst()
                  .orElseThrow();
          ClassifiedSweep classified = printed.classify(sweep);
          checkCounts(classified, row, rule);
          for (Row gate : gates) {
            if (gate.text("file").equals(file) && gate.number("sweep") == sweep.index()) {
              checkGate(classified, gate, rule);
              gatesChecked++;
            }
          }
        }
      }
    }
    assertThat(gatesChecked).isPositive().isEqualTo(2 * gates.size());
  }

  private static void checkCounts(ClassifiedSweep classified, Row row, String rule) {
    int measured = classified.measured().count();
    int[] counts = new int[classified.classes().size()];
    int withKdp = 0;
    for (int i = 0; i < measured; i++) {
      counts[classified.classIndex()[i]]++;
      withKdp += Float.isNaN(classified.kdp()[i]) ? 0 : 1;
    }
    int agreeing = 0;
    for (int k = 0; k < counts.length; k++) {
      agreeing += Math.min(counts[k], row.number(rule + "_" + classified.classes().get(k).name()));
    }
    String where = row.text("file") + " sweep " + row.text("sweep") + ", " + rule;
    assertThat(measured).as(where).isEqualTo(row.number("measured"));
    assertThat(withKdp).as(where).isEqualTo(row.number("with_kdp"));
    assertThat((double) agreeing).as(where).isGreaterThanOrEqualTo(0.999 * measured);
  }

  private static void checkGate(ClassifiedSweep classified, Row row, String rule) {
    int[] rayStart = classified.measured().rayStart();
    int ray = row.number("ray");
    int i =
        Arrays.binarySearch(
            classified.measured().gate(), rayStart[ray], rayStart[ray + 1], row.number("gate"));
    if (row.text("kdp").isEmpty()) {
      assertThat(classified.kdp()[i]).as("%s", row).isNaN();
    } else {
      assertThat(classified.kdp()[i])
          .as("%s", row)
          .isCloseTo(Float.parseFloat(row.text("kdp")), within(0.001f));
    }
    assertThat(classified.classes().get(classified.classIndex()[i]).name())
        .as("%s", row)
        .isEqualTo(row.text(rule));
  }
}
