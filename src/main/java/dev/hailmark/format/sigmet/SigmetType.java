package dev.hailmark.format.sigmet;

import dev.hailmark.format.outline.MomentNames;
import java.util.Arrays;
import java.util.Optional;

/**
 * The data types that hold a moment, by their names in {@code sigtypes.h} without {@code DB_}. A
 * name that ends in 2 has two bytes a gate. Code 0 is no data in all of them.
 */
enum SigmetType {
  DBT(1),
  DBZ(2),
  VEL(3),
  ZDR(5),
  DBZC(7),
  DBT2(8),
  DBZ2(9),
  VEL2(10),
  ZDR2(12),
  PHIDP(16),
  RHOHV(19),
  RHOHV2(20),
  DBZC2(21),
  VELC2(22),
  PHIDP2(24),
  ZDRC(57),
  ZDRC2(58);

  static final MomentNames NAMES =
      MomentNames.of(
          "DBZ2 DBZ DBT2 DBT DBZC2 DBZC", "ZDR2 ZDR ZDRC2 ZDRC", "RHOHV2 RHOHV", "VEL2 VEL VELC2");

  private final int number;

  SigmetType(int number) {
    this.number = number;
  }

  static Optional<SigmetType> of(int number) {
    return Arrays.stream(values()).filter(type -> type.number == number).findFirst();
  }

  int number() {
    return number;
  }

  int bytes() {
    return name().endsWith("2") ? 2 : 1;
  }

  /** One byte holds the phase modulo 180 degrees. */
  double codedSpan() {
    return switch (this) {
      case PHIDP -> 180;
      case PHIDP2 -> 360;
      default -> Double.NaN;
    };
  }

  /** By code; NaN for those that are no value. */
  float[] table(double nyquistMS) {
    float[] values = new float[1 << (Byte.SIZE * bytes())];
    for (int code = 1; code < values.length; code++) {
      values[code] = (float) value(code, nyquistMS);
    }
    values[0] = Float.NaN;
    if (bytes() == 2 || this == PHIDP || this == RHOHV) {
      values[values.length - 1] = Float.NaN;
    }
    return values;
  }

  private double value(int code, double nyquistMS) {
    return switch (this) {
      case DBT, DBZ, DBZC -> (code - 64) / 2.0;
      case ZDR, ZDRC -> (code - 128) / 16.0;
      case VEL -> (code - 128) / 127.0 * nyquistMS;
      case PHIDP -> 180 * (code - 1) / 254.0;
      case RHOHV -> Math.sqrt((code - 1) / 253.0);
      case PHIDP2 -> 360 * (code - 1) / 65_534.0;
      case RHOHV2 -> (code - 1) / 65_533.0;
      case DBT2, DBZ2, DBZC2, ZDR2, ZDRC2, VEL2, VELC2 -> (code - 32_768) / 100.0;
    };
  }
}
