package dev.hailmark.bench;

import dev.hailmark.RealCase;
import dev.hailmark.Samples;
import dev.hailmark.classify.Schemes;
import dev.hailmark.compare.GroupScores.GroupScore;
import dev.hailmark.product.Cell;
import dev.hailmark.product.RainSteps;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.skill.GroundFigures;
import dev.hailmark.skill.ReferenceClasses;
import dev.hailmark.skill.SkillCase;
import dev.hailmark.skill.SkillFigures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the skill table of docs/science/skill.md for any schemes, without Spark. */
public final class SkillBenchmark {
  private static final double[] ZDR_SHIFTS_DB = {-0.3, 0, 0.3};

  private static final List<SkillCase> STORMS =
      List.of(
          SkillCase.KDMX,
          SkillCase.ARMOR,
          SkillCase.MOORE,
          SkillCase.LEMA,
          SkillCase.KLOT_STORMS,
          SkillCase.BLAINVILLE,
          SkillCase.KOAX,
          SkillCase.KTLX_2019);

  /** The cases for which no limit was chosen or changed. */
  private static final Pattern HELD_OUT = Pattern.compile("(KOAX|KTLX 2019).*");

  /** By figure and target, a value for each scheme. */
  private final Map<String, List<String>> rows = new LinkedHashMap<>();

  private final List<String> schemes;

  private interface Figures {
    void add(RealCase sample) throws IOException;
  }

  private SkillBenchmark(List<String> schemes) {
    this.schemes = schemes;
  }

  /** Takes schemes. */
  public static void main(String[] arguments) throws Exception {
    SkillBenchmark table =
        new SkillBenchmark(
            arguments.length == 0 ? List.of(Schemes.DEFAULT, "park2009") : List.of(arguments));
    table.measure();
    table.print();
  }

  private void measure() throws Exception {
    underEach(SkillCase.MOORE.load(), this::moore);
    underEach(SkillCase.NPOL.load(), this::npol);
    underEach(SkillCase.LEMA.load(), this::lema);
    underEach(SkillCase.KDMX.load(), this::kdmx);
    underEach(
        SkillCase.KLOT_STORMS.load(), sample -> mesh(SkillCase.KLOT_STORMS, sample.products()));
    RealCase heavyRain = SkillCase.KLOT_RAIN.load();
    underEach(heavyRain, sample -> rain(SkillCase.KLOT_RAIN, sample));
    hailGates(SkillCase.KLOT_RAIN.label, List.of(heavyRain));
    hailGates(SkillCase.HARVEY.label, List.of(SkillCase.HARVEY.load()));
    List<RealCase> fair = new ArrayList<>();
    for (String name :
        Stream.concat(RealCase.CLEAR_AIR.stream(), Stream.of(Samples.SNOWSTORM)).toList()) {
      fair.add(RealCase.nexrad(name));
    }
    hailGates("Clear air and snow", fair);
    underEach(SkillCase.BLAINVILLE.load(), this::blainville);
    underEach(
        SkillCase.ARMOR.load(),
        sample ->
            add(
                "ARMOR: km² of hail in its strongest storm",
                "10 or more",
                "%.1f",
                GroundFigures.stormKm2(sample.products(), GroundFigures.ARMORS_STRONGEST)));
    for (GroundFigures.StormSector sector : GroundFigures.SECTORS) {
      underEach(sector.name().load(), sample -> weakened(sector, sample));
    }
    for (SkillCase name : STORMS) {
      underEach(name.load(), sample -> atTheGround(name, sample));
    }
    double stepPercent = RainSteps.largestPercent();
    schemes.forEach(
        scheme -> add("Rain: largest step over 0.01 dB of ZH, %", "no jump", "%.1f", stepPercent));
  }

  private void underEach(RealCase sample, Figures figures) throws IOException {
    for (String scheme : schemes) {
      figures.add(sample.under(scheme));
    }
  }

  private void moore(RealCase sample) throws IOException {
    ReferenceClasses nws = ReferenceClasses.nws(sample);
    GroupScore low = nws.hailBelow(2850);
    GroupScore all = nws.hail();
    add("Moore, hail below 2,850 m: POD", "0.5 or more", "%.2f", low.pod());
    add("Moore, hail below 2,850 m: FAR", "0.3 or less", "%.2f", low.far());
    add("Moore, all hail: POD, FAR", "", "%.2f, %.2f", all.pod(), all.far());
    add("Moore, all hail: CSI", "0.6 or more", "%.2f", all.csi());
    add("Moore, all weather: agreement, %", "", "%.1f", nws.percentAgreed());
    add("Moore: hail gates in the debris", "0", "%,d", SkillFigures.hailGatesInDebris(sample));
    add(
        "Moore: `rain_hail` gates colder than -20 C",
        "0",
        "%,d",
        GroundFigures.wetHailGatesColderThanMinus20(sample));
    largeHail(SkillCase.MOORE, sample);
  }

  private void npol(RealCase sample) throws IOException {
    ReferenceClasses csu = ReferenceClasses.csu(sample);
    GroupScore low = csu.hailBelow(3200);
    GroupScore all = csu.hail();
    add("NPOL, hail below 3,200 m: POD", "", "%.2f", low.pod());
    add("NPOL, hail below 3,200 m: FAR", "under 0.72", "%.2f", low.far());
    add("NPOL, all hail: POD, FAR", "", "%.2f, %.2f", all.pod(), all.far());
    add(
        "NPOL: hail among gates of 55 dBZ or more, %",
        "", "%.0f", SkillFigures.percentOfCoreAsHail(sample));
  }

  private void blainville(RealCase sample) throws IOException {
    GroupScore all = ReferenceClasses.ncar(sample).hail();
    add("Blainville, all hail against NCAR's: POD, FAR", "", "%.2f, %.2f", all.pod(), all.far());
    add(
        "Blainville: low hail gates that look like rain",
        "58 or fewer",
        "%d",
        GroundFigures.doubtfulGates(sample));
  }

  private void weakened(GroundFigures.StormSector sector, RealCase sample) {
    GroundFigures.Weakened weak = GroundFigures.weakened(sample, sector);
    add(
        sector.name().label + ": a storm's km² of hail, and with the lowest sweep 8 dB weak",
        "two thirds, flagged",
        "%.1f, %.1f%s",
        weak.soundKm2(),
        weak.weakenedKm2(),
        weak.isFlagged() ? ", flagged" : "");
  }

  private void atTheGround(SkillCase name, RealCase sample) throws IOException {
    VolumeProducts products = sample.products();
    GroundFigures.ReportsHit hit = GroundFigures.reportsHit(name, sample, products);
    add(
        name.label + ": km² of hail at the ground",
        "",
        "%.0f",
        RealCase.cells(products).mapToDouble(Cell::hailAreaKm2).sum());
    if (hit.reports() > 0) {
      add(name.label + ": reports that are hit", "", "%d of %d", hit.hits(), hit.reports());
    }
  }

  private void lema(RealCase sample) throws IOException {
    SkillFigures.ShadowZdr zdr = SkillFigures.shadowZdr(sample);
    add(
        "Lema: ZDR of shadowed and of clear rain, dB",
        "within 0.7",
        "%.2f, %.2f",
        zdr.shadowed(),
        zdr.clear());
    VolumeProducts products = sample.products();
    add(
        "Lema: largest `mesh_at_least_mm`",
        "43 or more",
        "%.0f",
        SkillFigures.largestMeshAtLeastMm(products));
    mesh(SkillCase.LEMA, products);
    rain(SkillCase.LEMA, sample);
  }

  private void kdmx(RealCase sample) throws IOException {
    List<String> areas = new ArrayList<>();
    for (double shiftDb : ZDR_SHIFTS_DB) {
      areas.add(
          String.format(
              Locale.ROOT, "%.1f", RealCase.hailKm2NearReport(sample.products(-shiftDb))));
    }
    add(
        "KDMX: km² of hail near the report, ZDR -0.3, 0, +0.3",
        "a hit",
        "%s",
        String.join(", ", areas));
    largeHail(SkillCase.KDMX, sample);
    rain(SkillCase.KDMX, sample);
  }

  private void largeHail(SkillCase name, RealCase sample) {
    DoubleSummaryStatistics zdr = SkillFigures.largeHailZdr(sample);
    add(
        name.label + ": largest ZDR of `large_hail`, dB",
        "-0.2 or less",
        zdr.getCount() == 0 ? "none" : "%.2f",
        zdr.getMax());
  }

  private void mesh(SkillCase name, VolumeProducts products) throws IOException {
    add(name.label + ": MESH over PyHail's", "", "%.2f", SkillFigures.meshRatio(name, products));
  }

  private void rain(SkillCase name, RealCase sample) throws IOException {
    add(
        name.label + ": rain over CSU's",
        "0.85 to 1.2",
        "%.2f",
        SkillFigures.rainRatio(name, sample.products()));
    add(
        name.label + ": KDP's correlation with CSU's",
        "0.85 or more",
        "%.2f",
        SkillFigures.kdpCorrelation(name, sample));
  }

  private void hailGates(String label, List<RealCase> samples) {
    for (String scheme : schemes) {
      List<String> counts = new ArrayList<>();
      for (double shiftDb : ZDR_SHIFTS_DB) {
        long gates =
            samples.stream().mapToLong(sample -> sample.under(scheme).hailGates(-shiftDb)).sum();
        counts.add(String.format(Locale.ROOT, "%,d", gates));
      }
      add(label + ": hail gates, ZDR -0.3, 0, +0.3", "0", "%s", String.join("; ", counts));
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // One row chooses its format.
  private void add(String figure, String target, String format, Object... values) {
    rows.computeIfAbsent(
            figure + " | " + (HELD_OUT.matcher(figure).matches() ? "no" : "yes") + " | " + target,
            key -> new ArrayList<>())
        .add(String.format(Locale.ROOT, format, values));
  }

  private void print() {
    System.out.println(
        "| Figure | Shaped the rules | Target | " + String.join(" | ", schemes) + " |");
    System.out.println("|---|---|---|" + "--:|".repeat(schemes.size()));
    rows.forEach(
        (head, values) ->
            System.out.println(
                values.stream().collect(Collectors.joining(" | ", "| " + head + " | ", " |"))));
  }
}
