package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.format.values.CodedMoment;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class CodedMomentTest {
  /**
   * Codes are looked at eight at a time, so each is tried at every place of a word and after it.
   */
  @Test
  void everyCodeBetweenNoEchoAndTheValuesIsUnobserved() {
    int gates = 19;
    for (int firstValueCode : new int[] {1, 2, 5, 127, 200}) {
      float[] values = CodedMoment.values(1, firstValueCode, 2, 66);
      for (int other : new int[] {0, firstValueCode, 255}) {
        for (int code = 0; code < 256; code++) {
          for (int gate = 0; gate < gates; gate++) {
            byte[] data = new byte[3 + gates];
            Arrays.fill(data, (byte) other);
            data[3 + gate] = (byte) code;
            CodedMoment moment =
                new CodedMoment(
                    List.of(new CodedMoment.RayCodes(data, 3, gates, values)),
                    ByteOrder.BIG_ENDIAN);
            BitSet expected = new BitSet();
            expected.set(gate, code > 0 && code < firstValueCode);
            assertThat(moment.unobserved(gates, firstValueCode)).isEqualTo(expected);
          }
        }
      }
    }
  }

  @Test
  void aRayHasNoValuesBeyondItsReach() {
    byte[] data = {9, 1, 2, 0, 4};
    CodedMoment moment =
        new CodedMoment(
            Arrays.asList(
                new CodedMoment.RayCodes(data, 1, 2, CodedMoment.values(2, 2, 1, 0)), null),
            ByteOrder.LITTLE_ENDIAN);
    float[] read = new float[4];
    moment.readRay(0, read, 4);

    assertThat(read).containsExactly(0x201, 0x400, Float.NaN, Float.NaN);
    assertThat(List.of(moment.reach(0, 4), moment.reach(0, 1), moment.reach(1, 4)))
        .containsExactly(2, 1, 0);
  }
}
