package dev.hailmark.product;

/** The formulas that turn the severe hail index into MESH, a size in mm. */
public enum MeshFit {
  /** After Witt et al. (1998). The store holds this one. */
  WITT("witt", 2.54, 0.5, 29, 10),
  /** After Murillo and Homeyer (2019, corrected in 2021): the 75th percentile of reported sizes. */
  P75("75", 15.096, 0.206, 40, 10),
  /** The same for the 95th percentile. */
  P95("95", 22.157, 0.212, 64, 15);

  private final String optionValue;
  private final double factorMm;
  private final double exponent;
  private final int severeMm;
  private final int colourStepMm;

  MeshFit(String optionValue, double factorMm, double exponent, int severeMm, int colourStepMm) {
    this.optionValue = optionValue;
    this.factorMm = factorMm;
    this.exponent = exponent;
    this.severeMm = severeMm;
    this.colourStepMm = colourStepMm;
  }

  /** NaN if the index is. */
  public float meshMm(double shi) {
    return (float) (factorMm * Math.pow(shi, exponent));
  }

  /** Every fit rises with the index, so a lower bound stays one. */
  public float fromWitt(float wittMm) {
    return this == WITT || !(wittMm > 0)
        ? wittMm
        : meshMm(Math.pow(wittMm / WITT.factorMm, 1 / WITT.exponent));
  }

  /** The size that best tells reports of an inch and more, after Wendt and Jirak (2021). */
  public int severeMm() {
    return severeMm;
  }

  /** Seven such steps span the sizes that it gives to real storms. */
  public int colourStepMm() {
    return colourStepMm;
  }

  public String optionValue() {
    return optionValue;
  }

  /** As the literature writes it: MESH, MESH75 or MESH95. */
  public String label() {
    return this == WITT ? "MESH" : "MESH" + optionValue;
  }
}
