package dev.hailmark.api;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.job.Shared;
import dev.hailmark.job.TaskEnvironment;
import dev.hailmark.radar.Volume;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.jspecify.annotations.Nullable;

/** Classifies a partition's rays, and holds one volume at a time. */
final class RayClassifier implements MapPartitionsFunction<RadarRay, Gate> {
  private static final long serialVersionUID = 1L;

  private final Shared<Environments> environment;

  RayClassifier(Shared<Environments> environment) {
    this.environment = environment;
  }

  @Override
  public Iterator<Gate> call(Iterator<RadarRay> rays) {
    PeekingIterator<RadarRay> ahead = Iterators.peekingIterator(rays);
    Iterator<Volume> volumes =
        new RayAssembler(ahead, environment.get().own().recipe().reading().band());
    return Iterators.concat(
        new AbstractIterator<Iterator<Gate>>() {
          @Override
          protected @Nullable Iterator<Gate> computeNext() {
            if (!ahead.hasNext()) {
              return endOfData();
            }
            boolean isPublicArchive = Boolean.TRUE.equals(ahead.peek().getPublicArchive());
            return gates(volumes.next(), environment.get().of(isPublicArchive));
          }
        });
  }

  private static Iterator<Gate> gates(Volume volume, TaskEnvironment shared) {
    try {
      Iterator<Gate> gates = new VolumeGates(volume, shared.recipe(), shared.files());
      shared.logWarnings(new VolumeId(volume.site().id(), volume.time()), volume);
      return gates;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
