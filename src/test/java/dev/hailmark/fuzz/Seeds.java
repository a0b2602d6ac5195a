package dev.hailmark.fuzz;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes what a target's {@code public static List<byte[]> seeds()} gives, if it has one. */
public final class Seeds {
  private Seeds() {}

  /** Takes the target's class and the corpus folder. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Path corpus = Files.createDirectories(Path.of(args[1]));
    for (Method method : Class.forName(args[0]).getMethods()) {
      if (method.getName().equals("seeds") && method.invoke(null) instanceof List<?> seeds) {
        for (int index = 0; index < seeds.size(); index++) {
          Files.write(corpus.resolve("seed-" + index), (byte[]) seeds.get(index));
        }
      }
    }
  }
}
