package dev.hailmark.store.write;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.google.common.collect.Streams;
import dev.hailmark.archive.FileBatch;
import dev.hailmark.archive.IdentifiedPart;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.PartIdentifier;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.format.Formats;
import dev.hailmark.storage.Json;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.VolumeRow;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what the files of one {@link FileBatch} are, so that a rerun need not open any of them.
 */
public final class Catalog {
  /**
   * A finding, and every day in which its part may have a row.
   *
   * @param days more than one if the file changed to another site or day
   */
  public record CataloguedPart(IdentifiedPart finding, Set<SiteDay> days) implements Serializable {
    /** Format 1 noted no days. */
    @JsonCreator
    static CataloguedPart read(
        @JsonProperty("finding") IdentifiedPart finding,
        @JsonProperty("days") @Nullable Set<SiteDay> days) {
      return new CataloguedPart(
          finding, days == null ? Set.of(SiteDay.of(finding.slot().orElse(null))) : days);
    }
  }

  /**
   * What one listed part gave: itself, or its members.
   *
   * @param pastFirstTar false in entries of release 0.2.0, which stopped at a tar's first end
   */
  record CatalogEntry(
      Part part, List<CataloguedPart> findings, int readerVersion, boolean pastFirstTar) {}

  private final Map<String, CatalogEntry> entries = new TreeMap<>();
  private boolean changed;

  /** What earlier runs noted. A damaged file only means looking at the batch again. */
  public static Catalog of(Store store, FileBatch batch) throws IOException {
    Catalog catalog = new Catalog();
    for (CatalogEntry entry :
        store
            .storage()
            .readIfPresent(uri(store, batch))
            .flatMap(packed -> Json.readPacked(packed, CatalogEntry[].class))
            .orElse(new CatalogEntry[0])) {
      catalog.entries.put(entry.part().uri(), entry);
    }
    return catalog;
  }

  /** What each file of the batch is. Only those that are new or changed are opened. */
  public List<CataloguedPart> identify(FileBatch batch, PartIdentifier identifier)
      throws IOException {
    List<Part> parts = PartIdentifier.parts(batch.files());
    List<Part> unknown = parts.stream().filter(part -> !knows(part)).toList();
    Streams.forEachPair(unknown.stream(), identifier.identifyAll(unknown).stream(), this::note);
    return parts.stream().flatMap(part -> findings(part.uri()).stream()).toList();
  }

  public void save(Store store, FileBatch batch) throws IOException {
    if (changed) {
      store.storage().put(uri(store, batch), Json.writePacked(entries.values()));
    }
  }

  /** For each row, the files that it was made of, as far as they were not noted anew since. */
  public static Map<VolumeRow, List<IdentifiedPart>> recall(Store store, List<VolumeRow> rows)
      throws IOException {
    Map<String, Catalog> catalogs = new HashMap<>();
    Map<VolumeRow, List<IdentifiedPart>> recalled = new HashMap<>();
    for (VolumeRow row : rows) {
      List<Part> spread = row.spreadParts();
      List<IdentifiedPart> found = new ArrayList<>();
      for (String uri : new TreeSet<>(row.partUris())) {
        String file = uri.split("!/", -1)[0];
        FileBatch batch =
            FileBatch.of(Uris.parent(file), List.of(new StoredFile(file, 0, ""))).get(0);
        if (!catalogs.containsKey(batch.key())) {
          catalogs.put(batch.key(), of(store, batch));
        }
        catalogs.get(batch.key()).findings(file).stream()
            .map(CataloguedPart::finding)
            .filter(each -> each.part().uri().equals(uri) && each.refusal() == null)
            .filter(
                each ->
                    spread.contains(each.part())
                        || VolumeFiles.of(each).version().equals(row.version()))
            .forEach(found::add);
      }
      recalled.put(row, found);
    }
    return recalled;
  }

  /** Whether the part is unchanged, and its verdict is not one that could now be different. */
  private boolean knows(Part part) {
    CatalogEntry entry = entries.get(part.uri());
    return entry != null
        && entry.part().equals(part)
        && entry.findings().stream()
            .map(CataloguedPart::finding)
            .allMatch(
                each -> each.isSettled() && (entry.pastFirstTar() || each.part().equals(part)))
        && (entry.readerVersion() >= Formats.READER_VERSION || part.isNamedAsLevelII());
  }

  private List<CataloguedPart> findings(String uri) {
    CatalogEntry entry = entries.get(uri);
    return entry == null ? List.of() : entry.findings();
  }

  private void note(Part part, List<IdentifiedPart> findings) {
    Map<String, Set<SiteDay>> history = new HashMap<>();
    findings(part.uri()).forEach(old -> history.put(old.finding().part().uri(), old.days()));
    List<CataloguedPart> known = new ArrayList<>();
    for (IdentifiedPart finding : findings) {
      Set<SiteDay> days = new HashSet<>(history.getOrDefault(finding.part().uri(), Set.of()));
      days.add(SiteDay.of(finding.slot().orElse(null)));
      if (known.isEmpty() && findings.stream().noneMatch(other -> other.part().equals(part))) {
        // A bundle that is now sound hands its own old row to its first member, to be removed.
        days.addAll(history.getOrDefault(part.uri(), Set.of()));
      }
      known.add(new CataloguedPart(finding, days));
    }
    entries.put(part.uri(), new CatalogEntry(part, known, Formats.READER_VERSION, true));
    changed = true;
  }

  private static String uri(Store store, FileBatch batch) {
    String name = Json.digest(batch.key());
    return store.catalogFolder() + "/" + name.substring(0, 2) + "/" + name + ".json.gz";
  }
}
