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
}
