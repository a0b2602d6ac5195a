package dev.hailmark.cli;

import dev.hailmark.archive.Candidate;
import dev.hailmark.archive.Finding;
import dev.hailmark.archive.Identifier;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.PartReader;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.Selection;
import dev.hailmark.archive.Slot;
import dev.hailmark.archive.Storage;
import dev.hailmark.archive.Uris;
import dev.hailmark.archive.Walk;
import dev.hailmark.format.Formats;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.io.ByteSource;
import dev.hailmark.io.InputException;
import dev.hailmark.radar.Volume;
import dev.hailmark.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a single volume in whatever {@code classify} accepts: files, folders, chunks and bundles.
 *
 * @param site chooses among several radars
 * @param time chooses the nearest volume
 */
record OneVolume(
    Storage storage, ReadOptions options, @Nullable String site, @Nullable Instant time) {
  private static final Duration NEAR = Duration.ofMinutes(30);

  /** One of the ways in which {@link Formats} reads a volume. */
  interface Decoder {
    Volume decode(List<ByteSource> files, ReadOptions options)
        throws IOException, UnreadableException;
  }

  Volume read(List<String> inputs) throws IOException {
    return read(inputs, Formats::read);
  }

  Volume read(List<String> inputs, Decoder decoder) throws IOException {
    Candidate chosen = choose(candidates(inputs), String.join(", ", inputs));
    PartReader reader = new PartReader(storage);
    List<ByteSource> files = new ArrayList<>();
    for (Part part : chosen.parts()) {
      files.add(reader.open(part));
    }
    try {
      return decoder.decode(files, options);
    } catch (UnreadableException e) {
      throw new InputException(Uris.display(chosen.source()) + ": " + e.getMessage(), e);
    }
  }

  private List<Candidate> candidates(List<String> inputs) throws IOException {
    Selection ofSite = site == null ? Selection.ALL : Selection.ALL.onlySites(List.of(site));
    Selection selection =
        time == null ? ofSite : ofSite.notBefore(time.minus(NEAR)).notAfter(time.plus(NEAR));
    List<Part> parts =
        Identifier.parts(
            new Walk(
                    options.siteId() == null ? selection : selection.anySite(), Store.MANIFEST_NAME)
                .all(inputs, storage).stream()
                    .flatMap(batch -> batch.files().stream())
                    .distinct()
                    .toList());
    List<Candidate> candidates = new ArrayList<>();
    Map<String, List<Finding>> piecesBySite = new TreeMap<>();
    for (List<Finding> findings : new Identifier(storage, options).guessAll(parts)) {
      for (Finding finding : findings) {
        if (finding.isPiece()) {
          piecesBySite.computeIfAbsent(finding.station(), key -> new ArrayList<>()).add(finding);
        } else {
          candidates.add(Candidate.of(List.of(finding)));
        }
      }
    }
    for (List<Finding> pieces : piecesBySite.values()) {
      Candidate.assemble(pieces.stream().sorted(Candidate.PIECE_ORDER).iterator(), piece -> piece)
          .forEachRemaining(volume -> candidates.add(Candidate.of(volume)));
    }
    return candidates.stream().filter(candidate -> candidate.isIn(selection)).toList();
  }

  private Candidate choose(List<Candidate> candidates, String where) {
    List<Candidate> volumes = candidates.stream().filter(each -> each.refusal() == null).toList();
    if (volumes.isEmpty()) {
      throw new InputException(whyNone(candidates, where));
    }
    List<Slot> slots = volumes.stream().map(OneVolume::slot).distinct().toList();
    List<String> sites = slots.stream().map(Slot::site).distinct().sorted().toList();
    if (sites.size() > 1) {
      String some = sites.stream().limit(5).collect(Collectors.joining(", "));
      throw new InputException(
          where
              + " holds "
              + sites.size()
              + " radars, among them "
              + some
              + "; choose one with --site");
    }
    if (time == null && slots.size() > 1) {
      List<Instant> times = slots.stream().map(Slot::time).sorted().toList();
      throw new InputException(
          "%s holds %s, from %s to %s; choose one with --time"
              .formatted(
                  where,
                  Words.count(times.size(), "volume"),
                  times.get(0),
                  times.get(times.size() - 1)));
    }
    Instant wanted = Objects.requireNonNullElse(time, slots.get(0).time());
    return volumes.stream()
        .min(
            Comparator.comparing(
                    (Candidate each) -> Duration.between(slot(each).time(), wanted).abs())
                .thenComparing(Candidate.PREFERENCE))
        .orElseThrow();
  }

  private String whyNone(List<Candidate> refused, String where) {
    String none =
        "No radar volume"
            + (site == null ? "" : " of " + site)
            + (time == null ? "" : " within " + NEAR.toMinutes() + " minutes of " + time)
            + " in "
            + where;
    if (refused.isEmpty()) {
      return none;
    }
    Candidate first = refused.get(0);
    Refusal refusal = Objects.requireNonNull(first.refusal());
    String reason = Uris.display(first.source()) + ": " + refusal.reason();
    return refused.size() == 1 && site == null && time == null ? reason : none + ". " + reason;
  }

  private static Slot slot(Candidate volume) {
    return Objects.requireNonNull(volume.slot());
  }
}
