package dev.hailmark.skill;

import com.google.common.collect.Iterables;
import dev.hailmark.RealCase;
import dev.hailmark.Samples;
import dev.hailmark.compare.GateLimits;
import dev.hailmark.compare.GroupScores;
import dev.hailmark.compare.SchemeComparison;
import dev.hailmark.compare.Variant;
import dev.hailmark.labels.LabelMap;
import dev.hailmark.labels.LabelTable;
import dev.hailmark.labels.VolumeLabels;
import dev.hailmark.text.LeftOut;
import java.io.IOException;
import java.util.List;

/** Another program's classes of a real volume, scored as {@code compare} scores them. */
public record ReferenceClasses(RealCase sample, LabelMap map, VolumeLabels labels) {
  public static ReferenceClasses nws(RealCase moore) throws IOException {
    return read(moore, "nws", "cases/moore/nws_classes.csv.gz");
  }

  public static ReferenceClasses ncar(RealCase blainville) throws IOException {
    return read(blainville, "ncar", "cases/storms/blainville/ncar_classes.csv.gz");
  }

  public static ReferenceClasses csu(RealCase npol) throws IOException {
    LabelMap map = LabelMap.builtIn("csu", List.of(npol.scheme()));
    return new ReferenceClasses(npol, map, CsuClasses.read(SkillCase.npolFile(), map));
  }

  private static ReferenceClasses read(RealCase sample, String mapName, String file)
      throws IOException {
    LabelMap map = LabelMap.builtIn(mapName, List.of(sample.scheme()));
    return new ReferenceClasses(
        sample,
        map,
        Iterables.getOnlyElement(
            LabelTable.read(Samples.open(Samples.shared(file)), map, new LeftOut()).values()));
  }

  public GroupScores.GroupScore hail() {
    return scores(GateLimits.NONE).of("hail");
  }

  public GroupScores.GroupScore hailBelow(double heightM) {
    return scores(new GateLimits(GateLimits.NONE.leastDbz(), heightM)).of("hail");
  }

  /** Of the gates that the other program calls weather. */
  public double percentAgreed() {
    return 100 * scores(GateLimits.NONE).weather().pod();
  }

  private GroupScores scores(GateLimits limits) {
    SchemeComparison comparison =
        new SchemeComparison(List.of(Variant.of(sample.scheme())), map, true, limits);
    return comparison.scores(comparison.of(sample.pipeline(0), labels), 0);
  }
}
