package dev.hailmark.atmosphere;

import dev.hailmark.atmosphere.profile.Profile;
import dev.hailmark.radar.Place;
import dev.hailmark.text.InputException;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.UserText;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams a station file of the Integrated Global Radiosonde Archive, version 2. Columns count from
 * 1 and include both ends, as in NCEI's igra2-data-format.txt.
 */
final class IgraReader {
  private static final Pattern HEADER_START =
      Pattern.compile("^\uFEFF?#[A-Z]{2}[-\\w]{9} \\d{4} \\d\\d \\d\\d ", Pattern.MULTILINE);
  private static final Pattern LEVEL_START = Pattern.compile("[1-3][0-2] [- \\d]{5} ");
  private static final int HEADER_COLUMNS = 71;
  private static final int MISSING_HOUR = 99;
  private static final int MISSING = -9999;
  private static final int REMOVED_BY_QUALITY_CONTROL = -8888;
  private static final int MAX_LEVELS = 100_000;

  private final String fileName;
  private final LeftOut leftOut;
  private long lineNumber;
  private String line = "";

  private IgraReader(String fileName, LeftOut leftOut) {
    this.leftOut = leftOut;
    this.fileName = fileName;
  }

  static boolean recognises(String start) {
    return HEADER_START.matcher(start).find();
  }

  static void read(String fileName, Reader text, LeftOut leftOut, Consumer<Sounding> sink)
      throws IOException {
    new IgraReader(fileName, leftOut)
        .read(new BufferedReader(new ShortLines(text, fileName)), sink);
  }

  private void read(BufferedReader lines, Consumer<Sounding> sink) throws IOException {
    Sounding open = null;
    int levels = 0;
    for (String next = lines.readLine(); next != null; next = lines.readLine()) {
      lineNumber++;
      line = next.replace("\uFEFF", "").replace("\u001A", "").stripTrailing();
      if (line.startsWith("#") && (open != null || recognises(line))) {
        deliver(open, sink);
        open = header();
        levels = 0;
        if (open.time() == null) {
          leftOut.add("Soundings left out for want of an hour", fileName, lineNumber);
        }
      } else if (open != null && !line.isEmpty()) {
        if (++levels > MAX_LEVELS) {
          throw fault("a sounding has more than " + MAX_LEVELS + " levels");
        }
        level(open.profile());
      } else if (LEVEL_START.matcher(line).lookingAt()) {
        leftOut.add(Sounding.STRAY_LEVEL, fileName, lineNumber);
      }
    }
    deliver(open, sink);
  }

  /** Levels of wind alone are part of the format, and call for no note. */
  private void level(Profile profile) {
    double pressureHpa = value(10, 15) / 100;
    double heightM = value(17, 21);
    double celsius = value(23, 27) / 10;
    if (Profile.isUsable(pressureHpa, heightM, celsius)) {
      profile.add(pressureHpa, heightM, celsius);
    } else if (!Double.isNaN(celsius)) {
      leftOut.add(Sounding.UNUSABLE_LEVEL, fileName, lineNumber);
    }
  }

  private static void deliver(@Nullable Sounding sounding, Consumer<Sounding> sink) {
    if (sounding != null && sounding.time() != null) {
      sink.accept(sounding);
    }
  }

  private Sounding header() {
    if (line.length() != HEADER_COLUMNS) {
      throw fault(
          UserText.quote(line)
              + " is not a header of IGRA2 sounding data; use a station's -data.txt file");
    }
    Place place = new Place(integer(56, 62) / 1e4, integer(64, 71) / 1e4);
    if (Math.abs(place.latDeg()) > 90 || Math.abs(place.lonDeg()) > 180) {
      throw fault(UserText.quote(line.substring(55)) + " is not a latitude and longitude");
    }
    return new Sounding(line.substring(1, 12), place, time(), new Profile());
  }

  /** The nominal hour, or else the hour of release; null if both are missing. */
  private @Nullable Instant time() {
    int hour = integer(25, 26) == MISSING_HOUR ? integer(28, 29) : integer(25, 26);
    try {
      LocalDate day = LocalDate.of(integer(14, 17), integer(19, 20), integer(22, 23));
      return hour == MISSING_HOUR ? null : day.atTime(hour, 0).toInstant(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      throw fault(UserText.quote(line.substring(13, 26)) + " is not a date and hour");
    }
  }

  private double value(int firstColumn, int lastColumn) {
    int value = integer(firstColumn, lastColumn);
    return value == MISSING || value == REMOVED_BY_QUALITY_CONTROL ? Double.NaN : value;
  }

  private int integer(int firstColumn, int lastColumn) {
    if (line.length() < lastColumn) {
      throw fault(UserText.quote(line) + " is too short for IGRA2; is the file cut off?");
    }
    try {
      return Integer.parseInt(line.substring(firstColumn - 1, lastColumn).stripLeading());
    } catch (NumberFormatException e) {
      throw fault(
          UserText.quote(line)
              + " has no number in columns "
              + firstColumn
              + "-"
              + lastColumn
              + "; IGRA2 files must keep their spacing");
    }
  }

  private InputException fault(String cause) {
    return UserText.faultAt(fileName, lineNumber, cause);
  }

  /** Stops an endless line before it fills the heap. */
  private static final class ShortLines extends FilterReader {
    private static final int MAX_CHARS = 10_000;

    private final String fileName;
    private int sinceNewline;

    ShortLines(Reader in, String fileName) {
      super(in);
      this.fileName = fileName;
    }

    @Override
    public int read(char[] into, int at, int length) throws IOException {
      int count = in.read(into, at, length);
      for (int i = at; i < at + count; i++) {
        sinceNewline = into[i] == '\n' || into[i] == '\r' ? 0 : sinceNewline + 1;
        if (sinceNewline > MAX_CHARS) {
          throw new InputException(fileName + ": has a line far too long for IGRA2");
        }
      }
      return count;
    }
  }
}
