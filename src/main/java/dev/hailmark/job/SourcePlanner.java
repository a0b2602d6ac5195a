package dev.hailmark.job;

import dev.hailmark.archive.Batch;
import dev.hailmark.archive.Candidate;
import dev.hailmark.archive.Finding;
import dev.hailmark.archive.Identifier;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.Selection;
import dev.hailmark.archive.Slot;
import dev.hailmark.archive.Walk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.connector.read.InputPartition;

/**
 * Plans the {@code radar} source. Spark keeps a source's partitions on the driver, so this does
 * too.
 */
final class SourcePlanner {
  /**
   * The files that offer one volume, best first; or one file that should be a volume and is not.
   */
  record Offers(List<Candidate> candidates) implements InputPartition {}

  private SourcePlanner() {}

  static List<Offers> plan(
      JavaSparkContext spark,
      Broadcast<Sealed<Environment>> environment,
      List<String> inputs,
      Selection selection)
      throws IOException {
    List<Finding> findings = identify(spark, environment, inputs, selection);
    List<Candidate> candidates = new ArrayList<>();
    findings.stream()
        .filter(finding -> !finding.isPiece())
        .forEach(whole -> candidates.add(Candidate.of(List.of(whole))));
    findings.stream()
        .filter(Finding::isPiece)
        .sorted(Candidate.PIECE_ORDER)
        .collect(Collectors.groupingBy(piece -> piece.slot().orElseThrow().site()))
        .values()
        .forEach(
            ofSite ->
                Candidate.assemble(ofSite.iterator(), piece -> piece)
                    .forEachRemaining(pieces -> candidates.add(Candidate.of(pieces))));
    candidates.removeIf(candidate -> !candidate.isIn(selection));
    candidates.sort(Candidate.PREFERENCE);
    List<Offers> offers = new ArrayList<>();
    Map<Slot, List<Candidate>> bySlot = new LinkedHashMap<>();
    for (Candidate candidate : candidates) {
      if (candidate.refusal() == null) {
        bySlot.computeIfAbsent(candidate.slot(), slot -> new ArrayList<>()).add(candidate);
      } else if (candidate.refusal().verdict() != Refusal.Verdict.SKIPPED) {
        offers.add(new Offers(List.of(candidate)));
      }
    }
    bySlot.values().forEach(ofSlot -> offers.add(new Offers(ofSlot)));
    return offers;
  }

  private static List<Finding> identify(
      JavaSparkContext spark,
      Broadcast<Sealed<Environment>> environment,
      List<String> inputs,
      Selection selection)
      throws IOException {
    Environment shared = environment.value().get();
    Walk walk = shared.recipe().walk(selection);
    List<Sealed<Batch>> batches =
        walk.all(inputs, shared.storage()).stream()
            .collect(Collectors.toMap(Batch::key, batch -> batch, Batch::merge))
            .values()
            .stream()
            .map(Sealed::new)
            .toList();
    return spark
        .parallelize(batches, Inventory.tasks(spark, batches.size(), batches.size() / 16))
        .map(
            batch -> {
              Environment here = environment.value().get();
              return new Sealed<>(
                  new Identifier(here.storage(), here.recipe().reading())
                      .identifyAll(Identifier.parts(batch.get().files())).stream()
                          .flatMap(List::stream)
                          .toArray(Finding[]::new));
            })
        .collect()
        .stream()
        .flatMap(found -> List.of(found.get()).stream())
        .toList();
  }
}
