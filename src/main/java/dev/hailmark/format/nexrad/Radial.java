package dev.hailmark.format.nexrad;

import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.values.CodeTables;
import dev.hailmark.format.values.CodedMoment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Message 31: one ray (ICD 2620002, table XVII). It copies what is needed of its record, which is
 * under half of it, so that a volume takes less heap and less of the collector's time.
 *
 * @param body the message's header, and its blocks about the volume and the cut
 */
record Radial(
    ByteBuffer body, Map<Quantity, MomentBlock> moments, int volumeBlock, int elevationBlock) {
  /** Code 0 is below the threshold, and 1 is range folded. */
  static final int FIRST_VALUE_CODE = 2;

  static final int NO_BLOCK = -1;

  private static final int HEADER_BYTES = 32;
  private static final int MOMENT_HEADER_BYTES = 28;
  private static final int VOLUME_BLOCK_BYTES = 42;
  private static final int ELEVATION_BLOCK_BYTES = 12;
  private static final int MOST_BLOCKS = 32;
  private static final int RVOL = 0x52564F4C;
  private static final int RELV = 0x52454C56;
  private static final Map<Integer, Quantity> MOMENT_NAMES =
      Map.of(
          0x44524546, Quantity.ZH, // DREF
          0x445A4452, Quantity.ZDR, // DZDR
          0x44504849, Quantity.PHIDP, // DPHI
          0x4452484F, Quantity.RHOHV, // DRHO
          0x4456454C, Quantity.VELOCITY); // DVEL

  /** A moment's codes, and the ranges at which they lie. */
  record MomentBlock(RangeAxis range, CodedMoment.RayCodes codes) {}

  /** Empty if the message is garbled. */
  static Optional<Radial> parse(ByteBuffer body, CodeTables tables) throws UnreadableException {
    int blocks = body.limit() < HEADER_BYTES ? -1 : body.getChar(30);
    if (blocks < 0 || blocks > MOST_BLOCKS || HEADER_BYTES + 4 * blocks > body.limit()) {
      return Optional.empty();
    }
    Map<Quantity, MomentBlock> moments = new EnumMap<>(Quantity.class);
    int volumeBlock = NO_BLOCK;
    int elevationBlock = NO_BLOCK;
    for (int index = 0; index < blocks; index++) {
      int at = body.getInt(HEADER_BYTES + 4 * index);
      int room = body.limit() - at;
      if (at == 0) {
        continue;
      }
      if (at < 0 || room < Integer.BYTES) {
        return Optional.empty();
      }
      int name = body.getInt(at);
      Quantity quantity = MOMENT_NAMES.get(name);
      if (name == RVOL && room >= VOLUME_BLOCK_BYTES) {
        volumeBlock = at;
      } else if (name == RELV && room >= ELEVATION_BLOCK_BYTES) {
        elevationBlock = at;
      } else if (quantity != null) {
        MomentBlock block = room < MOMENT_HEADER_BYTES ? null : block(body, at, tables);
        if (block == null) {
          return Optional.empty();
        }
        moments.put(quantity, block);
      }
    }
    int kept =
        Math.max(HEADER_BYTES, Math.max(volumeBlock, elevationBlock) + Station.BYTES_WITH_ZDR_BIAS);
    Radial radial =
        new Radial(
            ByteBuffer.wrap(copy(body, 0, Math.min(body.limit(), kept))),
            moments,
            volumeBlock,
            elevationBlock);
    boolean pointed =
        radial.azimuthDeg() >= 0
            && radial.azimuthDeg() <= 360
            && Math.abs(radial.elevationDeg()) <= 90;
    return pointed && radial.cutNumber() > 0 ? Optional.of(radial) : Optional.empty();
  }

  private static @Nullable MomentBlock block(ByteBuffer body, int at, CodeTables tables)
      throws UnreadableException {
    int bits = body.get(at + 19);
    float scale = body.getFloat(at + 20);
    float offset = body.getFloat(at + 24);
    int spacingM = body.getChar(at + 12);
    if ((bits != 8 && bits != 16) || !(scale > 0) || !Float.isFinite(offset) || spacingM == 0) {
      return null;
    }
    int start = at + MOMENT_HEADER_BYTES;
    int gates = Math.min(body.getChar(at + 8), (body.limit() - start) / (bits / 8));
    int reach = reach(body, start, gates, bits / 8);
    return new MomentBlock(
        new RangeAxis(body.getShort(at + 10), spacingM, gates),
        new CodedMoment.RayCodes(
            copy(body, start, reach * (bits / 8)),
            0,
            reach,
            tables.values(bits / 8, scale, offset)));
  }

  /** How many gates are left without the zeros, or no echo, in which most rays end. */
  private static int reach(ByteBuffer body, int start, int gates, int bytesPerGate) {
    int bytes = gates * bytesPerGate;
    while (bytes >= Long.BYTES && body.getLong(start + bytes - Long.BYTES) == 0) {
      bytes -= Long.BYTES;
    }
    return bytes / bytesPerGate;
  }

  private static byte[] copy(ByteBuffer body, int from, int length) {
    int at = body.arrayOffset() + from;
    return Arrays.copyOfRange(body.array(), at, at + length);
  }

  @Nullable String site() {
    return VolumeHeader.site(body.array(), body.arrayOffset());
  }

  Instant time() {
    return VolumeHeader.time(body.getChar(8), body.getInt(4));
  }

  /** From 1 in each cut. */
  int number() {
    return body.getChar(10);
  }

  float azimuthDeg() {
    return body.getFloat(12);
  }

  double stepDeg() {
    return body.get(20) == 1 ? 0.5 : 1;
  }

  boolean opensCut() {
    return status() == 0 || status() == 3 || status() == 5;
  }

  boolean endsCut() {
    return status() == 2 || endsVolume();
  }

  boolean endsVolume() {
    return status() == 4;
  }

  /** The other bits of the spot blanking status tell of its cut and its volume. */
  boolean isBlanked() {
    return (body.get(28) & 1) != 0;
  }

  /** From 1. */
  int cutNumber() {
    return body.get(22) & 0xff;
  }

  float elevationDeg() {
    float coded = body.getFloat(24);
    return coded > 180 ? coded - 360 : coded;
  }

  /** The top bit marks bad data, and is not part of the position in the cut. */
  private int status() {
    return body.get(21) & 0x7f;
  }
}
