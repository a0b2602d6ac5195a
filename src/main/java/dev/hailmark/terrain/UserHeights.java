package dev.hailmark.terrain;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Locations;
import dev.hailmark.terrain.heights.GeoBox;
import dev.hailmark.terrain.heights.HeightFile;
import dev.hailmark.terrain.heights.HgtTile;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * The file or folder that {@code --terrain} names.
 *
 * @param files the finest first, and then by name
 * @param digests of the files that have been hashed, by location
 */
record UserHeights(
    String location, List<HeightFile> files, ConcurrentHashMap<String, String> digests)
    implements HeightModel {
  private static final int MOST_FILES = 50_000;

  private static final int PIECE_BYTES = 8 << 20;

  /** What GIS programs and data portals leave beside their rasters. */
  private static final Pattern SIDECAR =
      Pattern.compile(
          "(?i).*\\.(xml|tfw|tifw|prj|ovr|aux|msk|hdr|txt|html?|kml|qml|vrt|jpe?g|md5|sha256|num"
              + "|xsd|xslt?|kmz|gml|geojson|shp|shx|dbf|cpg|csv)");

  /**
   * What comes with a Copernicus tile: its errors of height, masks and quick looks. They lie where
   * it does, and some would pass for heights. Their names tell them also when moved to one folder.
   */
  private static final Pattern AUXILIARY =
      Pattern.compile(
          "(.*/)?((AUXFILES|PREVIEW|INFO)/[^/]*"
              + "|(?i:[^/]*[NS]\\d\\d(_\\d\\d_)?[EW]\\d{3}[^/]*_(HEM|EDM|FLM|WBM|ACM|SRC|QL)[_.][^/]*))");

  static UserHeights index(String location, DataFiles source) throws IOException {
    String shown = Locations.withoutSecret(location);
    List<String> found =
        Locations.dataFiles(location, source).stream()
            .filter(file -> !AUXILIARY.matcher(file).matches())
            .toList();
    if (found.isEmpty()) {
      throw new InputException(
          shown
              + ": holds only a tile's errors, masks or previews, and no heights. Give the file"
              + " that ends in _DEM.tif, or a folder that holds it");
    }
    List<String> data =
        found.stream()
            .filter(file -> found.size() == 1 || !SIDECAR.matcher(file).matches())
            .toList();
    if (data.isEmpty() || data.size() > MOST_FILES) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: holds %,d files of heights; it must hold 1 to %,d",
              shown,
              data.size(),
              MOST_FILES));
    }
    List<HeightFile> files = new ArrayList<>();
    for (String file : data) {
      files.add(HeightFile.identify(file, source));
    }
    files.sort(Comparator.comparingDouble(HeightFile::stepDeg).thenComparing(HeightFile::location));
    return new UserHeights(shown, files, new ConcurrentHashMap<>());
  }

  @Override
  public String describe() {
    return location;
  }

  /** It follows the content of the files in reach, and not their folder or time. */
  @Override
  public synchronized String version(Site site, DataFiles source) throws IOException {
    requireCover(site);
    Hasher hash = Hashing.sha256().newHasher();
    for (HeightFile file : inReach(Antenna.of(site))) {
      if (!digests.containsKey(file.location())) {
        digests.put(file.location(), digest(source.open(file.location())));
      }
      hash.putUnencodedChars(file.box().describe() + digests.get(file.location()));
    }
    return hash.hash().toString().substring(0, 12);
  }

  @Override
  public void sample(Antenna antenna, GroundSamples samples, DataFiles source) throws IOException {
    for (HeightFile file : inReach(antenna)) {
      if (samples.reaches(file.box())) {
        file.read(source.open(file.location()), antenna.reach(), samples::add);
      }
    }
  }

  private void requireCover(Site site) {
    Place radar = Place.of(site);
    if (files.stream().noneMatch(file -> file.box().contains(radar))) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: has no heights where %s stands, at latitude %.2f and longitude %.2f. %s",
              location,
              site.id(),
              site.latDeg(),
              site.lonDeg(),
              files.size() == 1
                  ? "It covers " + files.get(0).box().describe()
                  : "Add the tile "
                      + HgtTile.nameOf(
                          (int) Math.floor(site.latDeg()), (int) Math.floor(site.lonDeg()))
                      + " and those around it"));
    }
  }

  private List<HeightFile> inReach(Antenna antenna) {
    GeoBox reach = antenna.reach();
    return files.stream().filter(file -> !file.box().overlaps(reach).isEmpty()).toList();
  }

  private static String digest(ByteSource content) throws IOException {
    Hasher hash = Hashing.murmur3_128().newHasher().putLong(content.size());
    for (long offset = 0; offset < content.size(); offset += PIECE_BYTES) {
      hash.putBytes(content.range(offset, PIECE_BYTES));
    }
    return hash.hash().toString();
  }
}
