package dev.hailmark.job;

import com.google.common.collect.Lists;
import dev.hailmark.SweepFiles;
import dev.hailmark.SweepFiles.MadeUpSweep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;

/**
 * Four cycles of a radar around midnight, whose files come, go and are spoiled at random. Each
 * method that changes it returns what it did.
 */
final class MadeUpArchive {
  enum Layout {
    WHOLE_VOLUMES(4, 20, 300),
    /** A file for each sweep, which arrive in any order. */
    SWEEPS(1, 20, 300),
    TWO_HALVES(2, 20, 300),
    /** With no rest between cycles, only files that arrive in order tell where one ends. */
    SWEEPS_WITHOUT_REST(1, 45, 180);

    private final int sweepsInAFile;
    private final int sweepS;
    private final int periodS;

    Layout(int sweepsInAFile, int sweepS, int periodS) {
      this.sweepsInAFile = sweepsInAFile;
      this.sweepS = sweepS;
      this.periodS = periodS;
    }
  }

  private static final Instant MIDNIGHT = Instant.parse("2021-06-01T00:00:00Z");

  private final Layout layout;
  private final Path folder;
  private final Random random;
  private final List<List<MadeUpSweep>> cycles = new ArrayList<>();
  private final List<List<MadeUpSweep>> toCome = new ArrayList<>();
  private final List<List<MadeUpSweep>> sound = new ArrayList<>();
  private final List<List<MadeUpSweep>> harmed = new ArrayList<>();
  private int moves;
  private int writes;

  MadeUpArchive(Layout layout, Path folder, Random random) {
    this.layout = layout;
    this.folder = folder;
    this.random = random;
    Instant first =
        MIDNIGHT.minusSeconds(layout.periodS + 5L + (long) layout.sweepS * random.nextInt(3));
    for (int cycle = 0; cycle < 4; cycle++) {
      cycles.add(
          SweepFiles.cycle(
              first.plusSeconds((long) layout.periodS * cycle),
              layout.sweepS,
              20 + 2 * cycle,
              0.5,
              1.5,
              3,
              6));
      toCome.addAll(Lists.partition(cycles.get(cycle), layout.sweepsInAFile));
    }
    if (isInOrder()) {
      toCome.subList(0, random.nextInt(4)).clear();
    } else {
      Collections.shuffle(toCome, random);
    }
  }

  Path root() {
    return folder.resolve("archive-" + moves);
  }

  List<List<MadeUpSweep>> cycles() {
    return cycles;
  }

  MadeUpSweep sweepOf(float zhDbz) {
    return cycles.stream()
        .flatMap(List::stream)
        .filter(sweep -> sweep.zhDbz() == zhDbz)
        .findAny()
        .orElseThrow();
  }

  Set<MadeUpSweep> soundSweeps() {
    return sound.stream().flatMap(List::stream).collect(Collectors.toSet());
  }

  /** The sweeps of those volumes that do not join two cycles, as a run of very few files may. */
  Set<MadeUpSweep> ofOneCycleEach(Collection<Set<MadeUpSweep>> volumes) {
    return volumes.stream()
        .filter(volume -> cycles.stream().anyMatch(cycle -> cycle.containsAll(volume)))
        .flatMap(Set::stream)
        .collect(Collectors.toSet());
  }

  String arrive() throws IOException {
    List<List<MadeUpSweep>> now =
        toCome.subList(0, Math.min(toCome.size(), 1 + random.nextInt(8 / layout.sweepsInAFile)));
    for (List<MadeUpSweep> file : now) {
      write(file);
    }
    String story = "arrive " + now.stream().map(file -> path(file).getFileName()).toList();
    now.clear();
    return story;
  }

  String move() throws IOException {
    Path old = root();
    moves++;
    if (random.nextBoolean()) {
      Files.move(old, root());
      return "move";
    }
    FileUtils.copyDirectory(old.toFile(), root().toFile(), false);
    return "copy, and use the copy";
  }

  String delete(Set<MadeUpSweep> stored) throws IOException {
    Optional<Path> file = harm(isInOrder() ? stored::containsAll : any -> true);
    if (file.isPresent()) {
      Files.delete(file.get());
    }
    return "delete " + file.map(Path::getFileName);
  }

  /** What is left of a file that is cut off before it is stored would be the best of it. */
  String spoil(Set<MadeUpSweep> stored) throws IOException {
    Spoil spoil = List.of(Spoil.values()).get(random.nextInt(Spoil.values().length));
    Optional<Path> file =
        harm(isInOrder() || spoil == Spoil.CUT_OFF ? stored::containsAll : any -> true);
    if (file.isPresent()) {
      spoil.apply(file.get());
    }
    return spoil + " " + file.map(Path::getFileName);
  }

  String touch() throws IOException {
    return sound.isEmpty()
        ? ""
        : "touch " + write(sound.remove(random.nextInt(sound.size()))).getFileName();
  }

  String restore() throws IOException {
    return harmed.isEmpty()
        ? ""
        : "restore " + write(harmed.remove(random.nextInt(harmed.size()))).getFileName();
  }

  /** Some of the sound files. */
  Map<Path, List<MadeUpSweep>> batch() {
    Map<Path, List<MadeUpSweep>> files = new TreeMap<>();
    sound.sort(Comparator.comparing(file -> file.get(0).start()));
    int from = random.nextInt(sound.size() + 1);
    for (List<MadeUpSweep> file : isInOrder() ? sound.subList(from / 2, from) : sound) {
      if (isInOrder() || random.nextBoolean()) {
        files.put(path(file), file);
      }
    }
    return files;
  }

  /**
   * Another archive, of just these sweeps. Its names tell their cycle, as those of MeteoSwiss do.
   */
  Path writeOnly(Set<MadeUpSweep> sweeps) throws IOException {
    Path best = folder.resolve("best");
    for (List<MadeUpSweep> cycle : cycles) {
      for (List<MadeUpSweep> file : Lists.partition(cycle, layout.sweepsInAFile)) {
        if (sweeps.containsAll(file)) {
          String start =
              DateTimeFormatter.ofPattern("uuDDDHHmm")
                  .format(cycle.get(0).start().atOffset(ZoneOffset.UTC));
          SweepFiles.write(
              best.resolve("MLL%s0U.00%d.nc".formatted(start, cycle.indexOf(file.get(0)))), file);
        }
      }
    }
    return best;
  }

  @Override
  public String toString() {
    return layout + " from " + cycles.get(0).get(0).start();
  }

  private Optional<Path> harm(Predicate<List<MadeUpSweep>> allowed) {
    List<List<MadeUpSweep>> files = sound.stream().filter(allowed).toList();
    if (files.isEmpty()) {
      return Optional.empty();
    }
    List<MadeUpSweep> file = files.get(random.nextInt(files.size()));
    sound.remove(file);
    harmed.add(file);
    return Optional.of(path(file));
  }

  private Path write(List<MadeUpSweep> file) throws IOException {
    sound.add(file);
    return Files.setLastModifiedTime(
        SweepFiles.write(path(file), file), FileTime.from(MIDNIGHT.plusSeconds(60L * writes++)));
  }

  private Path path(List<MadeUpSweep> file) {
    return root().resolve(SweepFiles.name(file.get(0)));
  }

  boolean isInOrder() {
    return layout == Layout.SWEEPS_WITHOUT_REST;
  }
}
