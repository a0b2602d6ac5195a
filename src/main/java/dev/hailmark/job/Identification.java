package dev.hailmark.job;

import dev.hailmark.archive.FileBatch;
import dev.hailmark.archive.IdentifiedPart;
import dev.hailmark.archive.KnownPiece;
import dev.hailmark.archive.PartIdentifier;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.Selection;
import dev.hailmark.archive.VolumeAssembler;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.storage.Parallel;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.write.Catalog;
import dev.hailmark.store.write.Catalog.CataloguedPart;
import dev.hailmark.store.write.DayWork;
import dev.hailmark.store.write.StoredDay;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Turns listed files into the volumes of each day: reads each file's header, joins the pieces of
 * volumes, and applies the selection. {@code classify}, the {@code radar} source and the API all
 * ask here.
 *
 * @param storeRoot whose catalog and rows are consulted; null for none
 * @param remembers whether the catalog is added to
 */
public record Identification(
    Shared<TaskEnvironment> environment,
    Selection selection,
    @Nullable String storeRoot,
    boolean remembers)
    implements Serializable {

  /** For a reader with no store: the copies of each volume, and each file that should be one. */
  public static List<DuplicateResolver> volumes(
      JavaSparkContext spark,
      Shared<TaskEnvironment> environment,
      List<String> inputs,
      Selection selection)
      throws IOException {
    for (String input : inputs) {
      Store.requireNone(input, environment.get().storage());
    }
    List<DuplicateResolver> volumes = new ArrayList<>();
    try (Inventory files = Inventory.take(spark, environment, inputs, selection)) {
      JavaRDD<DayWork> days =
          new Identification(environment, selection, null, /* remembers= */ false).days(files);
      for (DayWork day : Shuffles.collect(days)) {
        day.copies().values().forEach(copies -> volumes.add(new DuplicateResolver(copies)));
        day.listed().stream()
            .filter(
                each ->
                    each.refusal() != null && each.refusal().verdict() != Refusal.Verdict.SKIPPED)
            .forEach(each -> volumes.add(new DuplicateResolver(List.of(each))));
      }
    }
    volumes.sort(Comparator.comparing(DuplicateResolver::first, VolumeFiles.PREFERENCE));
    return volumes;
  }

  JavaRDD<DayWork> days(Inventory files) {
    JavaRDD<CataloguedPart[]> batches = files.keep(files.batches().map(this::identify));
    JavaRDD<IdentifiedPart> pieces =
        batches.flatMap(
            batch ->
                Stream.of(batch)
                    .map(CataloguedPart::finding)
                    .filter(IdentifiedPart::isPiece)
                    .iterator());
    JavaRDD<DayWork> work = batches.flatMap(batch -> place(batch).iterator());
    int tasks = batches.getNumPartitions();
    JavaRDD<DayWork> all = pieces.count() == 0 ? work : work.union(join(pieces, tasks));
    return Shuffles.groups(all, day -> day.day().path(), tasks).map(DayWork::merge);
  }

  private CataloguedPart[] identify(FileBatch batch) throws IOException {
    TaskEnvironment shared = environment.get();
    Store store = storeRoot == null ? null : shared.store(storeRoot);
    Catalog catalog = store == null ? new Catalog() : Catalog.of(store, batch);
    List<CataloguedPart> parts =
        catalog.identify(batch, new PartIdentifier(shared.storage(), shared.recipe().reading()));
    if (store != null && remembers) {
      catalog.save(store, batch);
    }
    return parts.toArray(CataloguedPart[]::new);
  }

  private List<DayWork> place(CataloguedPart[] batch) {
    return DayWork.mergeByDay(
        Stream.of(batch)
            .filter(known -> VolumeFiles.of(known.finding()).isIn(selection))
            .flatMap(known -> DayWork.of(known).stream()));
  }

  /** Each radar's pieces pass through one task in order of time, with those that the store has. */
  private JavaRDD<DayWork> join(JavaRDD<IdentifiedPart> listed, int tasks) {
    JavaRDD<KnownPiece> stored =
        listed
            .flatMap(piece -> SiteDay.around(piece.slot().orElseThrow()).iterator())
            .mapToPair(day -> new Tuple2<>(day.path(), new JavaSerialized<>(day)))
            .reduceByKey((one, same) -> one, tasks)
            .mapPartitions(days -> Parallel.mapLazily(days, day -> storedPieces(day._2().get())))
            .flatMap(List::iterator);
    return listed
        .map(KnownPiece::listed)
        .union(stored)
        .mapToPair(piece -> new Tuple2<>(piece.order(), JavaSerialized.packed(piece)))
        .repartitionAndSortWithinPartitions(
            new NumberedPartitioner<>(
                tasks, String.class, order -> KnownPiece.station(order).hashCode()))
        .map(piece -> piece._2().get())
        .mapPartitions(
            pieces -> new VolumeAssembler(selection, environment.get().storage()).join(pieces))
        .flatMap(volume -> DayWork.of(volume).iterator());
  }

  private List<KnownPiece> storedPieces(SiteDay day) throws IOException {
    return storeRoot == null
        ? List.of()
        : StoredDay.read(environment.get().store(storeRoot), day).withPieces().pieces();
  }
}
