package dev.hailmark.format.nexrad;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A made-up Message 31, whose fields a test may change before it is written. */
public final class TestRay {
  static final int DAY = 18_804; // 2021-06-25
  static final int MILLISECONDS = 28_314_500; // 07:51:54.5

  /** A moment's block. {@code declaredGates} need not be the number of codes. */
  record Block(
      String name,
      int bits,
      float scale,
      float offset,
      int firstGateM,
      int spacingM,
      int declaredGates,
      int[] codes) {
    static Block of(String name, int bits, float scale, float offset, int... codes) {
      return new Block(name, bits, scale, offset, 2125, 250, codes.length, codes);
    }
  }

  int cut;
  int number;
  int status = 1;
  int spacingCode = 2;
  float azimuthDeg;
  float elevationDeg;
  float latDeg = 41.6044f;
  float lonDeg = -88.0844f;
  int zdrBiasCode;
  final List<Block> blocks = new ArrayList<>();

  void replace(Block block) {
    blocks.removeIf(old -> old.name().equals(block.name()));
    blocks.add(block);
  }

  byte[] bytes() {
    int room = 256 + blocks.stream().mapToInt(block -> 34 + 2 * block.codes().length).sum();
    ByteBuffer message = ByteBuffer.allocate(room);
    ByteBuffer body = message.slice(28, room - 28);
    body.put("KRAY".getBytes(US_ASCII)).putInt(MILLISECONDS + 20_000 * cut).putChar((char) DAY);
    body.putChar((char) number).putFloat(azimuthDeg).putInt(0);
    body.put((byte) spacingCode).put((byte) status).put((byte) cut).put((byte) 1);
    body.putFloat(elevationDeg).putChar('\0').putChar((char) (blocks.size() + 2));
    int at = 32 + 4 * (blocks.size() + 2);
    body.putInt(32, at).put(at, "RVOL".getBytes(US_ASCII)).putChar(at + 4, (char) 52);
    body.putFloat(at + 8, latDeg).putFloat(at + 12, lonDeg);
    body.putChar(at + 16, (char) 202).putChar(at + 18, (char) 29).putFloat(at + 36, 60);
    body.putChar(at + 40, (char) TestVolume.PATTERN).putChar(at + 44, (char) zdrBiasCode);
    at += 52;
    body.putInt(36, at).put(at, "RELV".getBytes(US_ASCII)).putFloat(at + 8, -43.5f);
    body.position(at + 12);
    for (int index = 0; index < blocks.size(); index++) {
      body.putInt(40 + 4 * index, body.position());
      write(blocks.get(index), body);
    }
    int halfwords = (16 + body.position() + 1) / 2;
    message.putChar(12, (char) halfwords).put(15, (byte) 31);
    return Arrays.copyOf(message.array(), 12 + 2 * halfwords);
  }

  private static void write(Block block, ByteBuffer body) {
    body.put(block.name().getBytes(US_ASCII)).putInt(0).putChar((char) block.declaredGates());
    body.putChar((char) block.firstGateM()).putChar((char) block.spacingM()).putInt(0);
    body.put((byte) 0).put((byte) block.bits()).putFloat(block.scale()).putFloat(block.offset());
    for (int code : block.codes()) {
      if (block.bits() == 16) {
        body.put((byte) (code >> 8));
      }
      body.put((byte) code);
    }
  }
}
