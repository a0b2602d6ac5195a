package dev.hailmark.job.query;

import dev.hailmark.archive.Selection;
import dev.hailmark.product.CellGrid;
import dev.hailmark.storage.Listing;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.Store;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Runs users' SQL over a store, or over any folder of Parquet tables such as a climatology. */
public final class StoreQuery {
  private static final String ZDR_OFFSETS = "zdr_offsets";
  private static final String FOOTPRINTS = "footprints";

  /** Statements that can need no table which they do not name. */
  private static final Pattern PLAIN_QUERY =
      Pattern.compile("(?is)(\\s|--[^\\n]*+|/\\*.*?\\*/)*+(select|with|\\()(?!.*\\binsert\\b).*");

  /** A row for each run of cells that a volume observed, with the runs' outer edges. */
  private static final String FOOTPRINTS_VIEW =
      """
      SELECT site, date, volume_time,
        (2 * int(run[0]) + 1 - %2$d) / %3$d AS lat,
        (2 * int(run[1]) + 1 - %1$d) / %3$d AS first_lon,
        (2 * int(run[2]) + 1 - %1$d) / %3$d AS last_lon
      FROM (SELECT *, split(explode_run, ':') AS run
            FROM volumes LATERAL VIEW explode(split(nullif(footprint, ''), ' ')) AS explode_run)"""
          .formatted(CellGrid.COLUMNS, CellGrid.COLUMNS / 2, 2 * CellGrid.CELLS_PER_DEGREE);

  private StoreQuery() {}

  public static Dataset<Row> run(
      SparkSession spark,
      String location,
      Selection selection,
      Duration maxGap,
      String query,
      Consumer<String> notes)
      throws IOException {
    Store store = StoreTables.store(spark, location);
    if (Manifest.find(store).isPresent() || !registerFolders(spark, store, selection, query)) {
      registerStore(spark, store, selection, maxGap, query, notes);
    }
    return spark.sql(query);
  }

  private static void registerStore(
      SparkSession spark,
      Store store,
      Selection selection,
      Duration maxGap,
      String query,
      Consumer<String> notes)
      throws IOException {
    StoreTables tables = new StoreTables(spark, store, selection);
    boolean ofProfiles =
        Stream.of(
                Table.CLASS_PROFILES.sqlName(),
                Table.MOMENT_HISTOGRAMS.sqlName(),
                WeightedViews.CLASSES,
                WeightedViews.MOMENTS)
            .anyMatch(name -> mentions(query, name));
    if (ofProfiles
        || mentions(query, Table.CLASS_COUNTS.sqlName())
        || mentions(query, "(from|join)\\s+" + Table.GATES.sqlName())) {
      tables.sweepsNote().ifPresent(notes);
    }
    boolean everything = !PLAIN_QUERY.matcher(query).matches();
    if (everything || ofProfiles) {
      WeightedViews views = new WeightedViews(tables, maxGap);
      views.classes().createOrReplaceTempView(WeightedViews.CLASSES);
      views.moments().createOrReplaceTempView(WeightedViews.MOMENTS);
      views.lackingNote().filter(note -> ofProfiles).ifPresent(notes);
    }
    boolean footprints = everything || mentions(query, FOOTPRINTS);
    for (Table table : Table.values()) {
      if (everything
          || mentions(query, table.sqlName())
          || (footprints && table == Table.VOLUMES)) {
        tables.table(table).createOrReplaceTempView(table.sqlName());
      }
    }
    if (everything || mentions(query, ZDR_OFFSETS)) {
      tables.zdrOffsets().createOrReplaceTempView(ZDR_OFFSETS);
    }
    if (footprints) {
      spark.sql(FOOTPRINTS_VIEW).createOrReplaceTempView(FOOTPRINTS);
    }
  }

  /** Spark takes every path for a glob. */
  static String literalPath(String uri) {
    return uri.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }

  /** Returns whether the location has any folder of Parquet files. */
  private static boolean registerFolders(
      SparkSession spark, Store store, Selection selection, String query) throws IOException {
    boolean found = false;
    for (String folder : store.storage().listIfPresent(store.root()).folders()) {
      String name = Uris.name(folder);
      Listing content =
          name.matches("[a-z]\\w*")
              ? store.storage().list(folder)
              : new Listing(List.of(), List.of());
      if (content.files().stream().anyMatch(file -> file.name().endsWith(".parquet"))) {
        found = true;
        if (mentions(query, name) || !PLAIN_QUERY.matcher(query).matches()) {
          spark.read().parquet(literalPath(folder)).createOrReplaceTempView(name);
        }
      }
    }
    if (found && !selection.equals(Selection.ALL)) {
      throw new InputException(
          store + " is not a store, so --sites, --from, --to and --months do not apply; use WHERE");
    }
    return found;
  }

  private static boolean mentions(String query, String wordPattern) {
    return Pattern.compile("(?i)\\b" + wordPattern + "\\b").matcher(query).find();
  }
}
