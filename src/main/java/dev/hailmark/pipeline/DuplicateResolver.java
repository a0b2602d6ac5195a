package dev.hailmark.pipeline;

import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.Uris;
import dev.hailmark.text.InputException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the copies of one volume. The first whole one wins, or else the largest partial
 * one; there is usually just one.
 *
 * @param copies in the order in which they are tried
 */
public record DuplicateResolver(List<VolumeFiles> copies) implements Serializable {
  /** A volume, or why there is none. */
  public record Decoded(@Nullable Volume volume, @Nullable Refusal refusal) {}

  /** The copy that is to be used. */
  public record Chosen(VolumeFiles files, Volume volume) {}

  /**
   * How the choice came out.
   *
   * @param chosen null if none could be read
   * @param refused why each other copy is not used
   */
  public record Resolution(@Nullable Chosen chosen, Map<VolumeFiles, Refusal> refused) {}

  public VolumeFiles first() {
    return copies.get(0);
  }

  /**
   * For a reader with no table of {@code volumes}: tells {@code unreadable} of each damaged copy. A
   * storage fault is thrown, since the same query might have more rows next time.
   */
  public @Nullable Chosen read(VolumeReader reader, Consumer<String> unreadable) {
    Resolution resolution = resolve(reader::read);
    resolution
        .refused()
        .forEach(
            (files, refusal) -> {
              String message =
                  "Cannot read " + Uris.display(files.source()) + ": " + refusal.reason();
              if (refusal.mayPass()) {
                throw new InputException(message);
              } else if (refusal.verdict() == Refusal.Verdict.FAILED) {
                unreadable.accept(message);
              }
            });
    return resolution.chosen();
  }

  public Resolution resolve(Function<VolumeFiles, Decoded> reader) {
    Map<VolumeFiles, Refusal> refused = new LinkedHashMap<>();
    Chosen best = null;
    for (VolumeFiles copy : copies) {
      boolean decided = best != null && best.volume().defects().isEmpty();
      Decoded decoded =
          decided || copy.refusal() != null
              ? new Decoded(null, copy.refusal())
              : reader.apply(copy);
      Volume volume = decoded.volume();
      if (volume != null
          && (best == null || volume.defects().isEmpty() || copy.bytes() > best.files().bytes())) {
        if (best != null) {
          refused.put(best.files(), Refusal.COPY);
        }
        best = new Chosen(copy, volume);
      } else {
        refused.put(copy, Objects.requireNonNullElse(decoded.refusal(), Refusal.COPY));
      }
    }
    return new Resolution(best, refused);
  }
}
