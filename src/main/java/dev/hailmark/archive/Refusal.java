package dev.hailmark.archive;

import dev.hailmark.format.UnreadableException;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.Serializable;
import org.slf4j.LoggerFactory;

/** Why a file gave no volume, in a meteorologist's words. */
public record Refusal(Verdict verdict, String reason) implements Serializable {

  public static final Refusal COPY =
      new Refusal(Verdict.SKIPPED, "A copy: another file gave this site and time");

  public static final Refusal LESS_COMPLETE =
      new Refusal(
          Verdict.SKIPPED,
          "It is less complete than the stored volume, which stays; --redo would replace that");

  public static final Refusal LACKS_STORED_SWEEPS =
      new Refusal(
          Verdict.SKIPPED,
          "It lacks sweeps of the stored volume, which stays; --redo would replace that");

  /** What follows from it. */
  public enum Verdict {
    /** The file is something else. */
    SKIPPED,
    /** The file should be a volume, and will stay unreadable until it changes. */
    FAILED,
    /** The fault was not the file's, so the next run tries again. */
    TRY_AGAIN
  }

  public static Refusal of(UnreadableException unreadable, Part part) {
    boolean failed =
        switch (unreadable.kind()) {
          case DAMAGED -> true;
          case NOT_DUAL_POL -> false;
          case FOREIGN -> FileNames.promisesVolume(part.name());
        };
    return new Refusal(
        failed ? Verdict.FAILED : Verdict.SKIPPED, String.valueOf(unreadable.getMessage()));
  }

  public static Refusal of(IOException storageFault) {
    return new Refusal(
        Verdict.TRY_AGAIN, "Storage did not deliver it: " + storageFault.getMessage());
  }

  /**
   * For what is no fault of the file: a bug of ours, whose stack trace is logged, or a full heap.
   */
  public static Refusal ofOwnFault(Throwable fault, String source) {
    if (fault instanceof InputException stopsTheJob) {
      throw stopsTheJob;
    }
    if (fault instanceof OutOfMemoryError) {
      return new Refusal(
          Verdict.TRY_AGAIN, "There was not enough memory for it; give each core more heap");
    }
    LoggerFactory.getLogger(Refusal.class).error("A fault in hailmark on {}", source, fault);
    return new Refusal(
        Verdict.TRY_AGAIN,
        "A fault in hailmark, not in the file; the executor's log has the stack trace: " + fault);
  }

  public boolean mayPass() {
    return verdict == Verdict.TRY_AGAIN;
  }
}
