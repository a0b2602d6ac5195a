package dev.hailmark.bench;

import dev.hailmark.RealCase;
import dev.hailmark.RealCase.Gate;
import dev.hailmark.Samples;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Sweep;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Prints the tables of docs/science/skill.md and docs/reference/schemes.md from the real samples.
 */
public final class SchemeFigures {
  private static final List<String> SCHEMES =
      List.of("cao2005-screened", "park2009", "cao2005-sum", "cao2005-product");
  private static final Predicate<Gate> HAIL = gate -> gate.echoClass().isHail();

  private SchemeFigures() {}

  public static void main(String[] args) throws IOException, UnreadableException {
    System.out.println("| Figure | " + String.join(" | ", SCHEMES) + " |");
    withoutHail();
    RealCase insects = RealCase.nexrad(Samples.INSECTS);
    row("Insects: not weather, %", insects, 1, share(gate -> !gate.echoClass().isWeather()));
    row(
        "Insects: biological, %",
        insects, 1, share(gate -> gate.echoClass().name().equals("biological")));
    rain("Heavy rain", RealCase.nexrad(Samples.HEAVY_RAIN).freezingAt(4500));
    rain("Harvey", RealCase.nexrad(Samples.HARVEY).freezingAt(5300));
    row(
        "Snowstorm: snow or crystals, %",
        RealCase.nexrad(Samples.SNOWSTORM).freezingAt(0), 1, share(Gate::isSnow));
    RealCase hail = RealCase.nexrad(Samples.HAIL_STORM).freezingAt(2900);
    row("Hail storm: hail gates near the report", hail, 0, RealCase::hailGatesNearReport);
    row("Hail storm: km2 of hail near the report", hail, 1, sample -> sample.hailKm2NearReport());
    row("Hail storm: gates above 70 dBZ", hail, 0, count(gate -> gate.zh() > 70));
    row("Hail storm: of those, hail", hail, 0, count(HAIL.and(gate -> gate.zh() > 70)));
    System.out.println(
        "\n| Volume | Gates | Same class, % | Gates of 30 dBZ or more | Same class, % |");
    for (String name :
        List.of(
            Samples.HAIL_STORM,
            Samples.CONVECTION,
            Samples.HEAVY_RAIN,
            Samples.HARVEY,
            Samples.SNOWSTORM)) {
      betaAgreement(name);
    }
  }

  private static void withoutHail() throws IOException, UnreadableException {
    long[] gates = new long[SCHEMES.size()];
    long[] cells = new long[SCHEMES.size()];
    for (String name :
        Stream.concat(RealCase.CLEAR_AIR.stream(), Stream.of(Samples.SNOWSTORM)).toList()) {
      RealCase sample = RealCase.nexrad(name);
      for (int k = 0; k < SCHEMES.size(); k++) {
        VolumeProducts products = sample.under(SCHEMES.get(k)).products();
        gates[k] += RealCase.hailGates(products);
        cells[k] += RealCase.cells(products).filter(cell -> cell.hailAreaKm2() > 0).count();
      }
    }
    print("Clear air and snow: hail gates", 0, scheme -> gates[SCHEMES.indexOf(scheme)]);
    print("Clear air and snow: cells with hail", 0, scheme -> cells[SCHEMES.indexOf(scheme)]);
  }

  private static void rain(String label, RealCase sample) {
    double warmBelowM = sample.heights().freezingM() - 1500;
    row(
        label + ": rain kept as weather, %",
        sample,
        1,
        under -> RealCase.percentOfRainKept(under.firstSweep()));
    row(
        label + ": unclassified, %",
        sample,
        1,
        share(gate -> gate.echoClass().phase() == EchoClass.Phase.UNKNOWN));
    row(label + ": hail gates", sample, 0, count(HAIL));
    row(
        label + ": snow gates in warm air",
        sample,
        0,
        count(gate -> gate.isSnow() && gate.heightM() < warmBelowM));
  }

  private static ToDoubleFunction<RealCase> share(Predicate<Gate> counted) {
    return sample -> RealCase.percent(sample.firstSweep(), counted);
  }

  private static ToDoubleFunction<RealCase> count(Predicate<Gate> counted) {
    return sample -> sample.firstSweep().stream().filter(counted).count();
  }

  private static void row(
      String label, RealCase sample, int decimals, ToDoubleFunction<RealCase> figure) {
    print(label, decimals, scheme -> figure.applyAsDouble(sample.under(scheme)));
  }

  private static void print(String label, int decimals, ToDoubleFunction<String> figure) {
    List<String> columns = new ArrayList<>(List.of(label));
    SCHEMES.forEach(
        scheme ->
            columns.add(
                String.format(Locale.ROOT, "%,." + decimals + "f", figure.applyAsDouble(scheme))));
    System.out.println("| " + String.join(" | ", columns) + " |");
  }

  /** Over the gates that have KDP, since both schemes leave the others unclassified. */
  private static void betaAgreement(String name) throws IOException, UnreadableException {
    RealCase trapezoids = RealCase.nexrad(name).under("cao2005-sum");
    RealCase betas = trapezoids.under("cao2005-beta");
    long[] gates = new long[2];
    long[] same = new long[2];
    for (Sweep sweep : trapezoids.volume().sweeps().stream().filter(Sweep::isDualPol).toList()) {
      ClassifiedSweep one = trapezoids.classify(sweep);
      ClassifiedSweep other = betas.classify(sweep);
      for (int i = 0; i < one.measured().count(); i++) {
        int strength = one.measured().zh()[i] >= 30 ? 1 : 0;
        if (!Float.isNaN(one.kdp()[i])) {
          gates[strength]++;
          same[strength] += one.classIndex()[i] == other.classIndex()[i] ? 1 : 0;
        }
      }
    }
    long all = gates[0] + gates[1];
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %.1f | %,d | %.1f |%n",
        name,
        all,
        100.0 * (same[0] + same[1]) / all,
        gates[1],
        100.0 * same[1] / gates[1]);
  }
}
