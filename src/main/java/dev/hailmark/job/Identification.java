package dev.hailmark.job;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import dev.hailmark.archive.Batch;
import dev.hailmark.archive.Candidate;
import dev.hailmark.archive.Finding;
import dev.hailmark.archive.Identifier;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.Selection;
import dev.hailmark.store.Catalog;
import dev.hailmark.store.Catalog.Known;
import dev.hailmark.store.Store;
import dev.hailmark.store.Unit;
import dev.hailmark.store.UnitWork;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Turns listed files into the work of each unit: finds out what each file is, joins the pieces of
 * volumes, and applies the selection.
 */
record Identification(
    Broadcast<Sealed<Environment>> environment,
    String storeRoot,
    Selection selection,
    Effort effort)
    implements Serializable {

  /** How far to go for a file that the store's catalog does not know. */
  enum Effort {
    /** Read its header, and note the result in the catalog. */
    PROBE,
    /** Believe its name if that tells enough, and write nothing. */
    GUESS,
    /** As {@link #GUESS}, for a store whose catalog is about to be deleted. */
    GUESS_AFRESH
  }

  JavaRDD<Known> identify(JavaRDD<Batch> batches) {
    return batches.flatMap(batch -> identify(batch).iterator());
  }

  JavaRDD<UnitWork> group(JavaRDD<Known> findings) {
    int tasks = findings.getNumPartitions();
    JavaRDD<List<Known>> spread =
        findings
            .filter(known -> known.finding().isPiece())
            .mapToPair(known -> new Tuple2<>(known.finding(), known.units()))
            .repartitionAndSortWithinPartitions(new BySite(tasks), new BySiteThenTime())
            .map(piece -> new Known(piece._1(), piece._2()))
            .mapPartitions(Identification::assemble);
    return findings
        .filter(known -> !known.finding().isPiece())
        .map(known -> List.of(known))
        .union(spread)
        .flatMap(volume -> place(volume).iterator())
        .keyBy(UnitWork::unit)
        .reduceByKey(new ByUnit(tasks), UnitWork::merge)
        .values();
  }

  private List<Known> identify(Batch batch) throws IOException {
    Environment shared = environment.value().get();
    Catalog catalog = new Catalog(new Store(shared.storage(), storeRoot), batch);
    if (effort != Effort.GUESS_AFRESH) {
      catalog.load();
    }
    List<Part> parts = Identifier.parts(batch.files());
    List<Part> unknown = parts.stream().filter(part -> !catalog.knows(part)).toList();
    Identifier identifier = new Identifier(shared.storage(), shared.recipe().reading());
    Iterator<List<Finding>> found =
        (effort == Effort.PROBE ? identifier.identifyAll(unknown) : identifier.guessAll(unknown))
            .iterator();
    unknown.forEach(part -> catalog.note(part, found.next()));
    if (effort == Effort.PROBE) {
      catalog.save();
    }
    return parts.stream().flatMap(part -> catalog.findings(part).stream()).toList();
  }

  /** The work that one volume gives its own unit, and any unit that its files were once in. */
  private List<UnitWork> place(List<Known> volume) {
    Candidate candidate = Candidate.of(volume.stream().map(Known::finding).toList());
    if (!candidate.isIn(selection)) {
      return List.of();
    }
    List<UnitWork> work = new ArrayList<>();
    Unit home = Unit.of(candidate.slot(), candidate.parts().get(0));
    work.add(new UnitWork(home, List.of(candidate), Set.of()));
    for (Known known : volume) {
      Part part = known.finding().part();
      for (Unit unit : known.units()) {
        if (!unit.equals(home) || !part.members().isEmpty()) {
          work.add(
              new UnitWork(
                  unit, List.of(), new HashSet<>(List.of(part.uri(), part.files().get(0).uri()))));
        }
      }
    }
    return work;
  }

  private static Iterator<List<Known>> assemble(Iterator<Known> bySiteThenTime) {
    PeekingIterator<Known> pieces = Iterators.peekingIterator(bySiteThenTime);
    return Iterators.concat(
        new AbstractIterator<Iterator<List<Known>>>() {
          @Override
          protected @Nullable Iterator<List<Known>> computeNext() {
            return pieces.hasNext()
                ? Candidate.assemble(ofOneSite(pieces), Known::finding)
                : endOfData();
          }
        });
  }

  private static Iterator<Known> ofOneSite(PeekingIterator<Known> pieces) {
    String site = pieces.peek().finding().station();
    return new AbstractIterator<>() {
      @Override
      protected @Nullable Known computeNext() {
        return pieces.hasNext() && pieces.peek().finding().station().equals(site)
            ? pieces.next()
            : endOfData();
      }
    };
  }

  private static final class BySiteThenTime implements Comparator<Finding>, Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public int compare(Finding first, Finding second) {
      int bySite = first.station().compareTo(second.station());
      return bySite != 0 ? bySite : Candidate.PIECE_ORDER.compare(first, second);
    }
  }

  private static final class BySite extends Partitioner {
    private static final long serialVersionUID = 1L;
    private final int tasks;

    BySite(int tasks) {
      this.tasks = tasks;
    }

    @Override
    public int numPartitions() {
      return tasks;
    }

    @Override
    public int getPartition(Object piece) {
      return Math.floorMod(((Finding) piece).station().hashCode(), tasks);
    }
  }
}
