package dev.hailmark.archive;

import dev.hailmark.storage.Parallel;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one decoder call reads: a file, a member of a bundle, or real-time chunks end to end.
 *
 * @param uri a member's is {@code BUNDLE!/MEMBER}, and that of chunks ends in {@code *}
 * @param files one, or the chunks in order
 * @param members the way into nested bundles, outermost first
 */
public record Part(String uri, List<StoredFile> files, List<Member> members)
    implements Serializable {

  /**
   * Where a member lies in its bundle.
   *
   * @param offset of its bytes in a tar, once that is unpacked; of its header in a zip
   * @param bytes once it is unpacked
   * @param zipped null in a tar
   * @param chunks null, unless it stands for the real-time chunks of one volume, in their order
   */
  public record Member(
      long offset, long bytes, @Nullable Zipped zipped, @Nullable List<Chunk> chunks)
      implements Serializable {

    static Member ofChunks(List<Chunk> chunks) {
      return new Member(
          chunks.stream().mapToLong(chunk -> chunk.member().offset()).min().orElseThrow(),
          chunks.stream().mapToLong(chunk -> chunk.member().bytes()).sum(),
          null,
          chunks.stream().sorted(Comparator.comparing(Chunk::name)).toList());
    }

    boolean isReadable() {
      return zipped == null
          || zipped.method() == Zipped.STORED
          || zipped.method() == Zipped.BZIP2
          || (zipped.method() == Zipped.DEFLATED
              && Math.max(bytes, zipped.packedBytes()) < ZipRecords.SEE_ZIP64);
    }
  }

  /** How a zip holds a member. */
  public record Zipped(int method, long packedBytes, int crc) implements Serializable {
    static final int ENCRYPTED = -1;
    static final int STORED = 0;
    static final int DEFLATED = 8;
    static final int BZIP2 = 12;

    boolean isStoredOrDeflated() {
      return method == STORED || method == DEFLATED;
    }
  }

  /** A real-time chunk in a bundle. */
  public record Chunk(String name, Member member) implements Serializable {}

  /** The order in which parts lie in their bundles, which is the cheapest to read them in. */
  public static final Comparator<Part> AS_STORED =
      Comparator.comparing((Part part) -> part.files().get(0).uri())
          .thenComparing(
              part -> part.members().stream().mapToLong(Member::offset).toArray(), Arrays::compare);

  public static Part of(StoredFile file) {
    return new Part(file.uri(), List.of(file), List.of());
  }

  Part member(String path, Member member) {
    List<Member> way = new ArrayList<>(members);
    way.add(member);
    return new Part(uri + "!/" + path, files, List.copyOf(way));
  }

  public String name() {
    return Uris.name(uri);
  }

  /** Its URI, that of its bundle, and those of any chunks that it joins there. */
  public Set<String> uris() {
    Set<String> uris = new HashSet<>(List.of(uri, files.get(0).uri()));
    List<Chunk> chunks = members.isEmpty() ? null : members.get(members.size() - 1).chunks();
    if (chunks != null) {
      chunks.forEach(chunk -> uris.add(uri.substring(0, uri.lastIndexOf('/') + 1) + chunk.name()));
    }
    return uris;
  }

  public long bytes() {
    return members.isEmpty()
        ? files.stream().mapToLong(StoredFile::bytes).sum()
        : members.get(members.size() - 1).bytes();
  }

  /** Among copies of a volume the lowest rank is read: a loose original before anything else. */
  public int rank() {
    return (members.isEmpty() && !uri.endsWith("*") ? 0 : 2)
        + (FileNames.isLaterCopy(name()) ? 1 : 0);
  }

  /** The outermost bundle around it that can only be unpacked from its start, by its name. */
  public Optional<String> compressedBundle() {
    for (int end = uri.indexOf("!/");
        end >= 0 && !members.isEmpty();
        end = uri.indexOf("!/", end + 1)) {
      if (!uri.substring(0, end).matches("(?is).*\\.(tar|zip)")) {
        return Optional.of(uri.substring(0, end));
      }
    }
    return Optional.empty();
  }

  /** Whether its name suggests a loose Level II file that is not packed as a whole. */
  public boolean mayBeReadByCuts() {
    return members.isEmpty()
        && files.size() == 1
        && (name().endsWith(".ar2v") || (isNamedAsLevelII() && !name().contains(".")));
  }

  /** Real-time chunks name their volume, though without the first they state a later time. */
  public boolean areChunksOf(String source) {
    return uri.endsWith("*") && name().equals(Uris.name(source));
  }

  /** Whether it may be the other, moved or copied. */
  public boolean isLike(Part other) {
    return name().equals(other.name()) && bytes() == other.bytes();
  }

  /** Whether its files are still as they were listed. Their storage may have been closed since. */
  public boolean isStillIn(Storage storage) {
    try {
      return Parallel.map(files, file -> storage.file(file.uri()).filter(file::equals)).stream()
          .allMatch(Optional::isPresent);
    } catch (IOException | InputException outOfReach) {
      return false;
    }
  }

  public boolean isNamedAsLevelII() {
    return FileNames.isLevelII(name());
  }
}
