package dev.hailmark.storage;

import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Locations in storage, spelled as Hadoop prints them: {@code file:/data/my radar} or {@code
 * s3a://bucket/key}, with nothing percent-encoded and no slash at the end.
 */
public final class Uris {
  private static final String LOCAL = "file:";
  private static final Pattern REMOTE =
      Pattern.compile("([A-Za-z][A-Za-z0-9+.-]+):(?://([^/]*)|(?=/))(.*)", Pattern.DOTALL);
  private static final Pattern WITHOUT_SLASH =
      Pattern.compile("(?i)(s3[an]?|hdfs|dbfs|gs|abfss?|wasbs?):(?!/).*");

  private Uris() {}

  /** The one spelling of a path or URI that a user gave. */
  public static String normalise(String location) {
    if (location.isBlank()) {
      throw new InputException("A path is empty");
    }
    if (location.startsWith(LOCAL)) {
      return local(location.substring(LOCAL.length()).replaceFirst("^//(localhost)?/", "/"));
    }
    if (WITHOUT_SLASH.matcher(location).matches()) {
      throw new InputException(
          "An address needs slashes after its scheme, as in s3a://BUCKET/PREFIX or hdfs:/PATH. For a local name with a colon, put ./ before it");
    }
    Matcher remote = REMOTE.matcher(location);
    if (!remote.matches()) {
      return local(location);
    }
    String scheme = remote.group(1).toLowerCase(Locale.ROOT);
    String host = Objects.requireNonNullElse(remote.group(2), "");
    boolean s3 = scheme.matches("s3[an]?");
    if (s3 && (host.contains("@") || host.contains(":"))) {
      // The location is not repeated, since it may hold a secret.
      throw new InputException(
          "An S3 location must be s3a://BUCKET/PREFIX, without credentials or a port. Give those"
              + " through the environment or --conf spark.hadoop.fs.s3a.*");
    }
    if (s3 && host.isEmpty()) {
      throw new InputException(location + " names no bucket");
    }
    String path = remote.group(3).replaceAll("/+", "/").replaceFirst("/$", "");
    return (scheme.equals("s3n") ? "s3a" : scheme)
        + "://"
        + host
        + (host.isEmpty() && path.isEmpty() ? "/" : path);
  }

  public static boolean isLocal(String uri) {
    return uri.startsWith(LOCAL);
  }

  public static Path localPath(String uri) {
    return Path.of(uri.substring(LOCAL.length()));
  }

  /** How a location is shown to people: a local one as a plain path. */
  public static String display(String uri) {
    return isLocal(uri) ? uri.substring(LOCAL.length()) : uri;
  }

  public static String child(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  public static String name(String uri) {
    return uri.substring(uri.lastIndexOf('/') + 1);
  }

  /** With the symbolic links on a local path followed, as far as it exists. */
  public static String withoutLinks(String uri) throws IOException {
    if (!isLocal(uri) || !hasParent(uri)) {
      return uri;
    }
    return Files.exists(localPath(uri))
        ? LOCAL + localPath(uri).toRealPath()
        : child(withoutLinks(parent(uri)), name(uri));
  }

  public static boolean hasParent(String uri) {
    return !uri.endsWith("/") && !uri.matches("[^/]*://[^/]*");
  }

  public static String parent(String uri) {
    String parent = uri.substring(0, uri.lastIndexOf('/'));
    return parent.equals(LOCAL) ? LOCAL + "/" : parent;
  }

  private static String local(String path) {
    try {
      return LOCAL + Path.of(path).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw new InputException(path + " is not a usable path: " + e.getReason(), e);
    }
  }
}
