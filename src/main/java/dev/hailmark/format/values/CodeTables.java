package dev.hailmark.format.values;

import dev.hailmark.format.Limits;
import dev.hailmark.format.UnreadableException;
import java.util.HashMap;
import java.util.Map;

/** The value tables of one file. Each ray names its own scale, but a sound file uses only a few. */
public final class CodeTables {
  private static final int MOST_TABLES = 128;

  private record CodeScale(int bytesPerCode, float scale, float offset) {}

  private final int firstValueCode;
  private final Map<CodeScale, float[]> tables = new HashMap<>();

  public CodeTables(int firstValueCode) {
    this.firstValueCode = firstValueCode;
  }

  public float[] values(int bytesPerCode, float scale, float offset) throws UnreadableException {
    float[] values =
        tables.computeIfAbsent(
            new CodeScale(bytesPerCode, scale, offset),
            coding -> CodedMoment.values(bytesPerCode, firstValueCode, scale, offset));
    Limits.check(tables.size(), MOST_TABLES, "different scales for its moments");
    return values;
  }
}
