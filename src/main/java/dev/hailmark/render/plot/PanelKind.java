package dev.hailmark.render.plot;

import java.util.List;

/** What a panel can show. */
public enum PanelKind {
  ZH,
  ZDR,
  KDP,
  RHOHV,
  CORRECTED_ZH,
  CORRECTED_ZDR,
  /** A panel for each scheme. */
  CLASSES,
  /** Where two schemes differ. */
  DIFFERENCE;

  /** Those of the figures of Cao et al. (2005), and for two schemes their difference. */
  public static List<PanelKind> usual(int schemes) {
    return schemes == 1
        ? List.of(ZH, ZDR, KDP, RHOHV, CLASSES)
        : List.of(ZH, ZDR, KDP, RHOHV, CLASSES, DIFFERENCE);
  }
}
