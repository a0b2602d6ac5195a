package dev.hailmark.atmosphere.grib;

/** Reads numbers of any width up to 32 bits, one after another, from a part of a message. */
final class GribBits {
  static final int MAX_BITS = 32;

  private final byte[] message;
  private final int end;
  private int next;
  private long heldBits;
  private int held;

  GribBits(byte[] message, GribSpan packed) {
    this.message = message;
    next = packed.start();
    end = next + packed.bytes();
  }

  /** A list of numbers, which is padded to whole bytes. */
  int[] list(int count, int bits) throws GribException {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = (int) unsigned(bits);
    }
    skipPadding();
    return numbers;
  }

  void skipPadding() {
    held = 0;
  }

  /** The first bit is the sign, and the rest the size. */
  long signed(int bits) throws GribException {
    if (bits == 0) {
      return 0;
    }
    return unsigned(1) == 1 ? -unsigned(bits - 1) : unsigned(bits - 1);
  }

  long unsigned(int bits) throws GribException {
    if (bits < 0 || bits > MAX_BITS) {
      throw GribException.damaged("a field's numbers are wider than 32 bits");
    }
    while (held < bits) {
      if (next == end) {
        throw GribException.damaged("a field has fewer values than points");
      }
      heldBits = heldBits << 8 | (message[next++] & 0xFF);
      held += 8;
    }
    held -= bits;
    return (heldBits >>> held) & ((1L << bits) - 1);
  }
}
