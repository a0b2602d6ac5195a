package dev.hailmark.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.hailmark.Tool;
import dev.hailmark.atmosphere.Atmosphere;
import dev.hailmark.atmosphere.grib.EcCodes;
import dev.hailmark.atmosphere.grib.GribException;
import dev.hailmark.atmosphere.grib.GribField;
import dev.hailmark.atmosphere.grib.GribFile;
import dev.hailmark.atmosphere.grib.MadeUpGrib;
import dev.hailmark.atmosphere.grib.MadeUpGrib.Meaning;
import dev.hailmark.atmosphere.model.AnalysisIndex;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** GRIB of both editions, and the index beside a model's analysis. */
public final class GribFuzzer {
  private static final Site SITE = new Site("SIMA", 41.7, -93.7, 300);
  private static final Instant TIME = Instant.parse("2022-03-05T12:00:00Z");

  /** What ecCodes makes of the first seed, where it is installed. */
  private static final List<String> FORMS =
      List.of(
          "edition=1",
          "packingType=grid_complex",
          "packingType=grid_complex_spatial_differencing",
          "packingType=grid_jpeg",
          "gridType=lambert",
          "gridType=polar_stereographic");

  private GribFuzzer() {}

  public static List<byte[]> seeds() throws Exception {
    MadeUpGrib grid = new MadeUpGrib(TIME, 42.5, -94.5, 0.4, 6, 5);
    byte[] isotherm =
        grid.message(Meaning.LOWEST_FREEZING, (lat, lon) -> lon > -92.6 ? Double.NaN : 70 * lat);
    List<byte[]> seeds = new ArrayList<>(List.of(isotherm));
    seeds.add(
        grid.messageOf(
            grid.field(Meaning.height(700), (lat, lon) -> 3000),
            grid.field(Meaning.temperature(700), (lat, lon) -> 275),
            grid.field(Meaning.height(500), (lat, lon) -> 5600),
            grid.field(Meaning.temperature(500), (lat, lon) -> 255)));
    seeds.addAll(
        OneFile.utf8(
            "1:0:d=2022030512:HGT:0C isotherm:anl:\n2.1:900:d=2022030512:TMP:500 mb:anl:\n"));
    if (Tool.ECCODES.isInstalled()) {
      Path folder = Files.createTempDirectory("hailmark-seeds");
      Path first = Files.write(folder.resolve("first"), isotherm);
      for (String form : FORMS) {
        seeds.add(Files.readAllBytes(EcCodes.set(first, form, folder)));
      }
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return seeds;
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    AnalysisIndex.parse(new String(data, ISO_8859_1));
    new OneFile(data)
        .offerTo(files -> Atmosphere.load(OneFile.NAME, files).heightsAt(SITE, TIME, files));
    // Whatever its place and time, so that every change reaches the unpacking.
    ByteSource file = ByteSource.of(OneFile.NAME, data);
    List<GribField> fields = new ArrayList<>();
    try {
      GribFile.scan(file, fields::add);
      for (GribField field : fields.subList(0, Math.min(4, fields.size()))) {
        GribFile.decode(file, field).around(Place.of(SITE));
      }
    } catch (GribException refused) {
      // Any other exception is a finding.
    }
  }
}
