package dev.hailmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The system's Python. CI needs it and its modules; elsewhere their tests skip. */
public final class Python {
  private static final Path PYTHON = Path.of("/usr/bin/python3");
  private static final String FIND =
      "import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))";

  private Python() {}

  /** The start of a command. */
  public static List<String> with(String... modules) throws IOException, InterruptedException {
    require(
        Files.isExecutable(PYTHON)
            && Program.run(Packaged.CHECKOUT, Map.of(), PYTHON, "-c", FIND, List.of(modules))
                    .status()
                == 0,
        PYTHON + " with " + String.join(", ", modules));
    return List.of(PYTHON.toString(), "-X", "utf8");
  }

  public static void require(boolean present, String what) {
    assertThat(present || !"true".equals(System.getenv("CI"))).as("CI needs %s", what).isTrue();
    assumeTrue(present, what + " is not installed");
  }
}
