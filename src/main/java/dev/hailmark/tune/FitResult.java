package dev.hailmark.tune;

import dev.hailmark.classify.SchemeDraft;
import dev.hailmark.classify.syntax.SchemeLine;
import dev.hailmark.classify.syntax.TunableLine;
import dev.hailmark.text.Rows;
import dev.hailmark.tune.HoldOut.HoldOutUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fitted scheme, and how it does beside its start when whole volumes are classified.
 *
 * @param heldOut null if nothing was
 */
public record FitResult(
    SchemeDraft draft, HoldOut holdOut, PartSkill fitted, @Nullable PartSkill heldOut) {
  /** The one figure that says whether a fit is better. */
  public enum Criterion {
    /** In percent. */
    AGREEMENT("agreement", "%.2f%%"),
    CSI("CSI", "%.4f");

    private final String label;
    private final String format;

    Criterion(String label, String format) {
      this.label = label;
      this.format = format;
    }
  }

  /**
   * The skill of both schemes on some volumes.
   *
   * @param cases what was scored, such as "12 reports"
   * @param tables the first sums the others up
   * @param losses what has got worse, whatever the criterion says
   */
  public record PartSkill(
      Criterion criterion,
      String cases,
      double ofStart,
      double ofFit,
      List<Rows> tables,
      List<String> losses) {
    /** A gain too small to show is none. */
    boolean isBetter() {
      return ofFit > ofStart && !show(ofFit).equals(show(ofStart));
    }

    String inWords() {
      return "%s goes from %s to %s, on %s"
          .formatted(criterion.label, show(ofStart), show(ofFit), cases);
    }

    private String show(double value) {
      return String.format(Locale.ROOT, criterion.format, value);
    }
  }

  /** What the user must know before using the scheme, a sentence each. */
  public List<String> verdict() {
    List<String> sentences = new ArrayList<>();
    if (draft.movedLines().isEmpty()) {
      sentences.add(
          "No number moved: no change gains enough on this data. The scheme is no better than its start.");
    }
    sentences.add("Fitted to: " + fitted.inWords() + ".");
    if (heldOut == null) {
      sentences.add(
          "Nothing was held out, so it is not known whether the fit is better on other data.");
    } else {
      sentences.add("Held out, " + holdOut.inWords() + ": " + heldOut.inWords() + ".");
    }
    PartSkill judge = heldOut == null ? fitted : heldOut;
    if (!draft.movedLines().isEmpty() && (heldOut != null || !judge.isBetter())) {
      sentences.add(
          judge.isBetter()
              ? "The fit is better than its start on what was held out."
              : "The fit is no better than its start on what "
                  + (heldOut == null ? "it was fitted to" : "was held out")
                  + ". Keep the start.");
    }
    if (!judge.losses().isEmpty()) {
      sentences.add("CSI falls for " + String.join(", ", judge.losses()) + ".");
    }
    if (holdOut.unit() == HoldOutUnit.VOLUMES) {
      sentences.add(
          "Volumes of one day show the same storms, so they flatter a fit more than other days would.");
    }
    return sentences;
  }

  public Rows changes() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (TunableLine line : draft.movedLines()) {
      SchemeLine start = line.with(line.start());
      rows.add(
          List.of(
              Objects.requireNonNullElse(line.className(), "(all)"),
              start.key(),
              start.value(),
              line.with(draft.numbers(line)).value()));
    }
    return new Rows(List.of("class", "key", "start", "fitted"), rows);
  }

  /** Each table for both parts, which a first column tells apart. */
  public List<Rows> skill() {
    return IntStream.range(0, fitted.tables().size()).mapToObj(this::skill).toList();
  }

  private Rows skill(int table) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    fitted.tables().get(table).values().forEach(row -> rows.add(prefixed("fitted_to", row)));
    if (heldOut != null) {
      heldOut.tables().get(table).values().forEach(row -> rows.add(prefixed("held_out", row)));
    }
    return new Rows(
        Stream.concat(Stream.of("data"), fitted.tables().get(table).columns().stream()).toList(),
        rows);
  }

  private static List<@Nullable Object> prefixed(String part, List<@Nullable Object> row) {
    List<@Nullable Object> longer = new ArrayList<>(row);
    longer.add(0, part);
    return longer;
  }
}
