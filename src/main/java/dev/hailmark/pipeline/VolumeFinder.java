package dev.hailmark.pipeline;

import dev.hailmark.archive.ArchiveWalk;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.PartIdentifier;
import dev.hailmark.archive.PartReader;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.Selection;
import dev.hailmark.archive.VolumeAssembler;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.format.Formats;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.SweepCutoff;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.Uris;
import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a single volume in whatever {@code classify} accepts: files, folders, chunks and bundles.
 *
 * @param site chooses among several radars
 * @param time chooses the nearest volume
 */
public record VolumeFinder(
    Storage storage, ReadOptions options, @Nullable String site, @Nullable Instant time) {
  private static final Duration NEAR = Duration.ofMinutes(30);

  /** One of the ways in which {@link Formats} reads a volume. */
  public interface Decoder {
    Volume decode(List<ByteSource> files, ReadOptions options)
        throws IOException, UnreadableException;
  }

  public Volume read(List<String> inputs) throws IOException {
    return read(inputs, (files, asked) -> VolumePipeline.decode(files, asked, SweepCutoff.NONE));
  }

  public Volume read(List<String> inputs, Decoder decoder) throws IOException {
    VolumeFiles chosen = choose(candidates(inputs), String.join(", ", inputs));
    List<ByteSource> files = new PartReader(storage).openAll(chosen.parts());
    try {
      return chosen.judge(decoder.decode(files, options));
    } catch (UnreadableException e) {
      throw new InputException(Uris.display(chosen.source()) + ": " + e.getMessage(), e);
    }
  }

  private List<VolumeFiles> candidates(List<String> inputs) throws IOException {
    Selection ofSite = site == null ? Selection.ALL : Selection.ALL.onlySites(List.of(site));
    Selection selection =
        time == null ? ofSite : ofSite.notBefore(time.minus(NEAR)).notAfter(time.plus(NEAR));
    List<Part> parts =
        ArchiveWalk.of(selection, options).all(inputs, storage).stream()
            .flatMap(batch -> PartIdentifier.parts(batch.files()).stream())
            .toList();
    return new VolumeAssembler(selection, storage)
        .assemble(
            new PartIdentifier(storage, options)
                .identifyAll(parts).stream().flatMap(List::stream).toList());
  }

  private VolumeFiles choose(List<VolumeFiles> candidates, String where) {
    List<VolumeFiles> volumes = candidates.stream().filter(each -> each.refusal() == null).toList();
    if (volumes.isEmpty()) {
      throw new InputException(whyNone(candidates, where));
    }
    List<VolumeId> slots = volumes.stream().map(VolumeFiles::id).distinct().toList();
    List<String> sites = slots.stream().map(VolumeId::site).distinct().sorted().toList();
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
      List<Instant> times = slots.stream().map(VolumeId::time).sorted().toList();
      throw new InputException(
          "%s holds %s, from %s to %s; choose one with --time"
              .formatted(
                  where,
                  Amounts.count(times.size(), "volume"),
                  times.get(0),
                  times.get(times.size() - 1)));
    }
    Instant wanted = Objects.requireNonNullElse(time, slots.get(0).time());
    return volumes.stream()
        .min(
            Comparator.comparing(
                    (VolumeFiles each) -> Duration.between(each.id().time(), wanted).abs())
                .thenComparing(VolumeFiles.PREFERENCE))
        .orElseThrow();
  }

  private String whyNone(List<VolumeFiles> refused, String where) {
    String none =
        "No radar volume"
            + (site == null ? "" : " of " + site)
            + (time == null ? "" : " within " + NEAR.toMinutes() + " minutes of " + time)
            + " in "
            + where;
    if (refused.isEmpty()) {
      return none;
    }
    VolumeFiles first = refused.get(0);
    Refusal refusal = Objects.requireNonNull(first.refusal());
    String reason = Uris.display(first.source()) + ": " + refusal.reason();
    return refused.size() == 1 && site == null && time == null ? reason : none + ". " + reason;
  }
}
