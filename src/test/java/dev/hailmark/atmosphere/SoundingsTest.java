package dev.hailmark.atmosphere;

import static dev.hailmark.atmosphere.Heights.IOWA;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.Volumes;
import dev.hailmark.atmosphere.profile.Isotherms;
import dev.hailmark.atmosphere.profile.Profile;
import dev.hailmark.radar.Site;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SoundingsTest {
  private static final String TABLE =
      """
         PRES   HGHT   TEMP   DWPT
          hPa     m      C      C
       1000.0     -7
        959.0    300   12.0    9.0
        700.0   3000    2.0   -9.0
        600.0   4000   -6.0
        400.0   7000  -26.0  -40.0
      """;
  private static final String NOON = "2022-03-05T12:00";

  @TempDir Path folder;

  /** The heights were worked out with NumPy. */
  @NeedsSamples
  @Test
  void realFilesGiveTheHeightsOfTheirOwnNumbers() throws IOException {
    Path real = Samples.shared("data/temperature");
    Heights.of(real.resolve("may4_sounding.txt"), IOWA)
        .expect(NOON, 3810.2, 6464.6, "sounding may4_sounding.txt");
    Path norman = real.resolve("wyoming_OUN_1999050400.html");
    Heights.of(norman, new Site("KTLX", 35.33, -97.28, 390))
        .expect("1999-05-04T00:00", 3810.2, 6464.6, "sounding 72357")
        .expectEstimate("1999-05-04T12:01");
    Heights.of(norman, IOWA).expectEstimate("1999-05-04T00:00");
    // Barrow is frozen to the ground at 12 UTC, which puts 0 C below it.
    Heights.of(real.resolve("USM00070026.zip"), new Site("PBRW", 71.3, -156.8, 10))
        .expect("2010-06-01T00:00", 12, 4492.2, "sounding USM00070026")
        .expect("2010-06-01T12:00", -249.5, 4089.0, "sounding USM00070026")
        .expect("2010-06-02T00:00", -157.2, 5140.6, "sounding USM00070026");
  }

  @NeedsSamples
  @Test
  void wyomingsCsvGivesWhatItsPageGives() throws IOException {
    Path norman = Samples.shared("cases/models/1999050400-72357.csv");
    Heights.of(norman, new Site("KTLX", 35.33, -97.28, 390))
        .expect("1999-05-04T00:00", 3810.2, 6464.6, "sounding 72357")
        .expectEstimate("1999-05-04T11:03");
    Heights.of(norman, IOWA).expectEstimate("1999-05-04T00:00");
  }

  @Test
  void wyomingsCsvMayFollowTheBalloonAndHoldSeveral() throws IOException {
    String header =
        "time,longitude,latitude,pressure_hPa,geopotential height_m,temperature_C,"
            + "dew point temperature_C\n";
    String first =
        """
        2022-03-05 11:00:00,-93.70,41.70, 959.0,  300, 12.0, 9.0
        2022-03-05 11:05:00,-93.60,41.75, 850.0, 1500,     ,
        2022-03-05 11:10:00,      ,     , 700.0, 3000,  0.0,-9.0
        2022-03-05 11:25:00,-93.10,41.90, 400.0, 7000,-40.0,
        """;
    String second =
        first.replace(" 11:", " 23:").replace("-93.70", "-93.71").replace("3000", "2000");
    for (String text : List.of(header + first + second, header + second + header + first)) {
      Heights.of(write("download.csv", text), IOWA)
          .expect(
              "2022-03-05T11:00",
              3000,
              5000,
              text.startsWith(header + first) ? "sounding 41.70,-93.70" : "sounding 41.70,-93.71");
      assertThat(
              Heights.of(folder.resolve("download.csv"), IOWA).at("2022-03-05T14:00").freezingM())
          .isEqualTo(2750);
    }
    refused(header + first.replace("3000", "3OOO"), "line 4", "geopotential height_m");
    refused(header + first.replace("12.0", "285.2"), "line 2", "temperature_C");
  }

  @Test
  void timeIsInterpolatedOverGapsOfUpToTwoDays() throws IOException {
    String station = igra(1, 41.75, 1, 2000) + igra(1, 41.75, 3, 3000) + igra(1, 41.75, 6, 1000);
    Heights.of(write("igra.txt", station), IOWA)
        .expect("2022-03-02T00:00", 2250, 4250, "sounding USM00000001")
        .expect("2022-03-04T00:00", 3000, 5000, "sounding USM00000001")
        .expectEstimate("2022-03-04T00:01")
        .expect("2022-03-06T00:00", 1000, 3000, "sounding USM00000001");
  }

  @Test
  void stationsWithin400KmAreWeightedByInverseDistanceSquared() throws IOException {
    write("near.txt", igra(1, 42.75, 5, 2000));
    Files.write(
        folder.resolve("twice-as-far.txt.gz"),
        Volumes.gzip(igra(2, 39.75, 5, 3000).getBytes(UTF_8)));
    Files.writeString(folder.resolve("too-far.txt"), igra(3, 38, 5, 5000), UTF_16);
    write("README.txt", "Notes beside the data are passed over.");
    Heights.of(folder, IOWA).expect(NOON, 2200, 4200, "sounding USM00000001 +1");
  }

  @Test
  void aTableOfHeightsIsPreferredWhereItReaches() throws IOException {
    write("igra.txt", igra(1, 41.75, 1, 2000) + igra(1, 41.75, 5, 2000));
    write("own.csv", "site,time,freezing_level_m,minus20_level_m\nKDMX,2022-03-05,2900,5800\n");
    Heights.of(folder, IOWA)
        .expect(NOON, 2900, 5800, "table")
        .expect("2022-03-01T12:00", 2000, 4000, "sounding USM00000001");
  }

  @Test
  void aWyomingTableIsReadHoweverItWasSaved() throws IOException {
    for (String text :
        new String[] {
          TABLE,
          "\uFEFF" + TABLE.replace("\n", "\r\n"),
          TABLE.replaceAll(" +", "\t"),
          TABLE.replace('.', ','),
          TABLE.toLowerCase(Locale.ROOT),
          "My sounding\n\n" + TABLE.replace("\n", "\n\n")
        }) {
      Heights.of(write("s.txt", text), IOWA).expect(NOON, 3250, 6100, "sounding s.txt");
    }
  }

  @Test
  void soundingsAndLevelsThatAreNotUsedAreCounted() throws IOException {
    String sound = igra(1, 41.75, 5, 2000);
    noted(sound + sound, "an earlier one has their station and time: 1", "2022-03-05T12:00");
    noted(sound + sound.replace("12 1100", "99 9999"), "want of an hour: 1", "line 5");
    String burst = igra(1, 41.75, 6, 2000).replaceFirst(".*\n$", "");
    noted(sound + burst, "do not show the freezing level", "2022-03-06");
    noted(sound.substring(sound.indexOf('\n') + 1) + sound, "no header stands above them: 3");
    noted(sound + "20 -9999  20000 12000  2500\n", "that no air has", "line 5");
    noted(TABLE + "300\t9000\t-40\n", "cannot be told apart: 1", "line 8");
    noted(TABLE + "300.0;9000;-40.0\n", "cannot be told apart: 1", "line 8");
    noted("  980.0    100   13.0\n" + TABLE, "no header stands above them: 1", "line 1");
  }

  @NeedsSamples
  @Test
  void realSoundingsDrawNoNote() throws IOException {
    for (String file :
        List.of(
            "data/temperature/may4_sounding.txt",
            "data/temperature/wyoming_OUN_1999050400.html",
            "data/temperature/USM00070026.zip",
            "cases/models/1999050400-72357.csv")) {
      assertThat(Heights.of(Samples.shared(file), IOWA).atmosphere().notes()).as(file).isEmpty();
    }
  }

  private void noted(String text, String... parts) throws IOException {
    assertThat(Heights.of(write("noted.txt", text), IOWA).atmosphere().notes())
        .singleElement()
        .asString()
        .contains("noted.txt")
        .contains(parts);
  }

  @Test
  void aWarmLayerAloftSetsTheFreezingLevel() {
    Profile profile = new Profile();
    profile.add(980, 300, -3);
    profile.add(850, 1500, 4);
    profile.add(700, 3000, -4);
    profile.add(500, 5500, -24);
    assertThat(profile.isotherms()).contains(new Isotherms(2250, 5000));
  }

  @Test
  void levelsWithoutAHeightGetOneFromTheirPressure() throws IOException {
    String table =
        """
           PRES   HGHT   TEMP
         1000.0    100   20.0
          700.0           0.0
          450.0         -20.0
          400.0         -30.0
        """;
    // 29.271 m/K x 283.15 K x ln(1000/700), then 29.271 m/K x 263.15 K x ln(700/450).
    Heights.of(write("old.txt", table), IOWA)
        .expect(NOON, 100 + 2956.1, 100 + 2956.1 + 3403.3, "sounding old.txt");
  }

  @Test
  void faultyFilesAreRefusedWithTheirCause() throws IOException {
    String igra = igra(1, 41.75, 5, 2000);
    refused(igra.substring(0, igra.length() - 8), "line 4", "cut off");
    refused(igra.replace(" 03 05 ", " 02 30 "), "line 1", "is not a date");
    refused(igra.replace(" 2000 ", " 2x00 "), "line 3", "columns 17-21");
    refused(TABLE.replace("3000", "3OOO"), "line 5", "is not a number");
    refused(TABLE.substring(0, TABLE.indexOf("  600.0")), "no sounding has temperatures");
    refused(TABLE + TABLE, "no time");
    refused("", "is empty");
    byte[] gzip = Volumes.gzip(igra.getBytes(UTF_8));
    Path cut = Files.write(folder.resolve("cut.gz"), Arrays.copyOf(gzip, gzip.length - 20));
    assertThatThrownBy(() -> Heights.of(cut, IOWA)).hasMessageContaining("cut.gz: is damaged");
    byte[] zip = Arrays.copyOf("PK\3\4".getBytes(UTF_8), 40);
    zip[7] = 8; // The name is in UTF-8,
    zip[26] = 1; // and is one byte long,
    zip[30] = -1; // which UTF-8 never has.
    Path misnamed = Files.write(folder.resolve("misnamed.zip"), zip);
    assertThatThrownBy(() -> Heights.of(misnamed, IOWA)).hasMessageContaining("zip: is damaged");
  }

  private void refused(String text, String... causes) throws IOException {
    Path file = write("faulty.txt", text);
    assertThatThrownBy(() -> Heights.of(file, IOWA))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("faulty.txt")
        .hasMessageContainingAll(causes);
  }

  /** At noon of a day in March 2022, on the radar's meridian, cooling by 10 C a km. */
  private static String igra(int station, double latDeg, int day, int freezingM) {
    String level = "20 -9999 %6d %5d %5d\n";
    return String.format(
        Locale.ROOT,
        "#USM%08d 2022 03 %02d 12 1100    3 ncdc6301 ncdc6301 %7d %8d\n" + level.repeat(3),
        station,
        day,
        Math.round(latDeg * 1e4),
        -937_500,
        98_000,
        300,
        (freezingM - 300) / 10,
        70_000,
        freezingM,
        0,
        30_000,
        9000,
        (freezingM - 9000) / 10);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
