package dev.hailmark.format.nexrad;

import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.Site;
import java.nio.ByteBuffer;
import java.util.OptionalDouble;

/** What a ray's RVOL and RELV blocks say about the radar (ICD 2620002, tables XVII-E and F). */
record Station(Radial radial) {
  static final int BYTES_WITH_ZDR_BIAS = 52;

  /** The bias estimate is coded as 16-bit ZDR is, whatever the moment's own width. */
  private static final double BIAS_SCALE = 32;

  private static final double BIAS_OFFSET = 418;

  Site site(String id) {
    ByteBuffer body = radial.body();
    int at = radial.volumeBlock();
    return new Site(
        id,
        decimal(body.getFloat(at + 8)),
        decimal(body.getFloat(at + 12)),
        body.getShort(at + 16) + body.getChar(at + 18));
  }

  int scanPattern() {
    return radial.body().getChar(radial.volumeBlock() + 40);
  }

  Calibration calibration() {
    ByteBuffer body = radial.body();
    int at = radial.volumeBlock();
    boolean hasBias =
        body.getChar(at + 4) >= BYTES_WITH_ZDR_BIAS && at + BYTES_WITH_ZDR_BIAS <= body.limit();
    int biasCode = hasBias ? body.getChar(at + 44) : 0;
    return new Calibration(
        within(body.getFloat(at + 36), 0, 360),
        biasCode == 0
            ? OptionalDouble.empty()
            : within((biasCode - BIAS_OFFSET) / BIAS_SCALE, -8, 8),
        radial.elevationBlock() == Radial.NO_BLOCK
            ? OptionalDouble.empty()
            : within(body.getFloat(radial.elevationBlock() + 8), -99, -1));
  }

  private static OptionalDouble within(double value, double least, double most) {
    return value >= least && value <= most ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** The decimal that the float was made from, without the digits that widening would invent. */
  private static double decimal(float value) {
    return Double.parseDouble(Float.toString(value));
  }
}
