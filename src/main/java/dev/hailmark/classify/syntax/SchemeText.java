package dev.hailmark.classify.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a scheme file: settings, then a {@code [section]} for each class.
 *
 * @param classes by name, in the file's order
 */
public record SchemeText(Section settings, Map<String, Section> classes) {
  public static final String NEVER = "never";
  public static final String YIELD = "yield";
  public static final String WEIGHTS = "weights";
  public static final String REQUIRED = "required";
  public static final String CURVE = "curve ";

  private static final List<String> REPEATABLE = List.of(NEVER, YIELD);

  private static final Pattern CLASS_NAME = Pattern.compile("[a-z][a-z0-9_]{0,39}");

  /** A colour's # follows the equals sign; any other # after a space starts a comment. */
  private static final Pattern COMMENT = Pattern.compile("(^|\\s)#");

  /** The entries below one heading. */
  public record Section(SchemeLine heading, List<SchemeLine> entries) {
    /** The last entry of a key, so that a file overrides the scheme that it extends. */
    public Optional<SchemeLine> find(String key) {
      return all(key).stream().reduce((earlier, later) -> later);
    }

    public List<SchemeLine> all(String key) {
      return entries.stream().filter(entry -> entry.key().equals(key)).toList();
    }

    public Section over(Section base) {
      List<SchemeLine> both = new ArrayList<>(base.entries);
      both.addAll(entries);
      return new Section(heading, both);
    }

    public void allowOnly(Collection<String> keys) {
      for (SchemeLine entry : entries) {
        if (!keys.contains(entry.key())) {
          String known = String.join(", ", keys);
          throw entry.fault(
              "unknown key " + SchemeLine.quote(entry.key()) + "; known here: " + known);
        }
      }
    }

    void add(SchemeLine entry) {
      Optional<SchemeLine> earlier =
          REPEATABLE.contains(BandLines.plainKey(entry)) ? Optional.empty() : find(entry.key());
      if (earlier.isPresent()) {
        throw entry.fault(
            SchemeLine.quote(entry.key()) + " is already set on line " + earlier.get().line());
      }
      entries.add(entry);
    }
  }

  public static SchemeText parse(String file, String text) {
    Section current = new Section(new SchemeLine(file, 1, "", ""), new ArrayList<>());
    SchemeText parsed = new SchemeText(current, new LinkedHashMap<>());
    int number = 0;
    for (String raw : text.lines().toList()) {
      // Word processors and web pages bring their own spaces and minus signs.
      String line = raw.replaceAll("\\p{Zs}", " ").replace('\u2212', '-').strip();
      SchemeLine place = new SchemeLine(file, ++number, "", "");
      if (line.startsWith("[")) {
        current = parsed.startClass(place, withoutComment(line, 0));
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        current.add(entry(place, line));
      }
    }
    return parsed;
  }

  /** This file's entries laid over those of the scheme that it extends. */
  public SchemeText over(SchemeText base) {
    Map<String, Section> merged = new LinkedHashMap<>(base.classes);
    classes.forEach(
        (name, own) -> merged.merge(name, own, (inherited, same) -> own.over(inherited)));
    return new SchemeText(settings.over(base.settings), merged);
  }

  /** The settings if {@code className} is null. */
  public Section section(@Nullable String className) {
    return className == null ? settings : Objects.requireNonNull(classes.get(className));
  }

  /** With one more entry, which prevails, in a class or else in the settings. */
  public SchemeText with(@Nullable String className, SchemeLine entry) {
    Section old = section(className);
    Section changed = new Section(old.heading(), List.of(entry)).over(old);
    if (className == null) {
      return new SchemeText(changed, classes);
    }
    Map<String, Section> all = new LinkedHashMap<>(classes);
    all.put(className, changed);
    return new SchemeText(settings, all);
  }

  private Section startClass(SchemeLine place, String line) {
    if (!line.endsWith("]")) {
      throw place.fault(
          "a class begins with [name] on a line of its own, not " + SchemeLine.quote(line));
    }
    String name = line.substring(1, line.length() - 1).strip().toLowerCase(Locale.ROOT);
    if (!CLASS_NAME.matcher(name).matches()) {
      throw place.fault(
          SchemeLine.quote(name)
              + " cannot name a class: use up to 40 of a-z, 0-9 and _, a letter first");
    }
    Section section =
        new Section(new SchemeLine(place.file(), place.line(), name, ""), new ArrayList<>());
    Section earlier = classes.putIfAbsent(name, section);
    if (earlier != null) {
      throw place.fault("class " + name + " already began on line " + earlier.heading().line());
    }
    return section;
  }

  private static SchemeLine entry(SchemeLine place, String line) {
    int equals = withoutComment(line, 0).indexOf('=');
    if (equals <= 0) {
      throw place.fault("expected 'key = value' or '[class]', not " + SchemeLine.quote(line));
    }
    String key = line.substring(0, equals).strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    key = key.equals("color") ? "colour" : key;
    String rest = line.substring(equals + 1).strip();
    String value = withoutComment(rest, key.equals("colour") && !rest.isEmpty() ? 1 : 0);
    if (value.isEmpty()) {
      throw place.fault(SchemeLine.quote(key) + " has no value");
    }
    return new SchemeLine(place.file(), place.line(), key, value);
  }

  private static String withoutComment(String text, int from) {
    Matcher comment = COMMENT.matcher(text);
    return comment.find(from) ? text.substring(0, comment.start()).strip() : text;
  }
}
