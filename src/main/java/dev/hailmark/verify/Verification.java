package dev.hailmark.verify;

import dev.hailmark.text.Rows;
import dev.hailmark.verify.scores.Scores;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * What a check against reports found.
 *
 * @param matches a row for each report that counts and for each false alarm, in order of time
 * @param tables of scores with intervals, by the names in {@link SkillTables}
 * @param notes what a reader must know to trust the scores
 */
public record Verification(
    Scores scores, Dataset<Row> matches, Map<String, Rows> tables, List<String> notes) {}
