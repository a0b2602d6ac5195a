package dev.hailmark.archive;

import dev.hailmark.format.Header;
import dev.hailmark.format.pieces.SweepSet;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a first look at a part showed: its header, or else why it has none. */
public record IdentifiedPart(Part part, @Nullable Header header, @Nullable Refusal refusal)
    implements Serializable {

  static IdentifiedPart refused(Part part, Refusal refusal) {
    return new IdentifiedPart(part, null, refusal);
  }

  /** By the header, or failing that by the name. */
  public Optional<VolumeId> slot() {
    return header == null
        ? FileNames.slot(part.name())
        : Optional.of(new VolumeId(header.site(), header.time()));
  }

  public boolean isPiece() {
    return header != null && header.piece() != null;
  }

  /** What the pieces of one radar have in common. Only a piece has it. */
  public String station() {
    return piece().station();
  }

  public static SweepSet sweeps(List<IdentifiedPart> pieces) {
    return SweepSet.of(pieces.stream().map(IdentifiedPart::piece));
  }

  private Header.Piece piece() {
    return Objects.requireNonNull(Objects.requireNonNull(header).piece());
  }

  public boolean isSettled() {
    return refusal == null || !refusal.mayPass();
  }
}
