package dev.hailmark.simulate;

/** What a noiseless radar would measure at a point, before attenuation. */
public record Echo(double zhDbz, double zdrDb, double kdpDegPerKm, double rhohv) {

  /** Rain of a reflectivity, with the ZDR and KDP of a usual drop size distribution at S band. */
  static Echo rain(double zhDbz) {
    double zdrDb = Math.max(0.3, 0.3 + 0.0013 * Math.pow(Math.max(0, zhDbz - 12), 2));
    double rateMmH = Math.pow(Math.pow(10, Math.min(zhDbz, 55) / 10) / 300, 1 / 1.4);
    return new Echo(zhDbz, zdrDb, Math.pow(rateMmH / 44, 1 / 0.822), 0.99);
  }

  static Echo drySnow(double zhDbz) {
    return new Echo(zhDbz, 0.35, 0.15, 0.99);
  }
}
