package dev.hailmark.atmosphere;

import static java.lang.Integer.parseInt;

import dev.hailmark.atmosphere.profile.Profile;
import dev.hailmark.radar.Place;
import dev.hailmark.storage.Locations;
import dev.hailmark.text.InputException;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.UserNumbers;
import dev.hailmark.text.UserText;
import dev.hailmark.text.UserTimes;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the University of Wyoming's "Text: List" soundings, as HTML or plain text. Each is a title,
 * a table and a block of station facts, of which only the table is certain to be there.
 */
final class WyomingReader {
  private static final int MAX_LINE_CHARS = 2000;
  private static final Pattern COLUMNS = Pattern.compile("(?i)PRES\\s{1,9}HGHT\\s{1,9}TEMP\\b");
  private static final Pattern TAG = Pattern.compile("<[^<>]*>");
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+([.,]\\d+)?");
  private static final Pattern STARTS_WITH_DIGIT = Pattern.compile("\\s*\\d");
  private static final Pattern LEVEL =
      Pattern.compile("\\s*\\d+[.,]\\d\\s+-?\\d+\\s+-?\\d+[.,]\\d");
  private static final String UNCLEAR_LEVEL =
      "Levels left out because their columns cannot be told apart";
  private static final Pattern TITLE_TIME =
      Pattern.compile("AT (\\d\\d) ?(?:Z|UTC) (\\d\\d?) ([A-Z]{3,9}) (\\d{4})");
  private static final Pattern TITLE_STATION = Pattern.compile("\\b\\d{5}\\b");
  private static final Pattern FACT =
      Pattern.compile("(LATITUDE|LONGITUDE|STATION NUMBER|OBSERVATION TIME): *(\\S+)");
  private static final Pattern FACT_TIME =
      Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d)/(\\d\\d)(\\d\\d)");

  /** The archive starts in the 1970s, and writes the year with two digits. */
  private static final int FIRST_YEAR = 1960;

  private final String fileName;
  private final Consumer<Sounding> sink;
  private final LeftOut leftOut;
  private long lineNumber;
  private Draft draft = new Draft();

  /** What is known so far of the sounding being read. */
  private static final class Draft {
    @Nullable String station;
    @Nullable Instant time;
    @Nullable Profile profile;
    double latDeg = Double.NaN;
    double lonDeg = Double.NaN;
    int temperatureEnd;
    List<Integer> columnEnds = List.of();
    boolean inTable;
  }

  private WyomingReader(String fileName, LeftOut leftOut, Consumer<Sounding> sink) {
    this.leftOut = leftOut;
    this.fileName = fileName;
    this.sink = sink;
  }

  static boolean recognises(String text) {
    return COLUMNS.matcher(text.replace('\u00A0', ' ')).find();
  }

  static void read(String fileName, String text, LeftOut leftOut, Consumer<Sounding> sink) {
    WyomingReader reader = new WyomingReader(fileName, leftOut, sink);
    text.lines().forEach(reader::accept);
    reader.finishSounding();
  }

  private void accept(String raw) {
    lineNumber++;
    String start = raw.substring(0, Math.min(raw.length(), MAX_LINE_CHARS));
    String line =
        TAG.matcher(start)
            .replaceAll("")
            .replace('\u00A0', ' ')
            .replace('\u2212', '-')
            .toUpperCase(Locale.ROOT);
    Matcher columns = COLUMNS.matcher(line);
    Matcher title = TITLE_TIME.matcher(line);
    if (columns.find()) {
      finishSounding();
      draft.profile = new Profile();
      draft.temperatureEnd = columns.end();
      draft.columnEnds = WORD.matcher(line).results().map(MatchResult::end).toList();
      draft.inTable = true;
    } else if (title.find()) {
      finishSounding();
      title(line, title);
    } else if (line.contains(":") && !LEVEL.matcher(line).lookingAt()) {
      draft.inTable &= !line.contains("STATION");
      FACT.matcher(line).results().forEach(fact -> fact(fact.group(1), fact.group(2)));
    } else if (draft.inTable && draft.profile != null) {
      level(line, draft.profile);
    } else if (LEVEL.matcher(line).lookingAt()) {
      leftOut.add(Sounding.STRAY_LEVEL, fileName, lineNumber);
    }
    draft.inTable &= !start.toUpperCase(Locale.ROOT).contains("</PRE>");
  }

  private void title(String line, MatchResult time) {
    Matcher station = TITLE_STATION.matcher(line);
    draft.station = station.find() ? station.group() : null;
    Month month =
        UserTimes.month(time.group(3))
            .orElseThrow(() -> fault(UserText.quote(time.group(3)) + " is not a month"));
    draft.time =
        time(
            parseInt(time.group(4)),
            month.getValue(),
            parseInt(time.group(2)),
            parseInt(time.group(1)),
            0);
  }

  private void fact(String name, String value) {
    if (value.startsWith("*")) {
      return; // How the page writes an unknown position.
    }
    switch (name) {
      case "LATITUDE" -> draft.latDeg = number(value, -90, 90);
      case "LONGITUDE" -> draft.lonDeg = number(value, -180, 360);
      case "STATION NUMBER" -> draft.station = value.substring(0, Math.min(value.length(), 11));
      default -> draft.time = draft.time == null ? observationTime(value) : draft.time;
    }
  }

  private Instant observationTime(String value) {
    Matcher time = FACT_TIME.matcher(value);
    if (!time.matches()) {
      throw fault(UserText.quote(value) + " is not an observation time such as 990504/0000");
    }
    int year = FIRST_YEAR + Math.floorMod(parseInt(time.group(1)) - FIRST_YEAR, 100);
    return time(
        year,
        parseInt(time.group(2)),
        parseInt(time.group(3)),
        parseInt(time.group(4)),
        parseInt(time.group(5)));
  }

  /**
   * Missing values are blanks, so the third word need not be the temperature. It is if it stands
   * under TEMP or has decimals, which heights and winds never have.
   */
  private void level(String line, Profile profile) {
    List<MatchResult> words = WORD.matcher(line).results().toList();
    long numbers = words.stream().filter(word -> NUMBER.matcher(word.group()).matches()).count();
    if (numbers < 2) {
      if (words.size() > numbers && STARTS_WITH_DIGIT.matcher(line).lookingAt()) {
        leftOut.add(UNCLEAR_LEVEL, fileName, lineNumber);
      }
      return;
    }
    for (MatchResult word : words.subList(0, Math.min(3, words.size()))) {
      if (!NUMBER.matcher(word.group()).matches()) {
        throw fault(UserText.quote(word.group()) + " is not a number");
      }
    }
    double pressureHpa = number(words.get(0).group(), 0, 1200);
    if (hasDecimals(words.get(1))) {
      profile.add(pressureHpa, Double.NaN, celsius(words.get(1)));
    } else if (words.size() > 2
        && (hasDecimals(words.get(2)) || words.get(2).end() == draft.temperatureEnd)) {
      profile.add(pressureHpa, number(words.get(1).group(), -2000, 60_000), celsius(words.get(2)));
    } else if (words.size() > 2 && !draft.columnEnds.contains(words.get(2).end())) {
      leftOut.add(UNCLEAR_LEVEL, fileName, lineNumber);
    }
  }

  private static boolean hasDecimals(MatchResult word) {
    return word.group().contains(".") || word.group().contains(",");
  }

  private double celsius(MatchResult word) {
    return number(word.group(), -150, 80);
  }

  private void finishSounding() {
    if (draft.profile != null) {
      boolean placed = !Double.isNaN(draft.latDeg + draft.lonDeg);
      sink.accept(
          new Sounding(
              draft.station == null ? Locations.fileName(fileName) : draft.station,
              placed ? new Place(draft.latDeg, draft.lonDeg) : null,
              draft.time,
              draft.profile));
      draft = new Draft();
    }
  }

  private Instant time(int year, int month, int day, int hour, int minute) {
    try {
      return LocalDateTime.of(year, month, day, hour, minute).toInstant(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      throw fault("the sounding's time is not one of the calendar");
    }
  }

  private double number(String text, double min, double max) {
    try {
      return UserNumbers.parse(text, min, max);
    } catch (NumberFormatException e) {
      throw fault(UserText.quote(text) + " " + e.getMessage());
    }
  }

  private InputException fault(String cause) {
    return UserText.faultAt(fileName, lineNumber, cause);
  }
}
