package dev.hailmark.store.write;

import dev.hailmark.archive.IdentifiedPart;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.VolumeAssembler;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.format.pieces.SweepSet;
import dev.hailmark.store.SiteDay;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a listing found for one day.
 *
 * @param elsewhere volumes of other days, some of whose sweeps have a row here
 * @param linked other days, which have a row with sweeps of a volume that is listed here
 * @param departed URIs of parts that may have a row here, but now belong to another day
 * @param misdated parts whose header gives another day. If one is unchanged, a volume that it has
 *     here was dated wrongly by an earlier reader.
 */
public record DayWork(
    SiteDay day,
    List<VolumeFiles> listed,
    List<VolumeFiles> elsewhere,
    Set<SiteDay> linked,
    Set<String> departed,
    Set<Part> misdated)
    implements Serializable {

  public static DayWork of(SiteDay day, List<VolumeFiles> listed) {
    return new DayWork(day, listed, List.of(), Set.of(), Set.of(), Set.of());
  }

  /** The work that a volume of pieces gives its own day, and any other that has a row of it. */
  public static List<DayWork> of(VolumeAssembler.JoinedVolume volume) {
    List<VolumeFiles> files = List.of(volume.files());
    SiteDay home = SiteDay.of(volume.files().id());
    Set<SiteDay> others =
        volume.rows().stream()
            .map(SiteDay::of)
            .filter(day -> !day.equals(home))
            .collect(Collectors.toSet());
    return Stream.concat(
            Stream.of(new DayWork(home, files, List.of(), others, Set.of(), Set.of())),
            others.stream()
                .map(day -> new DayWork(day, List.of(), files, Set.of(home), Set.of(), Set.of())))
        .toList();
  }

  /** The work that any file gives by itself. A piece has yet to be joined with others. */
  public static List<DayWork> of(Catalog.CataloguedPart known) {
    VolumeFiles files = VolumeFiles.of(known.finding());
    SiteDay home = SiteDay.of(files.slot());
    if (!known.finding().isSettled()) {
      // Nothing says that it has left the day in which it was last seen.
      Stream<SiteDay> seen = known.days().stream().filter(day -> !day.isUnknown());
      return List.of(
          of(seen.max(Comparator.comparing(SiteDay::date)).orElse(home), List.of(files)));
    }
    Part part = known.finding().part();
    List<DayWork> work = new ArrayList<>();
    if (!known.finding().isPiece()) {
      work.add(of(home, List.of(files)));
    }
    for (SiteDay day : known.days()) {
      if (!day.equals(home) || !part.members().isEmpty()) {
        Set<Part> misdated =
            known.finding().header() == null || day.equals(home) ? Set.of() : Set.of(part);
        work.add(new DayWork(day, List.of(), List.of(), Set.of(), part.uris(), misdated));
      }
    }
    return work;
  }

  public static List<DayWork> mergeByDay(Stream<DayWork> work) {
    return work.collect(Collectors.groupingBy(DayWork::day)).values().stream()
        .map(DayWork::merge)
        .toList();
  }

  public static DayWork merge(List<DayWork> ofOneDay) {
    return new DayWork(
        ofOneDay.get(0).day(),
        ofOneDay.stream()
            .flatMap(work -> work.listed().stream())
            .sorted(VolumeFiles.PREFERENCE)
            .toList(),
        ofOneDay.stream().flatMap(work -> work.elsewhere().stream()).toList(),
        ofOneDay.stream().flatMap(work -> work.linked().stream()).collect(Collectors.toSet()),
        ofOneDay.stream().flatMap(work -> work.departed().stream()).collect(Collectors.toSet()),
        ofOneDay.stream().flatMap(work -> work.misdated().stream()).collect(Collectors.toSet()));
  }

  /** The files that may be a volume, by its time. Its copies are in order of preference. */
  public SortedMap<Instant, List<VolumeFiles>> copies() {
    return listed.stream()
        .filter(files -> files.refusal() == null)
        .collect(
            Collectors.groupingBy(files -> files.id().time(), TreeMap::new, Collectors.toList()));
  }

  /** Those of every listed volume that concerns the day. */
  public SweepSet sweeps() {
    return IdentifiedPart.sweeps(
        Stream.concat(listed.stream(), elsewhere.stream())
            .flatMap(files -> files.pieces().stream())
            .toList());
  }

  /** The likeliest copy of each volume, in order of time. */
  public List<VolumeFiles> volumes() {
    return copies().values().stream().map(copies -> copies.get(0)).toList();
  }
}
