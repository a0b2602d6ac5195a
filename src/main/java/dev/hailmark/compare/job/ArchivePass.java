package dev.hailmark.compare.job;

import dev.hailmark.archive.Selection;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.classify.Scheme;
import dev.hailmark.job.Identification;
import dev.hailmark.job.JavaSerialized;
import dev.hailmark.job.KeptRdds;
import dev.hailmark.job.Progress;
import dev.hailmark.job.Shared;
import dev.hailmark.job.Shuffles;
import dev.hailmark.job.TaskEnvironment;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.RunWarnings;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.Locations;
import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * Works on each volume of an archive, with no store. Results wait on the executors' disks until
 * this is closed, and the driver holds only the names of the volumes' files.
 */
public final class ArchivePass implements AutoCloseable {
  private static final int MOST_TASKS = 10_000;

  /** The driver gets a sum from so many tasks at most, since one may take some megabytes. */
  private static final int MOST_SUMS = 32;

  /** What a task does with a decoded volume. */
  public interface VolumeWork<T> extends Serializable {
    T apply(VolumeId id, VolumePipeline pipeline);
  }

  /** The result of one volume. */
  public record VolumeValue<T extends Serializable>(VolumeId id, T value) implements Serializable {}

  /**
   * What the user should hear of some volumes.
   *
   * @param faults the first few
   */
  private record ReadingNotes(
      long read,
      long simulated,
      long partial,
      long failed,
      List<String> faults,
      RunWarnings warnings)
      implements Serializable {
    static final ReadingNotes NONE = new ReadingNotes(0, 0, 0, 0, List.of(), RunWarnings.NONE);
    private static final int MOST_FAULTS = 10;

    ReadingNotes plus(ReadingNotes other) {
      return new ReadingNotes(
          read + other.read,
          simulated + other.simulated,
          partial + other.partial,
          failed + other.failed,
          Stream.concat(faults.stream(), other.faults.stream())
              .sorted()
              .limit(MOST_FAULTS)
              .toList(),
          warnings.plus(other.warnings));
    }
  }

  private record Visit<T extends Serializable>(@Nullable VolumeValue<T> result, ReadingNotes notes)
      implements Serializable {}

  private final JavaSparkContext spark;
  private final List<Scheme> schemes;
  private final Progress progress;
  private final Shared<TaskEnvironment> environment;
  private final List<DuplicateResolver> listed;

  private final KeptRdds kept = new KeptRdds();
  private final Set<String> said = new HashSet<>();
  private long failed;
  private long simulated;

  /** Lists the volumes, which are then read as each of the schemes needs. */
  public ArchivePass(
      JavaSparkContext spark,
      List<String> inputs,
      Selection selection,
      Recipe recipe,
      List<Scheme> schemes,
      Progress progress)
      throws IOException {
    this.spark = spark;
    this.schemes = schemes;
    this.progress = progress;
    environment =
        TaskEnvironment.share(
            spark, spark.hadoopConfiguration(), recipe.readingFor(schemes).forInputs(inputs));
    spark.setJobDescription("hailmark: listing");
    listed = Identification.volumes(spark, environment, inputs, selection);
    if (volumes().isEmpty()) {
      throw new InputException(
          "Found no dual-pol volume in "
              + inputs.stream().map(Locations::withoutSecret).collect(Collectors.joining(", "))
              + (selection.equals(Selection.ALL) ? "" : " for the selected sites and times")
              + "; inspect says what a file is");
    }
  }

  public JavaSparkContext spark() {
    return spark;
  }

  public Progress progress() {
    return progress;
  }

  public List<VolumeId> volumes() {
    return listed.stream()
        .map(DuplicateResolver::first)
        .filter(files -> files.refusal() == null)
        .map(VolumeFiles::id)
        .toList();
  }

  /** Empty if every volume that has been read is real. */
  public Optional<String> simulationNote() {
    return simulated == 0
        ? Optional.empty()
        : Optional.of(
            "With "
                + Amounts.count(simulated, "simulated volume")
                + ", the figures say nothing of real skill.");
  }

  /** How many volumes could not be read. */
  public long failed() {
    return failed;
  }

  /**
   * Decodes each wanted volume once, does the work, and tells the user what was amiss.
   *
   * @param wanted a file that cannot be placed is always reported, since it may be one of them
   */
  public <T extends Serializable> JavaRDD<VolumeValue<T>> map(
      Predicate<VolumeId> wanted, VolumeWork<T> work) {
    List<DuplicateResolver> volumes =
        listed.stream()
            .filter(each -> each.first().slot() == null || wanted.test(each.first().id()))
            .toList();
    Shared<TaskEnvironment> shared = environment;
    LongAccumulator done = spark.sc().longAccumulator("hailmark: volumes read");
    JavaRDD<Visit<T>> visits =
        kept.keep(
            Shuffles.spread(spark, volumes, Math.min(MOST_TASKS, volumes.size()))
                .map(
                    volume -> {
                      Visit<T> visit = visit(shared.get(), volume, work);
                      done.add(1);
                      return visit;
                    }));
    spark.setJobDescription("hailmark: classifying");
    ReadingNotes notes;
    try (Progress.Meter unused = progress.meter(volumes.size(), done::sum)) {
      notes = JavaSerialized.sum(visits.map(Visit::notes), ReadingNotes.NONE, ReadingNotes::plus);
    }
    tell(notes);
    return visits.flatMap(each -> Stream.ofNullable(each.result()).iterator());
  }

  /** Adds up a part of each result. */
  public static <T extends Serializable, S extends Serializable> S sum(
      JavaRDD<VolumeValue<T>> results,
      org.apache.spark.api.java.function.Function<T, S> part,
      S zero,
      Function2<S, S, S> plus) {
    return JavaSerialized.sum(
        results.map(each -> part.call(each.value())).coalesce(MOST_SUMS), zero, plus);
  }

  private static <T extends Serializable> Visit<T> visit(
      TaskEnvironment shared, DuplicateResolver copies, VolumeWork<T> work) throws IOException {
    List<String> faults = new ArrayList<>();
    DuplicateResolver.Chosen chosen = copies.read(shared.reader(), faults::add);
    if (chosen == null) {
      return new Visit<>(
          null, new ReadingNotes(0, 0, 0, faults.isEmpty() ? 0 : 1, faults, RunWarnings.NONE));
    }
    VolumeId id = chosen.files().id();
    Volume volume = chosen.volume();
    T value = work.apply(id, VolumePipeline.of(id, volume, shared.recipe(), shared.files()));
    return new Visit<>(
        new VolumeValue<>(id, value),
        new ReadingNotes(
            1,
            volume.isSimulated() ? 1 : 0,
            volume.defects().isEmpty() ? 0 : 1,
            0,
            faults,
            shared.warnings(id, volume)));
  }

  private void tell(ReadingNotes notes) {
    failed = Math.max(failed, notes.failed());
    simulated = Math.max(simulated, notes.simulated());
    simulationNote().ifPresent(note -> say("Note: " + note));
    notes.faults().forEach(fault -> say("Warning: " + Amounts.printable(fault)));
    if (notes.failed() > 0) {
      say(
          "Warning: left out "
              + Amounts.count(notes.failed(), "volume")
              + " that could not be read.");
    }
    if (notes.partial() > 0) {
      say(
          "Note: only the sound rays count of "
              + Amounts.count(notes.partial(), "partial volume")
              + ".");
    }
    for (Scheme scheme : schemes) {
      Recipe recipe = environment.get().recipe().readingFor(List.of(scheme));
      notes
          .warnings()
          .messages(recipe, count -> Amounts.count(count, "volume"))
          .forEach(kind -> progress.noticeFirst(kind.stream().filter(said::add).toList()));
    }
    if (notes.read() == 0) {
      throw new InputException("None of the volumes that are needed could be read as dual-pol");
    }
  }

  /** A second pass meets the same faults. */
  private void say(String message) {
    if (said.add(message)) {
      progress.notice(message);
    }
  }

  @Override
  public void close() {
    kept.close();
  }
}
