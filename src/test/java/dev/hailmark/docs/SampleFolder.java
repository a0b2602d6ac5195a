package dev.hailmark.docs;

import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.terrain.Landscapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;

/** The folder that a reader of the manual is taken to work in. */
final class SampleFolder {
  private SampleFolder() {}

  /** Real files under the names that the pages use. Copies, so that no command can harm one. */
  static void fill(Path folder) throws IOException {
    for (String volume :
        List.of(Samples.HAIL_STORM, Samples.INSECTS, "KTLX20100501_000444_V03.gz")) {
      copy(Samples.nexrad(volume), folder.resolve("radar/" + volume));
    }
    // Rain, in which a ZDR bias can be measured.
    copy(Samples.nexrad(Samples.HEAVY_RAIN), folder.resolve("ARCHIVE/" + Samples.HEAVY_RAIN));
    Files.writeString(
        folder.resolve("offsets.csv"), "site,date,zdr_offset_db\nKLOT,2021-06-25,0.1\n");
    Files.writeString(
        folder.resolve("claims.csv"),
        "policy_no,lat,lon,date_of_loss\nA-17,41.58,-93.55,2022-03-05\n");
    Files.writeString(
        folder.resolve("counties.geojson"),
        """
        {"type": "Feature", "id": "Polk", "geometry": {"type": "Polygon", "coordinates":
          [[[-93.8, 41.5], [-93.3, 41.5], [-93.3, 41.9], [-93.8, 41.9], [-93.8, 41.5]]]}}""");
    copy(Samples.nexrad(Samples.HAIL_STORM), folder.resolve(Samples.HAIL_STORM));
    copy(Samples.shared("data/reports/2022_hail.csv"), folder.resolve("2022_hail.csv"));
    copy(
        Samples.shared("data/reports/240426_rpts_hail.csv"),
        folder.resolve("daily-files/240426_rpts_hail.csv"));
    copy(Samples.shared("data/temperature/era5_PLEV_202001.nc"), folder.resolve("era5/202001.nc"));
    copy(Samples.shared("cases/moore/KTLX20130520_201643_level3.nc"), folder.resolve("moore.nc"));
    copy(Samples.shared("cases/moore/nws_classes.csv.gz"), folder.resolve("nws.csv.gz"));
    // Made-up plains around KDMX and KTLX.
    Landscapes.write(folder.resolve("srtm"), 41, -94, place -> 290);
    Landscapes.write(folder.resolve("srtm"), 35, -98, place -> 360);
    for (String ours : List.of("conf", "jobs/sql")) {
      FileUtils.copyDirectory(Path.of(ours).toFile(), folder.resolve(ours).toFile());
    }
  }

  private static void copy(Path file, Path name) throws IOException {
    TestFiles.write(name, Files.readAllBytes(file));
  }
}
