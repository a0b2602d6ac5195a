package dev.hailmark.atmosphere;

import dev.hailmark.atmosphere.model.ModelArchive;
import dev.hailmark.atmosphere.model.WeatherModel;
import dev.hailmark.atmosphere.profile.Isotherms;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Locations;
import dev.hailmark.storage.OptionWords;
import dev.hailmark.text.InputException;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.LengthUnit;
import dev.hailmark.text.UserNumbers;
import dev.hailmark.text.UserText;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The heights of 0 C and -20 C at any radar and time, from what {@code --freezing-level} names. It
 * is loaded on the driver, small enough to broadcast, and thread-safe.
 */
public final class Atmosphere implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String USAGE =
      "; give a height above sea level with its unit (4200m, 4.2km, 13800ft), a file or folder,"
          + " hrrr, gfs, estimate or auto";

  private static final String AUTO = "auto";

  private final String description;
  private final List<HeightSource> sources;
  private final List<String> notes;

  /** Whether the user left the choice open, so that the estimate is only what holds so far. */
  private final boolean isOpen;

  private Atmosphere(String description, List<HeightSource> sources) {
    this(description, sources, List.of(), /* isOpen= */ false);
  }

  private Atmosphere(
      String description, List<HeightSource> sources, List<String> notes, boolean isOpen) {
    this.notes = notes;
    this.isOpen = isOpen;
    this.description = description;
    this.sources = sources;
  }

  /**
   * Reads the option's value; none means {@code auto}, which is the estimate until {@link
   * #forPublicArchive} settles it.
   *
   * @throws IllegalArgumentException if the value is malformed
   * @throws InputException if a file cannot be used
   */
  public static Atmosphere load(@Nullable String freezingLevelOption, DataFiles files)
      throws IOException {
    if (freezingLevelOption == null || OptionWords.means(freezingLevelOption, AUTO, files)) {
      return new Atmosphere(TemperatureHeights.ESTIMATE, List.of(), List.of(), /* isOpen= */ true);
    }
    if (freezingLevelOption.equals(TemperatureHeights.ESTIMATE)) {
      return new Atmosphere(TemperatureHeights.ESTIMATE, List.of());
    }
    for (WeatherModel model : WeatherModel.values()) {
      if (OptionWords.means(freezingLevelOption, model.label(), files)) {
        return of(new ModelArchive(model, Instant.now()));
      }
    }
    try {
      return fixed(freezingLevelOption);
    } catch (NumberFormatException e) {
      if (Locations.isMistypedNumber(freezingLevelOption, files)) {
        throw new IllegalArgumentException(
            "--freezing-level "
                + UserText.quote(freezingLevelOption)
                + " "
                + e.getMessage()
                + USAGE,
            e);
      }
    }
    LeftOut leftOut = new LeftOut();
    List<HeightSource> sources = TemperatureFiles.read(freezingLevelOption, files, leftOut);
    return new Atmosphere(
        Locations.withoutSecret(freezingLevelOption),
        sources,
        leftOut.notes(),
        /* isOpen= */ false);
  }

  /** Settles {@code auto} for radar files that come from the network too. */
  public Atmosphere forPublicArchive() {
    return isOpen ? of(new ModelArchive(WeatherModel.HRRR, Instant.now())) : this;
  }

  private static Atmosphere of(ModelArchive archive) {
    return new Atmosphere(archive.models().get(0).label(), List.of(new ArchivedHeights(archive)));
  }

  /** The rough heights for a latitude and season, with their uncertainty. */
  public static TemperatureHeights estimate(Site site, Instant time) {
    return SeasonalEstimate.at(site.latDeg(), time);
  }

  /**
   * The heights from the first source that covers the radar and time, or else the estimate.
   *
   * @throws IOException if storage fails
   */
  public TemperatureHeights heightsAt(Site site, Instant time, DataFiles files) throws IOException {
    for (HeightSource source : sources) {
      Optional<TemperatureHeights> heights = source.heightsAt(site, time, files);
      if (heights.isPresent()) {
        return heights.get();
      }
    }
    return estimate(site, time);
  }

  /** Names the source and the cause, for a volume that got the estimate although one was given. */
  public Optional<String> shortfall(Site site, Instant time) {
    return sources.isEmpty()
        ? Optional.empty()
        : Optional.of(
            sources.stream()
                .map(source -> source.shortfall(site, time))
                .collect(Collectors.joining("; ", description + ": ", "")));
  }

  /** What was left out of the user's tables and soundings. */
  public List<String> notes() {
    return notes;
  }

  /** The model archives, if the heights come from them. */
  public Optional<ModelArchive> archive() {
    return sources.stream()
        .filter(ArchivedHeights.class::isInstance)
        .map(source -> ((ArchivedHeights) source).archive())
        .findFirst();
  }

  /** The same, but what it fetches from the model archives is kept in a folder, and found there. */
  public Atmosphere keptIn(String folderUri) {
    return archive().map(archive -> of(archive.keptIn(folderUri))).orElse(this);
  }

  /** The setting as a store records it: the same for 4200m and 4.2km. */
  public String describe() {
    return description;
  }

  /** The files that {@link #heightsAt} opens, which executors must be able to reach. */
  public List<String> filesReadLater() {
    return sources.stream().flatMap(source -> source.filesReadLater().stream()).toList();
  }

  private static Atmosphere fixed(String option) {
    LengthUnit.Split height = LengthUnit.split(option.strip());
    LengthUnit unit = height.unit();
    if (unit != LengthUnit.METRE && unit != LengthUnit.KILOMETRE && unit != LengthUnit.FOOT) {
      throw new NumberFormatException("is not a number followed by m, km or ft");
    }
    double number =
        UserNumbers.parse(
            height.number(),
            Isotherms.LOWEST_M / unit.metres(),
            Isotherms.HIGHEST_FREEZING_M / unit.metres());
    long metres = Math.round(number * unit.metres());
    HeightSource source =
        new HeightSource.Constant(
            TemperatureHeights.of(Isotherms.standardAbove((double) metres), "fixed"));
    return new Atmosphere(metres + "m", List.of(source));
  }
}
