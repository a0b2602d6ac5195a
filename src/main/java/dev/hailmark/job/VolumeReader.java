package dev.hailmark.job;

import dev.hailmark.archive.Candidate;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.PartReader;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.Slot;
import dev.hailmark.archive.Storage;
import dev.hailmark.format.Formats;
import dev.hailmark.format.Limits;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.io.ByteSource;
import dev.hailmark.radar.Volume;
import dev.hailmark.store.Contest.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Fetches and decodes candidates. Whatever goes wrong with one becomes its reason. */
final class VolumeReader {
  private final PartReader parts;
  private final ReadOptions options;

  VolumeReader(Storage storage, ReadOptions options) {
    parts = new PartReader(storage);
    this.options = options;
  }

  Reading read(Candidate candidate) {
    return fetch(candidate).get();
  }

  /** Waits for storage now, and leaves the decoding for later and for any thread. */
  Supplier<Reading> fetch(Candidate candidate) {
    // Under an elevation limit only the decoder knows how much of a file it needs.
    boolean whole = options.admits(90) && candidate.bytes() <= Limits.FILE_BYTES;
    List<ByteSource> files = new ArrayList<>();
    try {
      for (Part part : candidate.parts()) {
        ByteSource file = parts.open(part);
        files.add(whole ? PartReader.prefetch(file, Integer.MAX_VALUE) : file);
      }
    } catch (IOException e) {
      return () -> new Reading(null, Refusal.of(e));
    }
    return () -> {
      Reading reading = decode(candidate, files);
      files.clear();
      return reading;
    };
  }

  private Reading decode(Candidate candidate, List<ByteSource> files) {
    try {
      Volume volume = Formats.read(files, options);
      boolean asPlanned =
          files.size() > 1 || new Slot(volume.site().id(), volume.time()).equals(candidate.slot());
      return asPlanned
          ? new Reading(volume, null)
          : new Reading(
              null,
              new Refusal(
                  Refusal.Verdict.TRY_AGAIN, "Its site or time changed after it was listed"));
    } catch (UnreadableException e) {
      return new Reading(null, Refusal.of(e, candidate.parts().get(0)));
    } catch (IOException e) {
      return new Reading(null, Refusal.of(e));
    } catch (OutOfMemoryError e) {
      return new Reading(null, outOfMemory());
    }
  }

  static Refusal outOfMemory() {
    return new Refusal(
        Refusal.Verdict.TRY_AGAIN, "There was not enough memory for it; give each core more heap");
  }
}
