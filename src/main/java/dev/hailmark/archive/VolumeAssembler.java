package dev.hailmark.archive;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import com.google.common.collect.Streams;
import dev.hailmark.format.pieces.Pieces;
import dev.hailmark.format.pieces.SweepSet;
import dev.hailmark.storage.Storage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which files make a volume. Every command and the {@code radar} source ask here. */
public record VolumeAssembler(Selection selection, Storage storage) {
  /**
   * The files of one volume.
   *
   * @param rows those of the store that have some of its sweeps
   */
  public record JoinedVolume(VolumeFiles files, Set<VolumeId> rows) {}

  /** The selected volumes that the parts make, and each part that makes none, best copy first. */
  public List<VolumeFiles> assemble(List<IdentifiedPart> parts) {
    Iterator<KnownPiece> pieces =
        parts.stream()
            .filter(IdentifiedPart::isPiece)
            .map(KnownPiece::listed)
            .sorted(Comparator.comparing(KnownPiece::order))
            .iterator();
    return Stream.concat(
            parts.stream()
                .filter(part -> !part.isPiece())
                .map(VolumeFiles::of)
                .filter(files -> files.isIn(selection)),
            Streams.stream(join(pieces)).map(JoinedVolume::files))
        .sorted(VolumeFiles.PREFERENCE)
        .toList();
  }

  /**
   * Splits pieces in {@link KnownPiece#order} into volumes, and holds only a few at a time. Those
   * that a store remembers count too, so a run that names only new files joins them as one run over
   * all would.
   */
  public Iterator<JoinedVolume> join(Iterator<KnownPiece> sorted) {
    PeekingIterator<KnownPiece> pieces = Iterators.peekingIterator(sorted);
    Iterator<List<KnownPiece>> byTime =
        new AbstractIterator<>() {
          @Override
          protected @Nullable List<KnownPiece> computeNext() {
            return pieces.hasNext() ? takeOfOneTime(pieces) : endOfData();
          }
        };
    Iterator<KnownPiece> once = Iterators.concat(Iterators.transform(byTime, List::iterator));
    return Iterators.concat(
        Iterators.transform(
            new UsualSweeps(Pieces.group(once, KnownPiece::header)),
            each -> volume(each).stream().iterator()));
  }

  /** A listed file stands for those with its header that the store remembers. */
  private static List<KnownPiece> takeOfOneTime(PeekingIterator<KnownPiece> pieces) {
    List<KnownPiece> all = new ArrayList<>(List.of(pieces.next()));
    while (pieces.hasNext() && pieces.peek().header().time().equals(all.get(0).header().time())) {
      all.add(pieces.next());
    }
    List<KnownPiece> once = new ArrayList<>();
    for (KnownPiece piece : all) {
      List<KnownPiece> alike =
          all.stream().filter(other -> other.header().equals(piece.header())).toList();
      if (piece.isListed() || alike.stream().noneMatch(KnownPiece::isListed)) {
        once.add(new KnownPiece(piece.file(), piece.origin(), rows(alike)));
      }
    }
    return once;
  }

  private Optional<JoinedVolume> volume(UsualSweeps.JoinedPieces joined) {
    List<KnownPiece> pieces = joined.pieces();
    List<IdentifiedPart> listed =
        pieces.stream().filter(KnownPiece::isListed).map(KnownPiece::file).toList();
    if (listed.isEmpty()) {
      return Optional.empty();
    }
    SweepSet listedSweeps = IdentifiedPart.sweeps(listed);
    Set<IdentifiedPart> present = new LinkedHashSet<>();
    SweepSet gone = SweepSet.NONE;
    for (KnownPiece piece : pieces) {
      SweepSet own = IdentifiedPart.sweeps(List.of(piece.file()));
      boolean isNeeded = !piece.isListed() && !listedSweeps.covers(own);
      if (piece.isListed() || (isNeeded && piece.file().part().isStillIn(storage))) {
        present.add(piece.file());
      } else if (isNeeded && piece.origin() == KnownPiece.Origin.STORED_VOLUME) {
        gone = gone.plus(own);
      }
    }
    VolumeFiles files = VolumeFiles.of(List.copyOf(present), gone, joined.usualLowestDeg());
    Set<VolumeId> rows = rows(pieces);
    // The run that selects a stored volume's late sweeps is the one that has to add them.
    boolean addsSelected =
        !rows.isEmpty()
            && pieces.stream()
                .anyMatch(
                    piece ->
                        piece.rows().isEmpty() && VolumeFiles.of(piece.file()).isIn(selection));
    return files.isIn(selection) || addsSelected
        ? Optional.of(new JoinedVolume(files, rows))
        : Optional.empty();
  }

  private static Set<VolumeId> rows(List<KnownPiece> pieces) {
    return pieces.stream().flatMap(piece -> piece.rows().stream()).collect(Collectors.toSet());
  }
}
