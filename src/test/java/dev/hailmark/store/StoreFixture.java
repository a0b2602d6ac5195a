package dev.hailmark.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.archive.IdentifiedPart;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.classify.Schemes;
import dev.hailmark.format.Header;
import dev.hailmark.health.VolumeHealth;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.write.DayPlan;
import dev.hailmark.store.write.DayWork;
import dev.hailmark.store.write.DayWriter;
import dev.hailmark.store.write.StoredDay;
import dev.hailmark.store.write.VolumeResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;

/**
 * Writes made-up products as a real store, without Spark. Add each site's volumes in order of time,
 * then close it.
 */
public final class StoreFixture implements AutoCloseable {
  public static final TemperatureHeights HEIGHTS = new TemperatureHeights(4000, 7000, "fixed", 0);

  private final Store store;
  private final List<EchoClass> classes;
  private final Map<String, List<ClassifiedVolume>> openDays = new HashMap<>();

  public StoreFixture(Path folder) {
    store = new Store(new Storage(new Configuration(false)), Uris.normalise(folder.toString()));
    try {
      classes = Schemes.load(Schemes.DEFAULT, new LocalFiles()).classes();
      new StoreSetup(
              store,
              Map.of("scheme", Schemes.DEFAULT, "gates", "none"),
              true,
              classes,
              notice -> {})
          .open();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public StoreFixture add(Site site, Instant time, VolumeProducts products) {
    return add(site, time, products, HEIGHTS);
  }

  public StoreFixture add(
      Site site, Instant time, VolumeProducts products, TemperatureHeights heights) {
    List<ClassifiedVolume> day = openDays.computeIfAbsent(site.id(), id -> new ArrayList<>());
    if (!day.isEmpty()
        && !SiteDay.of(slot(day.get(0))).equals(SiteDay.of(new VolumeId(site.id(), time)))) {
      commit(day);
    }
    Volume volume =
        new Volume(
            "simulated",
            site,
            time,
            null,
            Band.S,
            Calibration.UNKNOWN,
            List.of(),
            Volume.Extent.WHOLE,
            List.of());
    day.add(
        new ClassifiedVolume(
            volume,
            1,
            heights,
            0,
            null,
            products,
            new VolumeHealth(Set.of(), OptionalDouble.empty(), OptionalDouble.empty())));
    return this;
  }

  @Override
  public void close() {
    openDays.values().stream().filter(day -> !day.isEmpty()).forEach(this::commit);
  }

  private void commit(List<ClassifiedVolume> day) {
    Map<VolumeFiles, ClassifiedVolume> observations = new HashMap<>();
    for (ClassifiedVolume observation : day) {
      VolumeId slot = slot(observation);
      StoredFile file =
          new StoredFile("file:/simulated/" + slot.site() + "/" + slot.time(), 1, "1");
      observations.put(
          VolumeFiles.of(
              new IdentifiedPart(Part.of(file), new Header(slot.site(), slot.time(), null), null)),
          observation);
    }
    DayWork work = DayWork.of(SiteDay.of(slot(day.get(0))), List.copyOf(observations.keySet()));
    try {
      StoredDay stored = StoredDay.read(store, work.day());
      DayPlan plan =
          stored.plan(work, new StoredDay.StoreRun("fixture", false, (site, time) -> null));
      DayWriter writer = new DayWriter(stored, plan, "fixture", classes, () -> {});
      for (DuplicateResolver volume : writer.toRead()) {
        VolumeFiles files = volume.first();
        writer.add(
            new VolumeResult(
                volume, Map.of(), new VolumeResult.Storable(files, observations.get(files), null)));
      }
      assertThat(writer.commit()).isTrue();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    day.clear();
  }

  private static VolumeId slot(ClassifiedVolume observation) {
    return new VolumeId(observation.volume().site().id(), observation.volume().time());
  }
}
