package dev.hailmark.terrain;

import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.UncheckedExecutionException;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Storage;
import dev.hailmark.terrain.heights.HeightFile;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The ground around any radar, from what {@code --terrain} names. It is loaded on the driver, small
 * enough to broadcast, and thread-safe.
 */
public final class Terrain implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final String AUTO = "auto";
  public static final String NONE = "none";

  /** The value that asks for the public tiles whatever the input is. */
  public static final String PUBLIC_TILES = "public";

  /** Each takes 3 MB, and up to as much again for its angles. */
  private static final int CACHED_SITES = 16;

  /** Further under the ground, either the antenna's height or the model is wrong. */
  private static final int DEEPEST_ANTENNA_M = 200;

  /** Few radars stand on a higher tower, and few summits are missed by more. */
  private static final int HIGHEST_ANTENNA_M = 150;

  /** Ends the names of today's method. Those without it were worked out with the spikes left in. */
  private static final String METHOD = "_v2";

  /** As far as a climatology looks by default. */
  private static final int NOTED_RANGE_KM = 150;

  /** Working out a site takes some 150 MB, so a process does one at a time. */
  private static final Object WORKING = new Object();

  /**
   * @param terrain under the name that volumes record
   * @param fileName what it is kept under
   * @param kept whether it is known to be in the folder
   */
  private record FoundTerrain(SiteTerrain terrain, String fileName, AtomicBoolean kept) {}

  private final @Nullable HeightModel model;
  private final @Nullable String folderUri;

  /** Whether the user left the choice to {@link #forPublicArchive}. */
  private final boolean isOpen;

  private final ConcurrentHashMap<Antenna, String> stems = new ConcurrentHashMap<>();
  private final ConcurrentHashMap<Antenna, String> names = new ConcurrentHashMap<>();
  private transient @Nullable Cache<String, FoundTerrain> sites;

  Terrain(@Nullable HeightModel model, @Nullable String folderUri) {
    this(model, folderUri, /* isOpen= */ false);
  }

  private Terrain(@Nullable HeightModel model, @Nullable String folderUri, boolean isOpen) {
    this.isOpen = isOpen;
    this.model = model;
    this.folderUri = folderUri;
  }

  /**
   * Reads the option's value. No value means {@code auto}, which is no terrain until {@link
   * #forPublicArchive} settles it.
   *
   * @throws InputException if a file cannot be used
   */
  public static Terrain load(@Nullable String option, DataFiles files) throws IOException {
    if (option == null) {
      return load(AUTO, files);
    }
    return switch (option.strip().toLowerCase(Locale.ROOT)) {
      case AUTO -> new Terrain(null, null, /* isOpen= */ true);
      case NONE -> new Terrain(null, null);
      case PUBLIC_TILES -> new Terrain(PublicTiles.ON_AWS, null);
      case "" ->
          throw new IllegalArgumentException(
              "--terrain cannot be empty: it takes a file or folder, auto, public or none");
      default -> new Terrain(UserHeights.index(option, files), null);
    };
  }

  /** Settles {@code auto} for radar files that come from the network too. */
  public Terrain forPublicArchive() {
    return isOpen ? new Terrain(PublicTiles.ON_AWS, folderUri) : this;
  }

  public boolean isNone() {
    return model == null;
  }

  /** The same, but with a folder to look in first, and for {@link #keep} to write to. */
  public Terrain keptIn(String keptUri) {
    return new Terrain(model, keptUri);
  }

  /** The setting as a store records it. */
  public String describe() {
    return model == null ? NONE : model.describe();
  }

  /** The files that {@link #around} may open, which executors must be able to reach. */
  public List<String> filesReadLater() {
    return model instanceof UserHeights heights
        ? heights.files().stream().map(HeightFile::location).toList()
        : List.of();
  }

  /**
   * The {@link SiteTerrain#name} that a radar gets; null if none. It works the terrain out only to
   * check one that an earlier release has kept.
   */
  public @Nullable String nameAt(Site site, DataFiles files) throws IOException {
    Antenna antenna = Antenna.of(site);
    if (model != null && !names.containsKey(antenna)) {
      String stem = stem(site, model, files);
      names.put(
          antenna,
          readKept(stem, files).isEmpty()
              ? stem + METHOD
              : around(site, files).orElseThrow().name());
    }
    return names.get(antenna);
  }

  /** Names the antenna and the heights around it. */
  private String stem(Site site, HeightModel heights, DataFiles files) throws IOException {
    Antenna antenna = Antenna.of(site);
    if (!stems.containsKey(antenna)) {
      stems.put(antenna, antenna.name() + "_" + heights.version(site, files));
    }
    return Objects.requireNonNull(stems.get(antenna));
  }

  /**
   * Empty if there is no terrain.
   *
   * @throws InputException if the files are damaged or do not fit the radar
   * @throws IOException if storage fails
   */
  public Optional<SiteTerrain> around(Site site, DataFiles files) throws IOException {
    return find(site, files).map(FoundTerrain::terrain);
  }

  /** Says how much of the ground around a radar the heights leave unknown, if any. */
  public Optional<String> shortfall(Site site, DataFiles files) throws IOException {
    return around(site, files)
        .map(terrain -> Math.round(100 * terrain.unknownShare(NOTED_RANGE_KM * 1000)))
        .filter(percent -> percent > 0)
        .map(
            percent ->
                String.format(
                    Locale.ROOT,
                    "--terrain %s has no heights for %d%% of the area within %d km of %s. Nothing"
                        + " there counts as blocking a beam",
                    describe(),
                    percent,
                    NOTED_RANGE_KM,
                    site.id()));
  }

  /** Warns of an antenna far above its ground, whose beams would pass over the hills. */
  public Optional<String> antennaWarning(Site site, DataFiles files) throws IOException {
    return around(site, files)
        .map(SiteTerrain::footM)
        .filter(footM -> site.altitudeM() - footM > HIGHEST_ANTENNA_M)
        .map(
            footM ->
                String.format(
                    Locale.ROOT,
                    "the antenna of %s is %.0f m above its ground, so blockage may be missed. Its"
                        + " files put it at %.0f m, and --terrain %s puts the ground at %.0f m."
                        + " Unless it stands on so tall a building, check the radar's position and"
                        + " altitude, and give heights in metres that are fine enough to show its"
                        + " hill",
                    site.id(),
                    site.altitudeM() - footM,
                    site.altitudeM(),
                    describe(),
                    footM));
  }

  /** Sees to it that the folder has a radar's terrain. Call it before a volume names that. */
  public void keep(Site site, DataFiles files, Storage storage) throws IOException {
    FoundTerrain found = find(site, files).orElse(null);
    if (found != null && folderUri != null) {
      synchronized (found) {
        if (!found.kept().get()) {
          new KeptTerrain(storage, folderUri).write(found.terrain().named(found.fileName()));
          found.kept().set(true);
        }
      }
    }
  }

  private Optional<FoundTerrain> find(Site site, DataFiles files) throws IOException {
    if (model == null) {
      return Optional.empty();
    }
    String stem = stem(site, model, files);
    try {
      return Optional.of(sites().get(stem, () -> readOrWorkOut(stem, site, files)));
    } catch (ExecutionException | UncheckedExecutionException | ExecutionError e) {
      Throwable cause = Objects.requireNonNull(e.getCause());
      Throwables.throwIfUnchecked(cause);
      throw new IOException(cause.getMessage(), cause);
    }
  }

  private synchronized Cache<String, FoundTerrain> sites() {
    if (sites == null) {
      sites = CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(CACHED_SITES).build();
    }
    return sites;
  }

  /** A horizon that is as an earlier release found it keeps that name, and so its volumes. */
  private FoundTerrain readOrWorkOut(String stem, Site site, DataFiles files) throws IOException {
    String name = stem + METHOD;
    Optional<SiteTerrain> kept = readKept(name, files);
    SiteTerrain terrain =
        kept.isPresent() ? kept.get() : workOut(name, site, Objects.requireNonNull(model), files);
    boolean isAsBefore = readKept(stem, files).filter(terrain::hasHorizonOf).isPresent();
    return new FoundTerrain(
        isAsBefore ? terrain.named(stem) : terrain, name, new AtomicBoolean(kept.isPresent()));
  }

  private Optional<SiteTerrain> readKept(String name, DataFiles files) throws IOException {
    return folderUri == null ? Optional.empty() : KeptTerrain.read(folderUri, name, files);
  }

  private static SiteTerrain workOut(String name, Site site, HeightModel heights, DataFiles files)
      throws IOException {
    Antenna antenna = Antenna.of(site);
    synchronized (WORKING) {
      GroundSamples samples = new GroundSamples(antenna);
      heights.sample(antenna, samples, files);
      if (samples.footM() - antenna.altitudeM() > DEEPEST_ANTENNA_M) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "--terrain %s puts the ground at %.0f m where %s stands, but its files put the"
                    + " antenna at %d m. The heights may be in feet, or the radar's position wrong",
                heights.describe(),
                samples.footM(),
                site.id(),
                antenna.altitudeM()));
      }
      return SiteTerrain.of(name, antenna, samples);
    }
  }
}
