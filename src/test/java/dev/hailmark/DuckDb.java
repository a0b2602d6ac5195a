package dev.hailmark;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;

/** A Parquet reader that shares no code with the store. */
public final class DuckDb {
  public static final List<String> TABLES =
      List.of(
          "gates",
          "volumes",
          "class_counts",
          "class_profiles",
          "moment_histograms",
          "cells",
          "classes");

  private static Connection connection;

  private DuckDb() {}

  /** The expression that users write to read a table. */
  public static String table(Path store, String name) {
    return "read_parquet('"
        + store.resolve(name).toString().replace("'", "''")
        + "/**/*.parquet', hive_partitioning = true)";
  }

  /** Each row as its values with commas between; NULL is empty. */
  public static synchronized List<String> query(String sql) throws SQLException {
    try (Statement statement = connection().createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner(",");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getObject(column) == null ? "" : result.getString(column));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  /** For each table its row count and a sum of row hashes, equal only for the same rows. */
  public static Map<String, String> contents(Path store) throws SQLException {
    Map<String, String> contents = new LinkedHashMap<>();
    for (String name : TABLES) {
      contents.put(
          name, query("SELECT count(*), sum(hash(t)) FROM " + table(store, name) + " t").get(0));
    }
    return contents;
  }

  /** Starting it costs more than most queries. It must not remember files, which tests rewrite. */
  private static Connection connection() throws SQLException {
    if (connection == null) {
      Properties settings = new Properties();
      settings.setProperty("autoinstall_known_extensions", "false");
      settings.setProperty("autoload_known_extensions", "false");
      settings.setProperty("enable_external_file_cache", "false");
      connection = DriverManager.getConnection("jdbc:duckdb:", settings);
    }
    return connection;
  }
}
