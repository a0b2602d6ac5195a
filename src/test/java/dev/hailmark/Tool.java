package dev.hailmark;

import com.google.common.base.Suppliers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The other programs that tests use. */
public enum Tool {
  PYTHON(() -> python("h5py", "netCDF4", "xarray")),
  JUPYTER(() -> python("nbconvert", "ipykernel", "pandas", "xarray", "netCDF4", "matplotlib")),
  CHROMIUM(() -> onPath("chromium", "chromium-browser", "google-chrome")),
  GDAL(() -> onPath("gdalinfo")),
  ECCODES(() -> onPath("grib_set"));

  private static final String FIND_MODULES =
      "import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))";

  @SuppressWarnings("ImmutableEnumChecker") // It only remembers what it found.
  private final Supplier<Optional<Path>> found;

  Tool(Supplier<Optional<Path>> search) {
    found = Suppliers.memoize(search::get);
  }

  public boolean isInstalled() {
    return found.get().isPresent();
  }

  public Path path() {
    TestNeeds.require(this);
    return found.get().orElseThrow(() -> new IllegalStateException(this + " is not installed"));
  }

  /** The start of a command of {@link #PYTHON} or {@link #JUPYTER}. */
  public List<String> python() {
    return List.of(path().toString(), "-X", "utf8");
  }

  /** The system's comes first, since that is the one that Debian's packages serve. */
  private static Optional<Path> python(String... modules) {
    return Stream.concat(Stream.of(Path.of("/usr/bin/python3")), onPath("python3").stream())
        .filter(python -> Files.isExecutable(python) && hasModules(python, modules))
        .findFirst();
  }

  private static boolean hasModules(Path python, String... modules) {
    try {
      return Program.run(Packaged.CHECKOUT, Map.of(), python, "-c", FIND_MODULES, List.of(modules))
              .status()
          == 0;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("Cannot ask " + python + " for its modules", e);
    }
  }

  private static Optional<Path> onPath(String... names) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .flatMap(folder -> Stream.of(names).map(Path.of(folder)::resolve))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
