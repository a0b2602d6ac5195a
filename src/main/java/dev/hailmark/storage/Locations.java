package dev.hailmark.storage;

import dev.hailmark.text.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The paths and URIs that options name. */
public final class Locations {
  private static final Pattern MEANT_AS_NUMBER = Pattern.compile("[-+.,]?\\d[^/\\\\_]*|\\s*");
  private static final Pattern EXTENSION = Pattern.compile(".*\\.[a-zA-Z]\\w*");
  private static final Pattern NOT_DATA =
      Pattern.compile("[._~].*|(readme|licen[cs]e).*|.*\\.(md|json|py|sh|log|idx|pdf|png|svg)");

  private Locations() {}

  /** The last part of a location. */
  public static String fileName(String location) {
    return location.substring(Math.max(location.lastIndexOf('/'), location.lastIndexOf('\\')) + 1);
  }

  /** A location without the user and password that a URI may hold. */
  public static String withoutSecret(String location) {
    return location.replaceFirst("://[^/@:]*:[^@]*@", "://");
  }

  /** The file at a location, or the files of a folder without its hidden files and notes. */
  public static List<String> dataFiles(String location, DataFiles files) throws IOException {
    List<String> found;
    try {
      found = files.list(location);
    } catch (FileNotFoundException e) {
      throw new InputException(withoutSecret(location) + ": there is no such file or folder", e);
    }
    List<String> data =
        found.stream().filter(file -> !isNote(file) || isNamedBy(file, location)).toList();
    if (data.isEmpty()) {
      throw new InputException(withoutSecret(location) + ": the folder holds no data files");
    }
    return data;
  }

  /** For an option that takes a number or a file: whether its value is a try at a number. */
  public static boolean isMistypedNumber(String value, DataFiles files) throws IOException {
    if (!MEANT_AS_NUMBER.matcher(value).matches() || EXTENSION.matcher(value).matches()) {
      return false;
    }
    try {
      return value.isBlank() || files.list(value).isEmpty();
    } catch (FileNotFoundException e) {
      return true;
    }
  }

  /** Whether a name is that of a hidden file, or of a note or script that lies beside data. */
  public static boolean isNote(String file) {
    return NOT_DATA.matcher(fileName(file).toLowerCase(Locale.ROOT)).matches();
  }

  private static boolean isNamedBy(String file, String location) {
    return fileName(file).equals(fileName(location));
  }
}
