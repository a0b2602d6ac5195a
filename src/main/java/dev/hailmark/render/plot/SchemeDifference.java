package dev.hailmark.render.plot;

import dev.hailmark.classify.EchoClass;
import dev.hailmark.classify.Scheme;
import java.awt.Color;
import java.util.stream.Stream;

/** How two schemes' classes of a gate differ. Schemes need not share names, so phases count too. */
enum SchemeDifference {
  SAME_CLASS("Same class", 0xcfe8cb),
  NEITHER_WEATHER("Weather by neither", 0xd0d0d0),
  SAME_PHASE("Other class, same phase", 0x6fbf9b),
  OTHER_PHASE("Other phase", 0xf0b429),
  ONE_WEATHER("Weather by only one", 0x9a86c4),
  BOTH_HAIL("Hail of different kinds", 0x1d2229),
  FIRST_HAIL("Hail only by %1$s", 0xd7301f),
  SECOND_HAIL("Hail only by %2$s", 0x1565c0);

  private final String label;
  private final int rgb;

  SchemeDifference(String label, int rgb) {
    this.label = label;
    this.rgb = rgb;
  }

  static SchemeDifference of(EchoClass first, EchoClass second) {
    if (first.isHail() != second.isHail()) {
      return first.isHail() ? FIRST_HAIL : SECOND_HAIL;
    }
    if (!first.isWeather() || !second.isWeather()) {
      return first.isWeather() || second.isWeather() ? ONE_WEATHER : NEITHER_WEATHER;
    }
    if (first.name().equals(second.name())) {
      return SAME_CLASS;
    }
    if (first.isHail()) {
      return BOTH_HAIL;
    }
    return first.phase() == second.phase() ? SAME_PHASE : OTHER_PHASE;
  }

  /** Takes each scheme with the codes of its layer. Both have classified the same gates. */
  static Layer layer(Scheme first, byte[] firstCodes, Scheme second, byte[] secondCodes) {
    byte[] codes = new byte[firstCodes.length];
    for (int gate = 0; gate < codes.length; gate++) {
      if (firstCodes[gate] != 0) {
        EchoClass one = first.classes().get(firstCodes[gate] - 1);
        codes[gate] = of(one, second.classes().get(secondCodes[gate] - 1)).code();
      }
    }
    return new Layer.ClassLayer(
        "Where the schemes differ",
        codes,
        Stream.of(values())
            .map(
                kind ->
                    new Layer.LegendEntry(
                        kind.label.formatted(first.name(), second.name()), new Color(kind.rgb)))
            .toList());
  }

  @SuppressWarnings("EnumOrdinal") // The legend is in this order.
  private byte code() {
    return (byte) (ordinal() + 1);
  }
}
