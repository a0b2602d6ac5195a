package dev.hailmark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hailmark.archive.Selection;
import dev.hailmark.signal.zdr.DailyOffset;
import dev.hailmark.signal.zdr.DayEvidence;
import dev.hailmark.storage.KeptRecords;
import dev.hailmark.storage.Parallel;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.text.CsvText;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --zdr-offset auto} keeps in {@code STORE/_zdr}: for each site the measured volumes, a
 * file a month, and the daily offsets that follow from them, as a table that {@code --zdr-offset}
 * itself reads.
 */
public record ZdrFolder(Store store) {
  /** The columns of an offsets file, in Spark's words. */
  public static final String OFFSET_COLUMNS =
      "site STRING, date DATE, zdr_offset_db DOUBLE, enough_evidence BOOLEAN, evidence_days INT,"
          + " evidence_volumes INT, spread_db DOUBLE, after_step BOOLEAN, light_rain_db DOUBLE,"
          + " dry_snow_db DOUBLE, measured_volumes INT";

  private static final String OFFSETS_SUFFIX = ".csv";

  public KeptRecords<ZdrSamples> samples(String site, YearMonth month) {
    return samples(site, month.toString());
  }

  /** Of every month, in order. */
  public List<ZdrSamples> allSamples(String site) throws IOException {
    return samples(site, "").read(new StorageFiles(store.storage()));
  }

  public void writeOffsets(String site, List<DailyOffset> days) throws IOException {
    StringBuilder csv = new StringBuilder(OFFSET_COLUMNS.replaceAll(" [A-Z]+| ", "")).append('\n');
    for (DailyOffset day : days) {
      DayEvidence own = day.ownEvidence();
      csv.append(
          CsvText.line(
              Arrays.<@Nullable Object>asList(
                  site,
                  day.day(),
                  rounded(day.appliedDb()),
                  day.offsetDb() != null,
                  day.days(),
                  day.volumes(),
                  rounded(day.spreadDb()),
                  day.isAfterStep(),
                  own == null ? null : rounded(own.lightRainDb()),
                  own == null ? null : rounded(own.drySnowDb()),
                  own == null ? 0 : own.volumes())));
    }
    String file = offsetsFile(site);
    byte[] content = csv.toString().getBytes(UTF_8);
    if (!Arrays.equals(content, store.storage().readIfPresent(file).orElse(null))) {
      store.storage().put(file, content);
    }
  }

  /** The stored days that have no volume, or have lost their samples. */
  public List<SiteDay> unmeasured(String site) throws IOException {
    List<SiteDay> days = new ArrayList<>();
    for (DaysOfSite stored :
        DaysOfSite.find(store, List.of(Table.VOLUMES), Selection.ALL.onlySites(List.of(site)))) {
      days.addAll(stored.site().equals(site) ? unmeasured(stored) : List.of());
    }
    return days;
  }

  private List<SiteDay> unmeasured(DaysOfSite stored) throws IOException {
    Set<LocalDate> measured =
        allSamples(stored.site()).stream().map(ZdrSamples::day).collect(Collectors.toSet());
    return stored.list().stream().filter(day -> !measured.contains(day.date())).toList();
  }

  /** What is damaged or missing of a site's files, in a store that was made with {@code auto}. */
  public List<Damage> damage(DaysOfSite stored) throws IOException {
    List<Damage> damage = new ArrayList<>();
    KeptRecords<ZdrSamples> samples = samples(stored.site(), "");
    for (String file : samples.damaged(new StorageFiles(store.storage()))) {
      damage.add(new Damage(Uris.normalise(file), null, Damage.UNREADABLE));
    }
    SiteDay lost = damage.isEmpty() ? firstWithVolumes(unmeasured(stored)) : null;
    if (lost != null) {
      damage.add(new Damage(samples.folder(), null, "lacks the measurements of " + lost.date()));
    }
    String file = offsetsFile(stored.site());
    String csv = new String(store.storage().readIfPresent(file).orElse(new byte[0]), UTF_8);
    SiteDay unlisted =
        firstWithVolumes(
            stored.list().stream().filter(day -> !csv.contains("," + day.date() + ",")).toList());
    if (unlisted != null || !(csv.isEmpty() || csv.endsWith("\n"))) {
      damage.add(new Damage(file, null, "is missing or cut off"));
    }
    return damage;
  }

  private @Nullable SiteDay firstWithVolumes(List<SiteDay> days) throws IOException {
    for (SiteDay day : days) {
      if (DayContents.of(new DayFolder(store, day), DayContents.Scrutiny.SIZES).rows().stream()
          .anyMatch(row -> row.status().isStored())) {
        return day;
      }
    }
    return null;
  }

  private String offsetsFile(String site) {
    return Uris.child(offsetsFolder(), Partitions.siteFolder(site) + OFFSETS_SUFFIX);
  }

  /** One for each site; none unless the store was made with {@code auto}. */
  public List<StoredFile> offsetFiles() throws IOException {
    return store.storage().listIfPresent(offsetsFolder()).files().stream()
        .filter(
            file -> file.name().startsWith(Partitions.SITE) && file.name().endsWith(OFFSETS_SUFFIX))
        .toList();
  }

  /** Old measurements would bear on the offsets of a store that is made afresh. */
  void clear() throws IOException {
    Parallel.forEach(offsetFiles(), file -> store.storage().delete(file.uri()));
    store.storage().deleteIfEmpty(offsetsFolder());
    for (String site : store.storage().listIfPresent(samplesFolder()).folders()) {
      Parallel.forEach(
          store.storage().listIfPresent(site).files().stream().filter(KeptRecords::isOwn).toList(),
          file -> store.storage().delete(file.uri()));
      store.storage().deleteIfEmpty(site);
    }
    store.storage().deleteIfEmpty(samplesFolder());
    store.storage().deleteIfEmpty(Uris.parent(samplesFolder()));
  }

  private KeptRecords<ZdrSamples> samples(String site, String prefix) {
    return new KeptRecords<>(
        Uris.child(samplesFolder(), Partitions.siteFolder(site)),
        prefix,
        ZdrSamples[].class,
        Comparator.comparing(ZdrSamples::day),
        ZdrSamples::later);
  }

  private String samplesFolder() {
    return Uris.child(store.root(), "_zdr") + "/samples";
  }

  private String offsetsFolder() {
    return Uris.child(store.root(), "_zdr") + "/offsets";
  }

  private static @Nullable BigDecimal rounded(@Nullable Double db) {
    return db == null ? null : BigDecimal.valueOf(Math.round(db * 1000), 3);
  }
}
