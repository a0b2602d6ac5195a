package dev.hailmark.archive;

import dev.hailmark.format.UnreadableException;
import java.io.IOException;
import java.io.Serializable;

/** Why a file gave no volume, in a meteorologist's words. */
public record Refusal(Verdict verdict, String reason) implements Serializable {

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
}
