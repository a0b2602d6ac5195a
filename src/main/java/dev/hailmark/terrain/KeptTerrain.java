package dev.hailmark.terrain;

import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.Uris;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Optional;

/**
 * The folder that keeps each radar's {@link SiteTerrain}. A file's name settles its content, and it
 * appears whole or not at all, so tasks that race need no lock: they write the same bytes.
 */
public record KeptTerrain(Storage storage, String folderUri) {
  /** The folder's name in a store. */
  public static final String FOLDER = "_terrain";

  /** A layout that {@link SiteTerrain#decode} cannot tell from this must take another ending. */
  private static final String ENDING = ".horizon1.gz";

  private static final int LARGEST_BYTES = 4 << 20;

  /** Empty if it is missing or damaged. */
  public Optional<SiteTerrain> read(String name) throws IOException {
    return read(folderUri, name, new StorageFiles(storage));
  }

  static Optional<SiteTerrain> read(String folderUri, String name, DataFiles files)
      throws IOException {
    try {
      return SiteTerrain.decode(
          name, files.open(Uris.child(folderUri, name + ENDING)).range(0, LARGEST_BYTES));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  public String uriOf(String name) {
    return Uris.child(folderUri, name + ENDING);
  }

  void write(SiteTerrain terrain) throws IOException {
    try {
      storage.put(uriOf(terrain.name()), terrain.encode());
    } catch (IOException e) {
      // Writers of one file clear away each other's temporary files, but one of them wins.
      if (read(terrain.name()).isEmpty()) {
        throw e;
      }
    }
  }
}
