package dev.hailmark.archive;

import dev.hailmark.format.ReadOptions;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Parallel;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Finds out what files are, by their first bytes, and what bundles hold. */
public final class PartIdentifier {
  private final Storage storage;
  private final ReadOptions options;

  public PartIdentifier(Storage storage, ReadOptions options) {
    this.storage = storage;
    this.options = options;
  }

  /** A part for each file, except that the real-time chunks of a volume make one. */
  public static List<Part> parts(List<StoredFile> files) {
    List<Part> parts = new ArrayList<>();
    Map<String, List<StoredFile>> chunks = new TreeMap<>();
    for (StoredFile file : files.stream().sorted(Comparator.comparing(StoredFile::uri)).toList()) {
      Optional<String> volume = FileNames.chunkedVolume(file.name());
      if (volume.isPresent()) {
        String uri = Uris.child(Uris.parent(file.uri()), volume.get() + "*");
        chunks.computeIfAbsent(uri, key -> new ArrayList<>()).add(file);
      } else {
        parts.add(Part.of(file));
      }
    }
    chunks.forEach((uri, inOrder) -> parts.add(new Part(uri, List.copyOf(inOrder), List.of())));
    return parts;
  }

  /** For each part one finding, or one for each member of a bundle. */
  public List<List<IdentifiedPart>> identifyAll(List<Part> parts) throws IOException {
    // A Level II header is one small request. Other files may be read whole, so they take turns.
    Lock turn = new ReentrantLock();
    return Parallel.map(
        parts,
        part -> {
          if (part.isNamedAsLevelII()) {
            return identify(part);
          }
          turn.lock();
          try {
            return identify(part);
          } finally {
            turn.unlock();
          }
        });
  }

  private List<IdentifiedPart> identify(Part part) {
    List<IdentifiedPart> findings = new ArrayList<>();
    try {
      ByteSource source = new PartReader(storage).open(part);
      new BundleSurvey(options, part.bytes(), findings).identify(part, source);
    } catch (IOException e) {
      findings.add(IdentifiedPart.refused(part, Refusal.of(e)));
    } catch (RuntimeException | StackOverflowError e) {
      findings.add(IdentifiedPart.refused(part, Refusal.ofOwnFault(e, part.uri())));
    }
    return findings;
  }
}
