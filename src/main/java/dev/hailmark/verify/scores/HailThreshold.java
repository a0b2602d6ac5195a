package dev.hailmark.verify.scores;

import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.product.MeshFit;
import dev.hailmark.text.UserNumbers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The least patch of radar hail that counts, and what hail is. */
public record HailThreshold(double areaKm2, HailDefinition definition) implements Serializable {
  /** Where the definitions begin in {@link #andOthers}. */
  static final int FIRST_COMPARED = 1;

  /** Where the pairs of area and size begin. */
  static final int FIRST_TRIED = FIRST_COMPARED + HailBy.values().length;

  private static final List<Double> AREAS_KM2 = List.of(0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0);

  /**
   * This one, then each definition with its area and size, then the pairs that are tried. They are
   * few enough for the bits of a long.
   */
  public List<HailThreshold> andOthers() {
    List<HailThreshold> all = new ArrayList<>(List.of(this));
    for (HailBy by : HailBy.values()) {
      all.add(new HailThreshold(areaKm2, definition.by(by)));
    }
    HailBy sized = definition.by() == HailBy.MESH ? HailBy.MESH : HailBy.BOTH;
    for (double area : AREAS_KM2) {
      if (sized == HailBy.BOTH) {
        all.add(new HailThreshold(area, definition.by(HailBy.CLASSES)));
      }
      for (int sizeMm : sizesTriedMm()) {
        all.add(
            new HailThreshold(
                area,
                new HailDefinition(sized, definition.fit(), sizeMm, definition.severeMeshMm())));
      }
    }
    return all;
  }

  /** 0 for the classes, which ask for no size. */
  double meshMm() {
    return definition.by() == HailBy.CLASSES ? 0 : definition.minMeshMm();
  }

  /** Of a patch by this definition. Areas are stored as floats. */
  public boolean isMetBy(double patchKm2) {
    return (float) patchKm2 >= (float) areaKm2;
  }

  /** The options of {@code verify} that ask for it. */
  String options() {
    return "--min-hail-area "
        + UserNumbers.show(areaKm2)
        + " --hail-by "
        + definition.by().optionValue()
        + (meshMm() > 0 ? " --min-mesh " + UserNumbers.show(meshMm()) + "mm" : "")
        + (definition.fit() == MeshFit.WITT ? "" : " --mesh-fit " + definition.fit().optionValue());
  }

  /** About the same span of the severe hail index in each fit. */
  private List<Integer> sizesTriedMm() {
    return switch (definition.fit()) {
      case WITT -> List.of(10, 15, 20, 25, 30, 40, 50);
      case P75 -> List.of(25, 30, 35, 40, 45, 50, 55);
      case P95 -> List.of(40, 50, 55, 60, 65, 70, 80);
    };
  }
}
