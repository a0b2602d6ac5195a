package dev.hailmark.archive;

import dev.hailmark.format.Pieces;
import dev.hailmark.format.Sites;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What may become one row of {@code volumes}: the parts of a volume, or a file known to give none.
 *
 * @param slot null if neither content nor name tells it
 * @param parts in order of URI
 */
public record Candidate(@Nullable Slot slot, List<Part> parts, @Nullable Refusal refusal)
    implements Serializable {

  /** The order in which {@link #assemble} needs a site's pieces. */
  public static final Comparator<Finding> PIECE_ORDER =
      Comparator.comparing((Finding piece) -> Objects.requireNonNull(piece.header()).time())
          .thenComparing(piece -> piece.part().uri());

  /** The order in which copies of one volume are tried. */
  public static final Comparator<Candidate> PREFERENCE =
      Comparator.comparingInt(Candidate::rank).thenComparing(Candidate::source);

  public Candidate {
    parts = parts.stream().sorted(Comparator.comparing(Part::uri)).toList();
  }

  /** The pieces of one volume, earliest first; or a single finding. */
  public static Candidate of(List<Finding> findings) {
    Finding first = findings.get(0);
    Optional<String> site =
        findings.stream()
            .flatMap(each -> each.slot().stream())
            .map(Slot::site)
            .min(Sites.BEST_ID_FIRST);
    Slot slot = first.slot().map(own -> new Slot(site.orElseThrow(), own.time())).orElse(null);
    return new Candidate(slot, findings.stream().map(Finding::part).toList(), first.refusal());
  }

  /** Splits one site's pieces, in {@link #PIECE_ORDER}, into volumes. */
  public static <T> Iterator<List<T>> assemble(Iterator<T> pieces, Function<T, Finding> finding) {
    return Pieces.group(pieces, piece -> Objects.requireNonNull(finding.apply(piece).header()));
  }

  public String source() {
    return parts.get(0).uri();
  }

  public long bytes() {
    return parts.stream().mapToLong(Part::bytes).sum();
  }

  /** Changes whenever any of its files does. */
  public String version() {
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
