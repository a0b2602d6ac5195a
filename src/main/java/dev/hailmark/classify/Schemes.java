package dev.hailmark.classify;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.text.InputException;
import dev.hailmark.text.UserText;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Finds a scheme by its name or its file. */
public final class Schemes {
  public static final String DEFAULT = "cao2005-screened";
  public static final List<String> BUILT_IN =
      List.of(DEFAULT, "cao2005-product", "cao2005-sum", "cao2005-beta", "park2009");

  private static final int LARGEST_FILE_BYTES = 200_000;

  private Schemes() {}

  /** Throws {@link InputException} if there is no such scheme, or if its file is faulty. */
  public static Scheme load(String nameOrFile, DataFiles files) {
    String name = nameOrFile.toLowerCase(Locale.ROOT);
    if (BUILT_IN.contains(name)) {
      return SchemeParser.builtIn(name);
    }
    try {
      ByteSource file = files.open(nameOrFile);
      if (file.size() > LARGEST_FILE_BYTES) {
        throw new InputException(nameOrFile + " is over 200 kB, too large to be a scheme file");
      }
      return SchemeParser.parse(nameOrFile, UserText.read(file));
    } catch (FileNotFoundException e) {
      String known = String.join(", ", BUILT_IN);
      throw new InputException(
          "Scheme " + nameOrFile + " is not built in (" + known + "), and " + e.getMessage(), e);
    } catch (IOException e) {
      throw new InputException("Cannot read scheme " + nameOrFile + ": " + e.getMessage(), e);
    }
  }

  /** The scheme that a file of this text would give. */
  public static Scheme parse(String file, String text) {
    return SchemeParser.parse(file, text);
  }

  /** Those of {@code classes.txt}, which a scheme may use without describing them. */
  public static List<EchoClass> standardClasses() {
    return SchemeParser.standardClasses();
  }

  static String builtInText(String name) {
    return resource(name + ".scheme");
  }

  /** Fingerprints come from this, so that a store made before an improvement can be extended. */
  static String firstReleasedText(String name) {
    return name.equals(DEFAULT) ? resource(name + ".fingerprint") : builtInText(name);
  }

  static String resource(String file) {
    try (InputStream in = Schemes.class.getResourceAsStream("/dev/hailmark/conf/schemes/" + file)) {
      return new String(Objects.requireNonNull(in, file).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
