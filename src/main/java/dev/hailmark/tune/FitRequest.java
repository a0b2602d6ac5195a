package dev.hailmark.tune;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.SchemeDraft;
import dev.hailmark.classify.Schemes;
import dev.hailmark.classify.syntax.TunableLine;
import dev.hailmark.radar.Band;
import dev.hailmark.text.InputException;
import dev.hailmark.tune.HoldOut.HoldOutUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What the user asks of a fit.
 *
 * @param name of the fitted scheme
 * @param holdOut the units that may be held out, the best first
 */
public record FitRequest(
    Scheme start, String name, FreeNumbers free, List<HoldOutUnit> holdOut, long seed) {
  /** Which numbers may move. */
  public enum FreeNumbers {
    ALL,
    WEIGHTS,
    CORNERS
  }

  /** One scheme's table is for one band. */
  public SchemeDraft draft(Set<Band> bands) {
    if (bands.size() > 1) {
      throw cannotFit(
          "the volumes are of "
              + Joiner.on(" and ").join(EnumSet.copyOf(bands))
              + " band. Choose the radars of one with --sites, and start the next band's fit from the result");
    }
    return SchemeDraft.of(start, Iterables.getOnlyElement(bands));
  }

  /** Those of the lines that may move, of which there must be some. */
  public List<TunableLine> among(List<TunableLine> lines) {
    List<TunableLine> chosen =
        lines.stream()
            .filter(
                line ->
                    free == FreeNumbers.ALL || line.isWeights() == (free == FreeNumbers.WEIGHTS))
            .toList();
    if (chosen.isEmpty()) {
      throw cannotFit(
          free != FreeNumbers.WEIGHTS
              ? "it has no finite corner that may move"
              : start.hasWeights()
                  ? "no class that may move weighs two inputs"
                  : "the product rule has no weights");
    }
    return chosen;
  }

  public InputException cannotFit(String cause) {
    return new InputException("Cannot fit " + start.name() + ": " + cause);
  }

  /** The scheme as its file will give it. */
  public Scheme written(SchemeDraft fitted) {
    return Schemes.parse(name, fitted.text(name, List.of()));
  }
}
