package dev.hailmark.skill;

import dev.hailmark.RealCase;
import dev.hailmark.Samples;
import dev.hailmark.format.UnreadableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The real volumes by which skill is judged. Each is named as in the files of peers' values. */
public enum SkillCase {
  MOORE("Moore", 3850),
  KDMX("KDMX", 2900),
  KLOT_RAIN("KLOT0625", 4500),
  KLOT_STORMS("KLOT0729", 4500),
  HARVEY("Harvey", 5300),
  LEMA("Lema", 4000),
  NPOL("NPOL", 4200),
  ARMOR("ARMOR", 3900),
  BLAINVILLE("Blainville", 4250),
  KOAX("KOAX", 3800),
  KTLX_2019("KTLX 2019-05-25", 4200);

  public final String label;
  private final double freezingM;

  SkillCase(String label, double freezingM) {
    this.label = label;
    this.freezingM = freezingM;
  }

  /** Under the default scheme. */
  public RealCase load() throws IOException, UnreadableException {
    RealCase sample =
        switch (this) {
          case MOORE ->
              RealCase.of(List.of(Samples.shared("cases/moore/KTLX20130520_201643_level3.nc")));
          case KDMX -> RealCase.nexrad(Samples.HAIL_STORM);
          case KLOT_RAIN -> RealCase.nexrad(Samples.HEAVY_RAIN);
          case KLOT_STORMS -> RealCase.nexrad(Samples.CONVECTION);
          case HARVEY -> RealCase.nexrad(Samples.HARVEY);
          case NPOL -> RealCase.of(List.of(npolFile()));
          case ARMOR ->
              RealCase.of(List.of(Samples.shared("cases/storms/armor/ARMR_20080411_182230.nc")));
          case BLAINVILLE ->
              RealCase.of(
                  List.of(Samples.shared("cases/storms/blainville/CASBV_201907302000_0.4.h5")));
          case KOAX ->
              RealCase.of(List.of(Samples.shared("cases/storms/koax/KOAX_20131004_214700.nc")));
          case KTLX_2019 -> RealCase.nexrad("KTLX20190525_222419_V06");
          case LEMA -> {
            try (Stream<Path> files = Files.list(Samples.shared("data/cfradial/lema"))) {
              yield RealCase.of(files.sorted().toList());
            }
          }
        };
    return sample.freezingAt(freezingM);
  }

  /** Null if none are at hand. */
  Path reports() {
    return switch (this) {
      case KDMX -> Samples.shared("data/reports/2022_hail.csv");
      case ARMOR -> Samples.shared("cases/storms/armor/spc_2008-04-11.csv");
      default -> null;
    };
  }

  static Path npolFile() {
    return Samples.shared("cases/vendors/MC3E_NPOL_2011_0524_2356_hid.uf.gz");
  }

  CaseTable peers(String kind) throws IOException {
    return CaseTable.read(Samples.shared("cases/peers/" + kind + "_" + label + ".csv"));
  }
}
