package dev.hailmark.labels;

import dev.hailmark.archive.VolumeId;
import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import dev.hailmark.text.UserText;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The volume that a table gives its labels to. What the table has no column for is null. */
public record LabelOwner(@Nullable String site, @Nullable Instant time) {
  /** A spreadsheet drops a time's seconds, and other programs take the first ray's. */
  private static final Duration NEAR = Duration.ofMinutes(1);

  /**
   * The one volume that is meant, if it is among these.
   *
   * @param file is named if the table leaves a choice
   */
  public Optional<VolumeId> among(Collection<VolumeId> volumes, String file) {
    List<VolumeId> fitting =
        volumes.stream()
            .filter(volume -> gap(volume).compareTo(NEAR) < 0)
            .filter(
                volume -> site == null || UserText.key(site).equals(UserText.key(volume.site())))
            .sorted(Comparator.comparing(this::gap))
            .toList();
    long sites = fitting.stream().map(VolumeId::site).distinct().count();
    if (sites > 1 || (time == null && fitting.size() > 1)) {
      throw new InputException(
          "%s: its labels could belong to any of %s. Add the %s, or choose one volume with --sites, --from and --to"
              .formatted(
                  file,
                  Amounts.count(fitting.size(), "volume"),
                  time != null
                      ? "column site"
                      : sites > 1 ? "columns site and volume_time" : "column volume_time"));
    }
    return fitting.stream().findFirst();
  }

  private Duration gap(VolumeId volume) {
    return time == null ? Duration.ZERO : Duration.between(time, volume.time()).abs();
  }
}
