package dev.hailmark.bench;

import dev.hailmark.Cli;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What a whole process took, its children, compilers and collectors included. */
record Cost(double cpuS, double wallS) {
  static Cost of(Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    String timed = "LC_NUMERIC=C; TIMEFORMAT='%U %S %R'; time \"$@\"";
    Cli run =
        Program.run(Packaged.CHECKOUT, environment, "bash", "-c", timed, "-", List.of(command))
            .expect(0);
    List<String> lines = run.err().lines().toList();
    String[] times = lines.get(lines.size() - 1).replace(',', '.').split(" ", -1);
    return new Cost(
        Double.parseDouble(times[0]) + Double.parseDouble(times[1]), Double.parseDouble(times[2]));
  }

  Cost minus(Cost other) {
    return new Cost(cpuS - other.cpuS, wallS - other.wallS);
  }

  Cost per(int count) {
    return new Cost(cpuS / count, wallS / count);
  }
}
