package dev.hailmark.format.uf;

import dev.hailmark.format.Magic;
import dev.hailmark.format.Sweeps;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.RangeAxis;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One record: a ray, or some of a ray's fields. Its words have 16 bits, and count from 1 as in the
 * format's description.
 *
 * @param start the position of the letters UF in the file
 */
record UfRecord(ByteBuffer file, int start) {
  private static final int MANDATORY_WORDS = 45;
  private static final int FIELD_HEADER_WORDS = 19;
  static final int MOST_FIELDS = 100;

  /** Angles, seconds of arc and the wavelength are stored in 64ths. */
  private static final double PARTS = 64;

  /** Two-digit years from this one on are of the 1900s. */
  private static final int FIRST_YEAR = 70;

  /** Hours ahead of UTC. */
  private static final Map<String, Integer> ZONES =
      Map.ofEntries(
          Map.entry("", 0),
          Map.entry("UT", 0),
          Map.entry("GM", 0),
          Map.entry("Z", 0),
          Map.entry("ES", -5),
          Map.entry("ED", -4),
          Map.entry("CS", -6),
          Map.entry("CD", -5),
          Map.entry("MS", -7),
          Map.entry("MD", -6),
          Map.entry("PS", -8),
          Map.entry("PD", -7));

  /**
   * One field of the ray.
   *
   * @param data the position of its first gate in the file
   */
  record UfField(
      int data,
      int scale,
      int missing,
      RangeAxis range,
      double beamWidthDeg,
      double wavelengthCm) {}

  /** Whether a mandatory header begins here. The rest of the record may be cut off. */
  boolean hasHeader() {
    return start + 2 * MANDATORY_WORDS <= file.limit()
        && text(1, 2).equals("UF")
        && word(3) >= MANDATORY_WORDS
        && word(3) <= 2 * MANDATORY_WORDS
        && word(5) >= word(3)
        && word(5) + 2 <= words();
  }

  int end() {
    return start + 2 * words();
  }

  int volume() {
    return word(7);
  }

  boolean continuesRay() {
    return word(9) > 1;
  }

  int rayNumber() {
    return word(8);
  }

  int sweep() {
    return word(10);
  }

  List<String> names() {
    return List.of(text(11, 8), text(15, 8));
  }

  Place place() {
    return new Place(sexagesimal(19), sexagesimal(22));
  }

  int altitudeM() {
    return word(25);
  }

  Optional<Instant> time() {
    int year = word(26) >= 1900 ? word(26) : word(26) + (word(26) < FIRST_YEAR ? 2000 : 1900);
    try {
      return Optional.of(
          LocalDateTime.of(year, word(27), word(28), word(29), word(30))
              .plusSeconds(word(31))
              .toInstant(ZoneOffset.ofHours(ZONES.getOrDefault(zone(), 0))));
    } catch (DateTimeException noTime) {
      return Optional.empty();
    }
  }

  /** The zone's letters, if it is none that is known. */
  Optional<String> unknownZone() {
    return Optional.of(zone()).filter(zone -> zone.matches("[A-Z]+") && !ZONES.containsKey(zone));
  }

  double azimuthDeg() {
    return word(33) / PARTS;
  }

  double elevationDeg() {
    return Sweeps.elevation(word(34) / PARTS);
  }

  int sweepMode() {
    return word(35);
  }

  OptionalDouble fixedAngleDeg() {
    return word(36) == word(45) ? OptionalDouble.empty() : OptionalDouble.of(word(36) / PARTS);
  }

  /** By name. Empty if the record is cut off, or anything in it points outside it. */
  Optional<Map<String, UfField>> fields() {
    int count = end() > file.limit() ? -1 : word(word(5) + 2);
    if (count < 0 || count > MOST_FIELDS || word(5) + 2 + 2 * count > words()) {
      return Optional.empty();
    }
    Map<String, UfField> fields = new HashMap<>();
    for (int entry = word(5) + 3; entry < word(5) + 3 + 2 * count; entry += 2) {
      int header = position(entry + 1);
      if (header <= MANDATORY_WORDS || header + FIELD_HEADER_WORDS - 1 > words()) {
        return Optional.empty();
      }
      int data = position(header);
      int gates = word(header + 5);
      if (data <= header || gates < 0 || data + gates - 1 > words()) {
        return Optional.empty();
      }
      // The range is in kilometres, and metres more to the first gate's centre.
      RangeAxis range =
          new RangeAxis(1000.0 * word(header + 2) + word(header + 3), word(header + 4), gates);
      fields.putIfAbsent(
          text(entry, 2).toUpperCase(Locale.ROOT),
          new UfField(
              offset(data),
              word(header + 1),
              word(45),
              range,
              word(header + 8) / PARTS,
              word(header + 11) / PARTS));
    }
    return Optional.of(fields);
  }

  private String zone() {
    return text(32, 2).toUpperCase(Locale.ROOT);
  }

  /** Some writers give the sign to the degrees alone, and others to all three parts. */
  private double sexagesimal(int first) {
    double size =
        Math.abs(word(first))
            + Math.abs(word(first + 1)) / 60.0
            + Math.abs(word(first + 2)) / PARTS / 3600;
    return word(first) < 0 || word(first + 1) < 0 || word(first + 2) < 0 ? -size : size;
  }

  private int words() {
    return position(2);
  }

  private int position(int number) {
    return file.getChar(offset(number));
  }

  private int word(int number) {
    return file.getShort(offset(number));
  }

  private String text(int firstWord, int bytes) {
    return Magic.text(file.array(), file.arrayOffset() + offset(firstWord), bytes);
  }

  private int offset(int word) {
    return start + 2 * (word - 1);
  }
}
