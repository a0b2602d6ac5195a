package dev.hailmark.job;

import com.google.common.collect.Comparators;
import com.google.common.collect.Maps;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.format.Formats;
import dev.hailmark.job.flow.VolumeFlow;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.pipeline.MethodVersion;
import dev.hailmark.pipeline.VolumeReader;
import dev.hailmark.pipeline.ZdrSampling;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.zdr.ZdrMeasurement;
import dev.hailmark.storage.KeptRecords;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.ZdrFolder;
import dev.hailmark.store.ZdrSamples;
import dev.hailmark.store.ZdrSamples.ZdrSample;
import dev.hailmark.store.write.DayWork;
import dev.hailmark.store.write.StoredDay;
import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures the ZDR samples of one site and month that the store lacks, and keeps them. A day's
 * sample is chosen from its stored volumes as well as the listed ones, so it does not depend on how
 * its files were spread over runs.
 */
final class ZdrMonth implements VolumeFlow.VolumeSteps<VolumeFiles, Optional<ZdrSample>> {
  /** One of a day's volumes: its files if they are listed, or else its row. */
  private record DayVolume(
      Instant time, long bytes, @Nullable VolumeFiles files, @Nullable VolumeRow row) {}

  private static final String METHOD = MethodVersion.CURRENT + "." + Formats.READER_VERSION;

  private final TaskEnvironment shared;
  private final Store store;
  private final boolean redo;
  private final VolumeReader reader;
  private final Map<Instant, ZdrSample> samples = new HashMap<>();
  private final List<VolumeFiles> toMeasure = new ArrayList<>();
  private final Queue<String> warnings = new ConcurrentLinkedQueue<>();

  ZdrMonth(TaskEnvironment shared, Store store, boolean redo) {
    this.shared = shared;
    this.store = store;
    this.redo = redo;
    reader = new VolumeReader(shared.storage(), ZdrSampling.reading(shared.recipe()));
  }

  /** Returns a warning for each volume that may yet be measured by a later run. */
  List<String> measure(List<DayWork> days, int cores) throws IOException {
    SiteDay any = days.get(0).day();
    KeptRecords<ZdrSamples> month =
        new ZdrFolder(store).samples(any.site(), YearMonth.from(any.date()));
    Map<LocalDate, ZdrSamples> kept = Maps.uniqueIndex(month.read(shared.files()), ZdrSamples::day);
    Map<LocalDate, Integer> counts = new HashMap<>();
    Map<LocalDate, List<Instant>> chosen = new HashMap<>();
    for (DayWork work : days) {
      StoredDay stored = StoredDay.read(store, work.day());
      List<DayVolume> volumes = volumes(work, stored);
      if (!volumes.isEmpty()) {
        counts.put(work.day().date(), volumes.size());
        chosen.put(work.day().date(), choose(volumes, stored, kept.get(work.day().date())));
      }
    }
    toMeasure.sort(VolumeFiles.READING_ORDER);
    new VolumeFlow(cores).run(toMeasure.iterator(), this);

    List<ZdrSamples> changed = new ArrayList<>();
    counts.forEach(
        (date, count) -> {
          List<ZdrSample> volumes =
              Objects.requireNonNull(chosen.get(date)).stream()
                  .flatMap(time -> Stream.ofNullable(samples.get(time)))
                  .toList();
          ZdrSamples before = kept.get(date);
          if (before == null
              || before.listed() != count
              || !before.method().equals(METHOD)
              || !before.volumes().equals(volumes)) {
            // Later than the record that it replaces, whatever the clocks of two machines say.
            Instant now =
                before == null
                    ? Instant.now()
                    : Comparators.max(Instant.now(), before.measuredAt().plusMillis(1));
            changed.add(new ZdrSamples(date, count, METHOD, now, volumes));
          }
        });
    if (!changed.isEmpty()) {
      shared.keepFetched();
      month.add(changed, shared.storage());
    }
    return List.copyOf(warnings);
  }

  /** In order of time. Files that have become less than their stored volume do not stand for it. */
  private static List<DayVolume> volumes(DayWork work, StoredDay stored) {
    SortedMap<Instant, DayVolume> volumes = new TreeMap<>();
    for (VolumeFiles files : work.volumes()) {
      if (files.gone().isEmpty()) {
        volumes.put(
            files.id().time(), new DayVolume(files.id().time(), files.bytes(), files, null));
      }
    }
    Set<Instant> listedTimes = work.copies().keySet();
    Set<VolumeRow> unlisted = Set.copyOf(stored.unlisted(work));
    for (VolumeRow row : stored.rows()) {
      Instant time = row.status().isStored() ? row.time() : null;
      if (time != null && (unlisted.contains(row) || listedTimes.contains(time))) {
        volumes.merge(
            time,
            new DayVolume(time, row.bytes(), null, row),
            (listed, old) -> old.bytes() > listed.bytes() ? old : listed);
      }
    }
    return List.copyOf(volumes.values());
  }

  /** From each run of the day, the largest volume that is measured already or can be read. */
  private List<Instant> choose(
      List<DayVolume> volumes, StoredDay stored, @Nullable ZdrSamples before) throws IOException {
    Map<Instant, ZdrSample> good = stillGood(before);
    List<Instant> chosen = new ArrayList<>();
    for (List<DayVolume> run : ZdrSampling.runs(volumes, DayVolume::bytes)) {
      for (DayVolume volume : run) {
        ZdrSample sample = good.get(volume.time());
        VolumeFiles files = volume.files();
        if (sample != null && (files == null || files.version().equals(sample.version()))) {
          samples.put(volume.time(), sample);
        } else {
          VolumeRow row = volume.row();
          files = row == null ? files : stored.filesOf(List.of(row)).get(row);
          if (files == null) {
            requireNoLoss(stored.folder().day(), before);
            continue;
          }
          toMeasure.add(files);
        }
        chosen.add(volume.time());
        break;
      }
    }
    return chosen;
  }

  /** Every stored day was measured, so one without a record has lost it. */
  private void requireNoLoss(SiteDay day, @Nullable ZdrSamples before) {
    if (before == null && !redo) {
      throw new InputException(
          ("%s has lost its ZDR measurements of %s on %s, in _zdr/samples, and that day's radar files are not"
                  + " where they were read. Restore them or name the files; or add --redo to accept other offsets")
              .formatted(store, Amounts.printable(day.site()), day.date()));
    }
  }

  /** By time: those measured as they would be today. */
  private Map<Instant, ZdrSample> stillGood(@Nullable ZdrSamples day) throws IOException {
    Map<Instant, ZdrSample> good = new HashMap<>();
    for (ZdrSample sample :
        day != null && day.method().equals(METHOD) ? day.volumes() : List.<ZdrSample>of()) {
      Site site = sample.site();
      Instant time = sample.measurement().time();
      if (site == null || heights(site, time).equals(sample.heights())) {
        good.put(time, sample);
      }
    }
    return good;
  }

  @Override
  public VolumeFiles files(VolumeFiles volume) {
    return volume;
  }

  @Override
  public Callable<Optional<ZdrSample>> fetch(VolumeFiles volume) {
    Supplier<DuplicateResolver.Decoded> fetched = reader.fetch(volume);
    return () -> measure(volume, fetched.get());
  }

  @Override
  public void finish(Optional<ZdrSample> measured) {
    measured.ifPresent(sample -> samples.put(sample.measurement().time(), sample));
  }

  /** A file that is no volume shows nothing; classifying it says why. */
  private Optional<ZdrSample> measure(VolumeFiles files, DuplicateResolver.Decoded decoded)
      throws IOException {
    VolumeId id = files.id();
    Volume volume = decoded.volume();
    Refusal refusal = decoded.refusal();
    if (volume != null) {
      TemperatureHeights heights = heights(volume.site(), id.time());
      try {
        return Optional.of(
            new ZdrSample(
                files.version(),
                volume.site(),
                heights,
                ZdrSampling.measure(id.time(), volume, shared.recipe().scheme(), heights)));
      } catch (RuntimeException | OutOfMemoryError e) {
        refusal = Refusal.ofOwnFault(e, files.source());
      }
    }
    if (refusal != null && refusal.mayPass()) {
      warnings.add(
          "Warning: ZDR was not measured in "
              + Amounts.printable(Uris.display(files.source()) + ". " + refusal.reason())
              + ". The next run tries again, and may then change offsets.");
      return Optional.empty();
    }
    return Optional.of(
        new ZdrSample(files.version(), null, null, new ZdrMeasurement(id.time(), null, null)));
  }

  private TemperatureHeights heights(Site site, Instant time) throws IOException {
    return shared.recipe().atmosphere().heightsAt(site, time, shared.files());
  }
}
