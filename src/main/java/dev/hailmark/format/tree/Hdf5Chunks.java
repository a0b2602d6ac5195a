package dev.hailmark.format.tree;

import dev.hailmark.format.Limits;
import dev.hailmark.format.UnreadableException;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.filter.PipelineFilterWithData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Puts the chunks of a dataset together. jhdf's own way inflates without a bound, uses every core,
 * and loses the whole array to one damaged chunk.
 */
final class Hdf5Chunks {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER = 3;
  private static final int LZF = 32_000;
  private static final int CHECKSUM_BYTES = 4;

  private final ChunkedDataset dataset;
  private final int[] shape;
  private final int[] chunkShape;
  private final int width;
  private final int chunkBytes;
  private final List<PipelineFilterWithData> filters;

  Hdf5Chunks(ChunkedDataset dataset, Limits.Budget budget) throws UnreadableException {
    this.dataset = dataset;
    shape = dataset.getDimensions();
    chunkShape = dataset.getChunkDimensions();
    width = dataset.getDataType().getSize();
    if (shape.length > 2) {
      throw UnreadableException.damaged(dataset.getName() + " has more than two dimensions");
    }
    long bytes = width;
    long chunks = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      bytes *= chunkShape[axis];
      Limits.check(bytes, Limits.FILE_BYTES, "bytes in a chunk");
      chunks *= (shape[axis] - 1) / chunkShape[axis] + 1;
    }
    budget.addChunks(chunks, bytes);
    chunkBytes = (int) bytes;
    filters = knownFilters(dataset);
  }

  private static List<PipelineFilterWithData> knownFilters(ChunkedDataset dataset)
      throws UnreadableException {
    UnreadableException unknown =
        UnreadableException.damaged(
            "Its arrays are compressed with neither deflate nor LZF; repack it with h5repack or nccopy");
    try {
      List<PipelineFilterWithData> filters = dataset.getFilters();
      if (filters.stream()
          .allMatch(filter -> Set.of(DEFLATE, SHUFFLE, FLETCHER, LZF).contains(filter.getId()))) {
        return filters;
      }
    } catch (HdfFilterException e) {
      unknown.addSuppressed(e);
    }
    throw unknown;
  }

  /** Leaves alone what no chunk covers. */
  void copyInto(byte[] array, BitSet lost) throws UnreadableException {
    boolean flat = shape.length == 1;
    int rows = flat ? 1 : shape[0];
    int columns = shape[shape.length - 1];
    int chunkRows = flat ? 1 : chunkShape[0];
    int chunkColumns = chunkShape[shape.length - 1];
    long unseenBytes = dataset.getStorageInBytes();
    for (int top = 0; top < rows; top += chunkRows) {
      for (int left = 0; left < columns; left += chunkColumns) {
        ByteBuffer stored = stored(flat ? new int[] {left} : new int[] {top, left});
        if (stored == null) {
          continue;
        }
        unseenBytes -= stored.remaining();
        byte[] chunk = unpack(stored);
        int count = Math.min(chunkColumns, columns - left);
        for (int row = 0; row < Math.min(chunkRows, rows - top); row++) {
          int to = (top + row) * columns + left;
          if (chunk.length == chunkBytes) {
            System.arraycopy(chunk, row * chunkColumns * width, array, to * width, count * width);
          } else {
            lost.set(to, to + count);
          }
        }
      }
    }
    if (unseenBytes != 0) {
      throw UnreadableException.damaged("The index of an array is damaged");
    }
  }

  /** Null for a chunk that was never written, which jhdf tells only by its message. */
  private @Nullable ByteBuffer stored(int[] corner) {
    try {
      return dataset.getRawChunkBuffer(corner);
    } catch (HdfException e) {
      if (String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
        return null;
      }
      throw e;
    }
  }

  /** A damaged chunk comes out with the wrong length. */
  private byte[] unpack(ByteBuffer stored) {
    byte[] bytes = new byte[stored.remaining()];
    stored.get(bytes);
    try {
      for (int step = filters.size() - 1; step >= 0; step--) {
        bytes =
            switch (filters.get(step).getId()) {
              case DEFLATE -> inflate(bytes);
              case SHUFFLE -> new ByteShuffleFilter().decode(bytes, new int[] {width});
              case LZF -> new LzfFilter().decode(bytes, new int[] {0, 0, chunkBytes});
              default -> verified(bytes);
            };
      }
      return bytes;
    } catch (DataFormatException | HdfException | IndexOutOfBoundsException damage) {
      return new byte[0];
    }
  }

  private byte[] inflate(byte[] packed) throws DataFormatException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      byte[] room = new byte[chunkBytes + CHECKSUM_BYTES + 1];
      int count = inflater.inflate(room);
      if (!inflater.finished()) {
        throw new DataFormatException("The chunk is too long, or ends early");
      }
      return Arrays.copyOf(room, count);
    } catch (DataFormatException e) {
      // A writer may store a chunk as it is. jhdf hides the flag that says so, but the size tells.
      if (packed.length == chunkBytes) {
        return packed;
      }
      throw e;
    } finally {
      inflater.end();
    }
  }

  /** Takes off the Fletcher-32 checksum, which is over big-endian pairs of bytes. */
  private static byte[] verified(byte[] bytes) throws DataFormatException {
    int length = bytes.length - CHECKSUM_BYTES;
    ByteBuffer given = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int low = 0;
    int high = 0;
    for (int at = 0; at < length; at += 2) {
      low += (bytes[at] & 0xff) << 8 | (at + 1 < length ? bytes[at + 1] & 0xff : 0);
      low %= 0xffff;
      high = (high + low) % 0xffff;
    }
    if (given.getChar(length) % 0xffff != low || given.getChar(length + 2) % 0xffff != high) {
      throw new DataFormatException("The checksum is wrong");
    }
    return Arrays.copyOf(bytes, length);
  }
}
