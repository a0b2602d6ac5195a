package dev.hailmark.api;

import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.pipeline.UnreadableVolumes;
import dev.hailmark.pipeline.VolumeReader;
import dev.hailmark.storage.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;

/** Turns the plan of the {@code radar} source into rows that a caller can see and filter. */
final class VolumeListing {
  /** What {@link ListedVolume#getPlan} holds. */
  record ReadingPlan(List<VolumeFiles> copies, boolean publicArchive) {}

  private VolumeListing() {}

  /** A partition for each volume, so that the decoder's rays need no shuffle. */
  static Dataset<ListedVolume> of(
      SparkSession spark,
      List<DuplicateResolver> volumes,
      boolean isPublicArchive,
      VolumeReader reader,
      UnreadableVolumes unreadable) {
    // As text, since the session's serializer may be Kryo, which cannot write records.
    List<String> plans = new ArrayList<>();
    for (DuplicateResolver volume : volumes) {
      if (volume.first().refusal() == null) {
        plans.add(Json.text(new ReadingPlan(volume.copies(), isPublicArchive)));
      } else {
        // It was refused by its header, so this only reports it.
        volume.read(reader, unreadable::report);
      }
    }
    JavaRDD<ListedVolume> listed =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(plans, Math.max(1, plans.size()))
            .map(VolumeListing::row);
    return spark.createDataset(listed.rdd(), Encoders.bean(ListedVolume.class));
  }

  static ReadingPlan parse(String plan) {
    return Json.read(plan.getBytes(StandardCharsets.UTF_8), ReadingPlan.class)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "Cannot decode a volume that Hailmark.volumes of this release did not list"));
  }

  private static ListedVolume row(String plan) {
    VolumeFiles best = parse(plan).copies().get(0);
    VolumeId id = best.id();
    ListedVolume volume = new ListedVolume();
    volume.setSite(id.site());
    volume.setVolumeTime(id.time());
    volume.setSource(best.source());
    volume.setBytes(best.bytes());
    volume.setPlan(plan);
    return volume;
  }
}
