package dev.hailmark.job.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.month;
import static org.apache.spark.sql.functions.timestamp_seconds;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.upper;

import dev.hailmark.archive.Selection;
import dev.hailmark.pipeline.OptionNames;
import dev.hailmark.storage.Storage;
import dev.hailmark.store.DayFolder;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.Store;
import dev.hailmark.store.ZdrFolder;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.time.Duration;
import java.time.Month;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A store's committed work as Datasets. Only the folders that the selection needs are listed. */
public final class StoreTables {

  private final SparkSession spark;
  private final Store store;
  private final Manifest manifest;
  private final Selection selection;

  private final Map<Table, Dataset<Row>> tables = new EnumMap<>(Table.class);

  StoreTables(SparkSession spark, Store store, Selection selection) throws IOException {
    this.spark = spark;
    this.selection = selection;
    this.store = store;
    manifest = Manifest.require(store);
  }

  public static StoreTables open(SparkSession spark, String location, Selection selection) {
    return InputException.unchecked(
        () -> new StoreTables(spark, store(spark, location), selection));
  }

  static Store store(SparkSession spark, String location) {
    Storage storage = new Storage(spark.sparkContext().hadoopConfiguration());
    return new Store(storage, storage.locate(location));
  }

  /** The address of the store, for tasks that read its files themselves. */
  public String root() {
    return store.root();
  }

  public Dataset<Row> gates() {
    return table(Table.GATES);
  }

  public Dataset<Row> volumes() {
    return table(Table.VOLUMES);
  }

  public Dataset<Row> cells() {
    return table(Table.CELLS);
  }

  public Dataset<Row> classes() {
    return table(Table.CLASSES);
  }

  /**
   * Each selected site's daily offsets, with their evidence; none without {@code --zdr-offset
   * auto}.
   */
  public Dataset<Row> zdrOffsets() throws IOException {
    String[] files =
        new ZdrFolder(store)
            .offsetFiles().stream()
                .map(file -> StoreQuery.literalPath(file.uri()))
                .toArray(String[]::new);
    StructType columns = StructType.fromDDL(ZdrFolder.OFFSET_COLUMNS);
    Dataset<Row> days =
        files.length == 0
            ? spark.createDataFrame(List.<Row>of(), columns)
            : spark
                .read()
                .schema(columns)
                .option("header", "true")
                .option("escape", "\"")
                .option("mode", "FAILFAST")
                .csv(files);
    return days.where(selectedDays());
  }

  /** By option name, and {@code simulated} for the demo's store. */
  public Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>(manifest.settings());
    if (manifest.simulated()) {
      settings.put("simulated", "true");
    }
    return settings;
  }

  Dataset<Row> table(Table table) {
    return tables.computeIfAbsent(table, unused -> load(table, List.of(table), null));
  }

  /** With the columns of each row's {@link VolumeWeight}. */
  Dataset<Row> withWeights(Table table, Duration maxGap) {
    return load(table, List.of(table), maxGap.toSeconds());
  }

  boolean mayLackProfiles() {
    return manifest.mayLackProfiles();
  }

  /** As {@link #volumes}, but it stops at a file that is missing from any table. */
  Dataset<Row> volumesOfWholeDays() {
    return load(Table.VOLUMES, DayFolder.TABLES, null);
  }

  /**
   * What a reader of class frequencies must be told of a store made with {@code --sweeps storms}.
   */
  public Optional<String> sweepsNote() {
    return Optional.of(
            "The store was made with --sweeps storms, so class frequencies are of storms alone. "
                + "Of other volumes, where sweeps_read is 'lowest', only the lowest sweep was classified.")
        .filter(note -> manifest.settings().containsKey(OptionNames.SWEEPS));
  }

  private Dataset<Row> load(Table table, List<Table> checked, @Nullable Long maxGapSeconds) {
    Dataset<Row> rows =
        StoreSource.load(
            spark,
            new StoreSource.TableRequest(store.root(), table, selection, checked, maxGapSeconds));
    // The scan lists the selected sites and days alone, which leaves only the time of day.
    return table.isPartitioned() && !selection.includesEveryTime()
        ? rows.where(inPeriod(col(SparkSchemas.VOLUME_TIME), col(SparkSchemas.VOLUME_TIME)))
        : rows;
  }

  /** Of rows that span from one time to another. */
  private Column inPeriod(Column first, Column last) {
    return last.geq(timestamp_seconds(lit(selection.from().getEpochSecond())))
        .and(first.leq(timestamp_seconds(lit(selection.to().getEpochSecond()))));
  }

  /** Of a table that Spark reads by itself, with a row for each site and date. */
  private Column selectedDays() {
    Column keep = lit(true);
    Set<String> sites = selection.sites();
    if (sites != null) {
      keep = keep.and(upper(col(SparkSchemas.SITE)).isin(sites.toArray()));
    }
    if (!selection.includesEveryTime()) {
      Column midnight = unix_date(col(SparkSchemas.DATE)).multiply(86_400L);
      keep =
          keep.and(inPeriod(timestamp_seconds(midnight), timestamp_seconds(midnight.plus(86_399L))))
              .and(
                  month(col(SparkSchemas.DATE))
                      .isin(selection.months().stream().map(Month::getValue).toArray()));
    }
    return keep;
  }
}
