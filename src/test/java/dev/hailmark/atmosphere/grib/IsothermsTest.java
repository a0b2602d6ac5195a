package dev.hailmark.atmosphere.grib;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Floats;
import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.atmosphere.Atmosphere;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.atmosphere.grib.GribQuantity.QuantityKind;
import dev.hailmark.atmosphere.grib.MadeUpGrib.Meaning;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.LocalFiles;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which fields are the height of 0 C or of -20 C, in both editions. */
class IsothermsTest {
  private static final int METEO_FRANCE = 85;

  @NeedsSamples
  @Test
  void aromeGivesTheHeightOfZero() throws Exception {
    Path file = Samples.shared("cases/inputs/ISO_T_PAROME_20210114000000.grib");
    ByteSource source = Samples.open(file);
    List<GribField> fields = fields(source);
    assertThat(fields).extracting(GribField::quantity).containsOnly(GribQuantity.LOWEST_FREEZING);
    assertThat(Floats.min(GribFile.decode(source, fields.get(0)).values()))
        .isCloseTo(-89.42f, within(0.01f));
    assertThat(Floats.max(GribFile.decode(source, fields.get(1)).values()))
        .isCloseTo(3598.35f, within(0.01f));
    TemperatureHeights heights =
        Atmosphere.load(file.toString(), new LocalFiles())
            .heightsAt(
                new Site("TOULOUSE", 43.57, 1.38, 187),
                Instant.parse("2021-01-14T00:00:00Z"),
                new LocalFiles());
    assertThat(heights.source()).isEqualTo("grib");
    // The median of ecCodes' points within 50 km.
    assertThat(heights.freezingM()).isCloseTo(2641.7, within(15.0));
  }

  @ParameterizedTest
  @CsvSource({
    "85, 128, 8, 115, 27315, LOWEST_FREEZING",
    "85,   1, 8, 115, 27315, LOWEST_FREEZING",
    "85, 128, 8, 115, 25315, MINUS_20",
    "85, 128, 8, 115, 26315,",
    "85, 128, 8, 115, 27265,",
    "85, 128, 2, 115, 27315,",
    "85, 128, 8, 116, 27315,",
    " 7,   2, 8, 115, 27315,",
    "98, 128, 8, 115, 27315,",
    " 7,   2, 7,  20, 27316, LOWEST_FREEZING",
    " 7,   2, 7,  20, 25300, MINUS_20",
    " 7,   2, 7,  20, 27415,"
  })
  void edition1(int centre, int table, int parameter, int type, int level, QuantityKind kind)
      throws Exception {
    assertKind(edition1(centre, table, parameter, type, level), kind);
  }

  @ParameterizedTest
  @CsvSource({
    "85, 6, 27315, LOWEST_FREEZING",
    "85, 6, 25315, MINUS_20",
    "85, 6, 26315,",
    " 7, 5, 27315, LOWEST_FREEZING",
    " 7, 5, 27345,",
    "98, 6, 27315, FREEZING_ABOVE_GROUND",
    "98, 6, 26315,"
  })
  void edition2(short centre, int number, int centikelvin, QuantityKind kind) throws Exception {
    MadeUpGrib grid = MadeUpGrib.plains(Instant.parse("2022-03-05T12:00:00Z"));
    byte[] field = grid.field(new Meaning("", 3, number, 20, centikelvin), (lat, lon) -> 2000);
    field[23] = 2; // The level's decimals.
    byte[] message = grid.messageOf(field);
    ByteBuffer.wrap(message).putShort(21, centre);
    assertKind(message, kind);
  }

  @Test
  void secondOrderValuesComeBackWithEveryOtherRowTurned() throws Exception {
    byte[] message = edition1(METEO_FRANCE, 128, 8, 115, 27_315);
    ByteSource file = ByteSource.of("made up", message);
    GribField field = fields(file).get(0);
    assertThat(GribFile.decode(file, field).values())
        .containsExactly(2010, 2020, 2030, 2060, 2052, 2042);
    message[message.length - 8] = 3; // The second group's length.
    assertThatThrownBy(() -> GribFile.decode(ByteSource.of("damaged", message), field))
        .hasMessageContaining("does not fit its field");
  }

  private static void assertKind(byte[] message, QuantityKind kind) throws Exception {
    assertThat(fields(ByteSource.of("made up", message)))
        .extracting(field -> field.quantity().kind())
        .isEqualTo(Stream.ofNullable(kind).toList());
  }

  private static List<GribField> fields(ByteSource file) throws Exception {
    List<GribField> fields = new ArrayList<>();
    GribFile.scan(file, fields::add);
    return fields;
  }

  /** Two rows of three points, in second-order packing. */
  private static byte[] edition1(int centre, int table, int parameter, int type, int level) {
    byte[] product =
        hex(
            "00001c %02x %02x cc ff 80 %02x %02x %04x 15010e0000 01 000000 000000 15 00 0000"
                .formatted(table, centre, parameter, type, level));
    byte[] grid =
        hex("000020 00 ff 00 0003 0002 00afc8 0003e8 80 00abe0 000bb8 03e8 03e8 00 00000000");
    // From 2,000 m: 10 and 20, then second differences of 0, 2 and -2, -2 in two groups.
    byte[] data =
        hex(
            "000024 50 0000 437d0000 08 0022 1e 0024 0002 0004 00 08 08 0020"
                + " 08 0a14 82 0200 0202 0200 20");
    byte[] start =
        hex("47524942 %06x 01".formatted(12 + product.length + grid.length + data.length));
    return MadeUpGrib.joined(start, product, grid, data, "7777".getBytes(US_ASCII));
  }

  private static byte[] hex(String octets) {
    return HexFormat.of().parseHex(octets.replace(" ", ""));
  }
}
