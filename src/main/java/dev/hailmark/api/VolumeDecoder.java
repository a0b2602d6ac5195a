package dev.hailmark.api;

import dev.hailmark.job.Shared;
import dev.hailmark.job.TaskEnvironment;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.pipeline.UnreadableVolumes;
import dev.hailmark.pipeline.VolumeReader;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import org.apache.spark.api.java.function.FlatMapFunction;

/** Reads a listed volume, or the best of its copies, into rays. */
final class VolumeDecoder implements FlatMapFunction<ListedVolume, RadarRay> {
  private static final long serialVersionUID = 1L;

  private final Shared<Environments> environment;
  private final UnreadableVolumes unreadable;

  VolumeDecoder(Shared<Environments> environment, UnreadableVolumes unreadable) {
    this.environment = environment;
    this.unreadable = unreadable;
  }

  @Override
  public Iterator<RadarRay> call(ListedVolume listed) throws IOException {
    VolumeListing.ReadingPlan plan = VolumeListing.parse(listed.getPlan());
    TaskEnvironment shared = environment.get().of(plan.publicArchive());
    VolumeReader reader =
        new VolumeReader(
            shared.storage(),
            VolumeRays.reading(shared.recipe()),
            shared.recipe().cutoff(shared.files()));

    return InputErrors.checked(
        () -> {
          DuplicateResolver.Chosen chosen =
              new DuplicateResolver(plan.copies()).read(reader, unreadable::report);
          return chosen == null
              ? Collections.emptyIterator()
              : VolumeRays.of(chosen.files().id(), chosen.volume(), plan.publicArchive());
        });
  }
}
