package dev.hailmark.pipeline;

import dev.hailmark.archive.Part;
import dev.hailmark.archive.PartReader;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.format.Limits;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.SweepCutoff;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.pipeline.DuplicateResolver.Decoded;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Fetches and decodes candidates. Whatever goes wrong with one becomes its reason. */
public final class VolumeReader {

  private static final int LEAST_BYTES_TO_HALVE = 1 << 20;

  private final PartReader parts;
  private final ReadOptions options;
  private final SweepCutoff cutoff;

  public VolumeReader(Storage storage, ReadOptions options) {
    this(storage, options, SweepCutoff.NONE);
  }

  public VolumeReader(Storage storage, ReadOptions options, SweepCutoff cutoff) {
    this.cutoff = cutoff;
    parts = new PartReader(storage);
    this.options = options;
  }

  public Decoded read(VolumeFiles candidate) {
    return fetch(candidate).get();
  }

  /** Waits for storage now, and leaves the decoding for later and for any thread. */
  public Supplier<Decoded> fetch(VolumeFiles candidate) {
    try {
      return decoding(candidate, open(candidate));
    } catch (IOException e) {
      return () -> new Decoded(null, Refusal.of(e));
    } catch (RuntimeException | OutOfMemoryError e) {
      Refusal refusal = Refusal.ofOwnFault(e, candidate.source());
      return () -> new Decoded(null, refusal);
    }
  }

  private List<ByteSource> open(VolumeFiles candidate) throws IOException {
    List<ByteSource> files = new ArrayList<>();
    for (ByteSource file : parts.openAll(candidate.parts())) {
      files.add(
          candidate.bytes() > Limits.FILE_BYTES ? file : prefetch(file, candidate.parts().get(0)));
    }
    return files;
  }

  /** With what is likely to be needed of a file in memory. */
  private ByteSource prefetch(ByteSource file, Part part) throws IOException {
    if (!cutoff.equals(SweepCutoff.NONE)) {
      // The lowest cut of a Level II file is a third of it or less.
      return part.mayBeReadByCuts() && file.size() > LEAST_BYTES_TO_HALVE
          ? PartReader.inTwoFetches(file, (int) (file.size() / 2))
          : PartReader.prefetch(file, Integer.MAX_VALUE);
    }
    // Under an elevation limit only the decoder knows how much of a file it needs.
    return PartReader.prefetch(
        file, options.admits(90) ? Integer.MAX_VALUE : ReadOptions.FETCH_STEP_BYTES);
  }

  private Supplier<Decoded> decoding(VolumeFiles candidate, List<ByteSource> files) {
    return () -> {
      Decoded reading = decode(candidate, files);
      files.clear();
      return reading;
    };
  }

  private Decoded decode(VolumeFiles candidate, List<ByteSource> files) {
    try {
      Volume volume = candidate.judge(VolumePipeline.decode(files, options, cutoff));
      boolean asPlanned =
          files.size() > 1
              || new VolumeId(volume.site().id(), volume.time()).equals(candidate.slot());
      return asPlanned
          ? new Decoded(volume, null)
          : new Decoded(
              null,
              new Refusal(
                  Refusal.Verdict.TRY_AGAIN, "Its site or time changed after it was listed"));
    } catch (UnreadableException e) {
      return new Decoded(null, Refusal.of(e, candidate.parts().get(0)));
    } catch (IOException e) {
      return new Decoded(null, Refusal.of(e));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      return new Decoded(null, Refusal.ofOwnFault(e, candidate.source()));
    }
  }
}
