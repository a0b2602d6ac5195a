package dev.hailmark.store;

import dev.hailmark.archive.Candidate;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.Slot;
import dev.hailmark.archive.Storage;
import dev.hailmark.archive.StoredFile;
import dev.hailmark.archive.Uris;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.classify.Schemes;
import dev.hailmark.io.LocalFiles;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Volume;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final Map<String, List<Observation>> openHours = new HashMap<>();

  public StoreFixture(Path folder) {
    store = new Store(new Storage(new Configuration(false)), Uris.normalise(folder.toString()));
    try {
      classes = Schemes.load(Schemes.DEFAULT, new LocalFiles()).classes();
      Manifest manifest =
          new Manifest(
              Manifest.FORMAT_VERSION,
              Map.of("scheme", Schemes.DEFAULT, "gates", "none"),
              true,
              false);
      new StoreSetup(store, manifest, classes, notice -> {}).open();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public StoreFixture add(Site site, Instant time, VolumeProducts products) {
    return add(site, time, products, HEIGHTS);
  }

  public StoreFixture add(
      Site site, Instant time, VolumeProducts products, TemperatureHeights heights) {
    List<Observation> hour = openHours.computeIfAbsent(site.id(), id -> new ArrayList<>());
    if (!hour.isEmpty() && !Unit.of(slot(hour.get(0))).equals(Unit.of(new Slot(site.id(), time)))) {
      commit(hour);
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
    hour.add(new Observation(volume, 1, heights, 0, products, null));
    return this;
  }

  @Override
  public void close() {
    openHours.values().stream().filter(hour -> !hour.isEmpty()).forEach(this::commit);
  }

  private void commit(List<Observation> hour) {
    Map<Candidate, Observation> observations = new HashMap<>();
    for (Observation observation : hour) {
      Slot slot = slot(observation);
      StoredFile file =
          new StoredFile("file:/simulated/" + slot.site() + "/" + slot.time(), 1, "1");
      observations.put(
          new Candidate(slot, List.of(new Part(file.uri(), List.of(file), List.of())), null),
          observation);
    }
    UnitWork work =
        new UnitWork(Unit.of(slot(hour.get(0))), List.copyOf(observations.keySet()), Set.of());
    try {
      UnitPlan plan =
          UnitPlan.of(store, work, Commit.read(store, work.unit()), (site, time) -> null);
      UnitWriter writer = new UnitWriter(store, plan, classes);
      for (Contest contest : plan.contests()) {
        Candidate winner = contest.challengers().get(0);
        writer.addWinner(contest, winner, observations.get(winner));
      }
      writer.commit();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    hour.clear();
  }

  private static Slot slot(Observation observation) {
    return new Slot(observation.volume().site().id(), observation.volume().time());
  }
}
