package dev.hailmark.format.tree;

import dev.hailmark.format.UnreadableException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/** Calls into jhdf and netcdf-java, which answer damage with anything that can be thrown. */
final class Library {
  /** The most values of an attribute, or characters of a variable of text. */
  static final int SMALL_ARRAY = 1 << 20;

  private Library() {}

  interface Call<T> {
    T run() throws IOException, UnreadableException;
  }

  /** Takes a fault of storage for damage too, so a file that is not in memory must note its own. */
  static <T> T call(Call<T> call) throws UnreadableException {
    try {
      return call.run();
    } catch (IOException | RuntimeException | StackOverflowError | AssertionError e) {
      throw damaged(e);
    } catch (OutOfMemoryError e) {
      Runtime heap = Runtime.getRuntime();
      if (heap.totalMemory() - heap.freeMemory() > heap.maxMemory() / 2) {
        throw e;
      }
      // With most of the heap free, it was a damaged length that asked for too much.
      throw damaged(e);
    }
  }

  static UnreadableException damaged(Throwable cause) {
    UnreadableException damaged =
        UnreadableException.damaged("Its HDF5 or NetCDF structure is damaged or cut off");
    damaged.addSuppressed(cause);
    return damaged;
  }

  static List<String> rows(byte[] characters, int width) {
    return IntStream.range(0, width == 0 ? 0 : characters.length / width)
        .mapToObj(row -> new String(characters, row * width, width, StandardCharsets.UTF_8))
        .map(Attribute::unpadded)
        .toList();
  }
}
