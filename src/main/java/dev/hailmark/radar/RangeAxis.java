package dev.hailmark.radar;

/**
 * The gates along each ray of a sweep.
 *
 * @param firstGateM slant range to the centre of gate 0
 */
public record RangeAxis(double firstGateM, double spacingM, int gates) {
  public double rangeM(int gate) {
    return firstGateM + gate * spacingM;
  }

  /** The first gate whose centre is not nearer than a range; {@link #gates} if there is none. */
  public int firstGateFrom(double rangeM) {
    return (int) Math.max(0, Math.min(gates, Math.ceil((rangeM - firstGateM) / spacingM)));
  }

  /** How much stronger an echo must be at a gate than at 1 km to give the same signal. */
  public double spreadingDb(int gate) {
    return 20 * Math.log10(Math.max(1, rangeM(gate)) / 1000);
  }
}
