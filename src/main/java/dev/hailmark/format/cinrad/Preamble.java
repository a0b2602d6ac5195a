package dev.hailmark.format.cinrad;

import dev.hailmark.format.Limits;
import dev.hailmark.format.Magic;
import dev.hailmark.format.Sites;
import dev.hailmark.format.StatedBand;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The blocks before the rays: generic header, site, task and one for each cut. Little-endian. */
record Preamble(ByteBuffer bytes) {
  /** The generic header, the site and the task. */
  static final int FIXED_BYTES = 416;

  static final int CUT_BYTES = 256;

  private static final int SITE = 32;
  private static final int TASK = 160;
  private static final int BASE_DATA = 1;
  private static final int PRODUCT = 2;
  private static final int PHASED_ARRAY = 16;
  private static final int ONE_RHI = 2;
  private static final int SEVERAL_RHIS = 5;
  private static final int FRACTIONAL_SPACING = 32_768;

  /** Some phased-array radars leave the magic word 0. A version and a site's code follow. */
  static boolean isPhasedArrayWithoutMagic(byte[] head) {
    ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    return head.length >= TASK
        && bytes.getInt(0) == 0
        && bytes.getInt(8) == PHASED_ARRAY
        && Magic.text(head, SITE, 8).matches("\\w{3,8}");
  }

  /** The length of all the blocks, from the first of them. */
  static int length(byte[] head) throws UnreadableException {
    ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    int type = head.length < 12 ? BASE_DATA : bytes.getInt(8);
    if (type == PRODUCT) {
      throw UnreadableException.notDualPol("A CINRAD product file, not base data");
    }
    if (type == PHASED_ARRAY) {
      throw UnreadableException.notDualPol("CINRAD phased-array base data, which is not read");
    }
    if (type != BASE_DATA) {
      throw UnreadableException.notDualPol("A CINRAD file of type " + type + ", not base data");
    }
    if (head.length < FIXED_BYTES) {
      throw cutOff();
    }
    int cuts = bytes.getInt(TASK + 176);
    Limits.check(cuts, Limits.SWEEPS, "sweeps");
    return FIXED_BYTES + cuts * CUT_BYTES;
  }

  /** Takes the start of a file, or all of it. */
  static Preamble of(byte[] start) throws UnreadableException {
    int length = length(start);
    if (start.length < length) {
      throw cutOff();
    }
    return new Preamble(ByteBuffer.wrap(start, 0, length).order(ByteOrder.LITTLE_ENDIAN));
  }

  private static UnreadableException cutOff() {
    return UnreadableException.damaged("It is cut off within its header");
  }

  /** The name has no fixed encoding, so only the code identifies. */
  Site site() {
    int antennaM = bytes.getInt(SITE + 48);
    int groundM = bytes.getInt(SITE + 52);
    return Sites.of(
        List.of(text(SITE, 8)),
        bytes.getFloat(SITE + 40),
        bytes.getFloat(SITE + 44),
        // An antenna below the ground was measured from the ground.
        antennaM >= 0 && antennaM < groundM ? (double) groundM + antennaM : antennaM);
  }

  /** The vertical one. */
  double beamWidthDeg() {
    return bytes.getFloat(SITE + 64);
  }

  Optional<Band> band() {
    float frequency = bytes.getFloat(SITE + 56);
    if (frequency > 0) {
      return StatedBand.ofFrequency(frequency);
    }
    return Optional.ofNullable(
        switch (bytes.getShort(SITE + 72)) {
          case 1, 2, 3, 4, 5, 6 -> Band.S;
          case 33, 34, 35, 36, 37, 38, 39, 40, 41, 42 -> Band.C;
          case 65, 66 -> Band.X;
          default -> null;
        });
  }

  String task() {
    return text(TASK, 32);
  }

  Instant time() {
    return Instant.ofEpochSecond(Integer.toUnsignedLong(bytes.getInt(TASK + 172)));
  }

  int cuts() {
    return (bytes.limit() - FIXED_BYTES) / CUT_BYTES;
  }

  /** Cuts count from 0. */
  ScanMode mode(int cut) {
    return isRhi() ? ScanMode.RHI : Sweeps.modeAt(fixedAngleDeg(cut));
  }

  double fixedAngleDeg(int cut) {
    return isRhi() ? bytes.getFloat(at(cut, 20)) : Sweeps.elevation(bytes.getFloat(at(cut, 24)));
  }

  /** The format does not say which part of the first gate the start range is; here, its edge. */
  RangeAxis range(int cut, Quantity quantity, int gates) {
    int coded = bytes.getInt(at(cut, quantity == Quantity.VELOCITY ? 48 : 44));
    double spacingM = coded >= FRACTIONAL_SPACING ? (coded - FRACTIONAL_SPACING) / 100.0 : coded;
    return new RangeAxis(Math.max(0, bytes.getInt(at(cut, 60))) + spacingM / 2, spacingM, gates);
  }

  private String text(int offset, int width) {
    byte[] field = new byte[width];
    bytes.get(offset, field);
    return Magic.text(field, 0, width);
  }

  private boolean isRhi() {
    int scan = bytes.getInt(TASK + 164);
    return scan == ONE_RHI || scan == SEVERAL_RHIS;
  }

  private static int at(int cut, int offset) {
    return FIXED_BYTES + cut * CUT_BYTES + offset;
  }
}
