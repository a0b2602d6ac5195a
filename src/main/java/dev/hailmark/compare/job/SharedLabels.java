package dev.hailmark.compare.job;

import dev.hailmark.archive.VolumeId;
import dev.hailmark.compare.ComparedGates;
import dev.hailmark.job.Progress;
import dev.hailmark.job.Shared;
import dev.hailmark.labels.LabelCounts;
import dev.hailmark.labels.LabelCounts.LabelFate;
import dev.hailmark.labels.LabelMap;
import dev.hailmark.labels.LabelOwner;
import dev.hailmark.labels.LabelTable;
import dev.hailmark.labels.VolumeLabels;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Locations;
import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import dev.hailmark.text.LeftOut;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The labels of an archive's volumes. The driver reads one file at a time and hands each volume's
 * labels to Spark, which keeps on disk what does not fit. A task fetches only its own.
 *
 * @param files as the user named them
 * @param withoutVolume those that belong to none of the volumes
 */
public record SharedLabels(
    String files, Map<VolumeId, List<Shared<VolumeLabels>>> byVolume, LabelCounts withoutVolume)
    implements Serializable {

  /** Each location is a file or a folder. */
  public static SharedLabels read(
      List<String> locations, LabelMap map, DataFiles storage, ArchivePass archive)
      throws IOException {
    List<VolumeId> volumes = archive.volumes();
    Map<VolumeId, List<Shared<VolumeLabels>>> byVolume = new HashMap<>();
    LeftOut leftOut = new LeftOut();
    long homeless = 0;
    for (String location : locations) {
      for (String file : Locations.dataFiles(location, storage)) {
        ByteSource source = storage.open(file);
        for (Map.Entry<LabelOwner, VolumeLabels> labels :
            LabelTable.read(source, map, leftOut).entrySet()) {
          Optional<VolumeId> owner = labels.getKey().among(volumes, source.name());
          if (owner.isPresent()) {
            byVolume
                .computeIfAbsent(owner.get(), any -> new ArrayList<>())
                .add(Shared.packed(archive.spark(), labels.getValue()));
          } else {
            homeless += labels.getValue().count();
          }
        }
      }
    }
    String files =
        locations.stream().map(Locations::withoutSecret).collect(Collectors.joining(", "));
    LabelCounts withoutVolume = LabelCounts.of(LabelFate.NO_VOLUME, homeless);
    if (byVolume.isEmpty() && homeless == 0) {
      throw new InputException(leftOut.after(files + ": holds no label"));
    }
    leftOut.notes().forEach(note -> archive.progress().notice("Note: " + note));
    if (byVolume.isEmpty()) {
      VolumeId first = volumes.get(0);
      throw new InputException(
          "No label of %s matches a gate. %s One of the volumes is %s at %s."
              .formatted(
                  files,
                  withoutVolume.notes().get(0),
                  Amounts.printable(first.site()),
                  first.time()));
    }
    return new SharedLabels(files, byVolume, withoutVolume);
  }

  public boolean covers(VolumeId id) {
    return byVolume.containsKey(id);
  }

  public VolumeLabels of(VolumeId id) {
    return byVolume.getOrDefault(id, List.of()).stream()
        .map(Shared::copy)
        .reduce(VolumeLabels.NONE, VolumeLabels::plus);
  }

  /** Says which labels found no gate, and stops if none counts. */
  public void account(ComparedGates counted, Progress progress) {
    LabelCounts all = counted.labels().plus(withoutVolume);
    all.requireMatch(files);
    all.notes().forEach(note -> progress.notice("Note: " + note));
    if (counted.gates() == 0) {
      throw new InputException(
          "No labelled gate of " + files + " is within --min-zh and --max-height");
    }
  }
}
