package dev.hailmark.archive;

import dev.hailmark.format.Formats;
import dev.hailmark.format.Sites;
import dev.hailmark.format.pieces.SweepSet;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.Json;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What may become one row of {@code volumes}: the parts of a volume, or a file known to give none.
 *
 * @param slot null if neither content nor name tells it
 * @param parts in order of URI
 * @param pieces the parts with their headers, in a format whose files may be only part of a volume
 * @param gone sweeps of this volume that a store has, and whose files are gone or have changed
 * @param usualLowestDeg how low the radar scans in the volumes around this one; infinite if unknown
 */
public record VolumeFiles(
    @Nullable VolumeId slot,
    List<Part> parts,
    @Nullable Refusal refusal,
    List<IdentifiedPart> pieces,
    SweepSet gone,
    double usualLowestDeg)
    implements Serializable {

  /** The order in which copies of one volume are tried. */
  public static final Comparator<VolumeFiles> PREFERENCE =
      Comparator.comparingInt(VolumeFiles::rank).thenComparing(VolumeFiles::source);

  /** Members of a bundle are read in the order in which they lie in it. */
  public static final Comparator<VolumeFiles> READING_ORDER =
      Comparator.comparing(files -> files.parts().get(0), Part.AS_STORED);

  public VolumeFiles {
    parts = parts.stream().sorted(Comparator.comparing(Part::uri)).toList();
  }

  public static VolumeFiles of(IdentifiedPart alone) {
    return of(List.of(alone), SweepSet.NONE, Double.POSITIVE_INFINITY);
  }

  /** The parts of one volume, in the order in which they were joined. */
  public static VolumeFiles of(
      List<IdentifiedPart> findings, SweepSet gone, double usualLowestDeg) {
    IdentifiedPart first = findings.get(0);
    Optional<String> site =
        findings.stream()
            .flatMap(each -> each.slot().stream())
            .map(VolumeId::site)
            .min(Sites.BEST_ID_FIRST);
    return new VolumeFiles(
        first.slot().map(own -> new VolumeId(site.orElseThrow(), own.time())).orElse(null),
        findings.stream().map(IdentifiedPart::part).toList(),
        first.refusal(),
        findings.stream().filter(IdentifiedPart::isPiece).toList(),
        gone,
        usualLowestDeg);
  }

  /** Files that are not refused always have one. */
  public VolumeId id() {
    return Objects.requireNonNull(slot);
  }

  /** The volume that these files gave, held against what is usual for its radar. */
  public Volume judge(Volume decoded) {
    return Formats.expecting(usualLowestDeg, decoded);
  }

  public SweepSet sweeps() {
    return IdentifiedPart.sweeps(pieces);
  }

  /** With those that are {@link #gone}. */
  public SweepSet allSweeps() {
    return sweeps().plus(gone);
  }

  public String source() {
    return parts.get(0).uri();
  }

  public List<String> uris() {
    return parts.stream().map(Part::uri).toList();
  }

  public long bytes() {
    return parts.stream().mapToLong(Part::bytes).sum();
  }

  /** Changes whenever any of its files does. */
  public String version() {
    return version(parts);
  }

  /** The parts are in order of URI. */
  public static String version(List<Part> parts) {
    return Json.digest(parts);
  }

  public int rank() {
    return parts.stream().mapToInt(Part::rank).max().orElseThrow();
  }

  /** A file that cannot be placed belongs to every selection, so that it never vanishes. */
  public boolean isIn(Selection selection) {
    return slot == null || selection.includes(slot.site(), slot.time());
  }
}
