package dev.hailmark.climate.gis;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Comparators;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import dev.hailmark.climate.gis.NetcdfLayout.NetcdfVariable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * NetCDF-4, in which only the chunks that hold something are stored. Radars on two continents can
 * so share evenly spaced axes in a small file. netcdf-java needs a C library to write this format,
 * and jHDF needs every array whole in memory.
 */
public final class SparseNetcdfWriter implements NetcdfWriter {
  private static final int SUPERBLOCK_BYTES = 48;
  private static final int HEAP_BYTES = 4096;

  /** The children of a node of a chunk index, which the format fixes for this superblock. */
  private static final int NODE_CHILDREN = 64;

  /** A chunk, or a node of the index, by the position of its first value. */
  private record IndexEntry(List<Integer> origin, int bytes, long address) {}

  private final RandomAccessFile out;
  private final NetcdfLayout layout;
  private final List<String> dimensions;
  private final ListMultimap<String, IndexEntry> chunks = ArrayListMultimap.create();
  private int chunkSide = 1;

  public SparseNetcdfWriter(Path file, NetcdfLayout layout) throws IOException {
    this.layout = layout;
    dimensions = List.copyOf(layout.dimensions.keySet());
    out = new RandomAccessFile(file.toFile(), "rw");
    out.write(new byte[SUPERBLOCK_BYTES]);
  }

  @Override
  public void writeMap(String variable, int[] leading, SparseRaster map) throws IOException {
    chunkSide = map.tileSide;
    Number fill = layout.variable(variable).fill();
    for (Map.Entry<Integer, float[]> tile : map.tiles().entrySet()) {
      List<Integer> origin = new ArrayList<>(Ints.asList(leading));
      origin.add(tile.getKey() / map.tilesAcross() * chunkSide);
      origin.add(tile.getKey() % map.tilesAcross() * chunkSide);
      byte[] packed =
          fill instanceof Byte flag
              ? SparseRaster.deflate(flags(tile.getValue(), flag))
              : SparseRaster.deflate(tile.getValue());
      chunks.put(variable, new IndexEntry(origin, packed.length, append(packed)));
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      Map<String, Long> members = new LinkedHashMap<>();
      for (String dimension : dimensions) {
        members.put(dimension, append(scale(dimension).toArray()));
      }
      long heap = append(heapOf(members.values()));
      for (NetcdfVariable variable : layout.variables) {
        if (!dimensions.contains(variable.name())) {
          Hdf5Header header = dataset(variable);
          if (!variable.dimensions().isEmpty()) {
            header.dimensionList(heap, Arrays.stream(idsOf(variable)).map(id -> id + 1).toArray());
          }
          members.put(variable.name(), append(header.toArray()));
        }
      }
      Hdf5Header root = new Hdf5Header().group(members);
      layout.globals.forEach(root::attribute);
      long rootAddress = append(root.toArray());
      LittleEndian superblock =
          new LittleEndian()
              .int8(0x89)
              .text("HDF\r\n\u001a\n")
              .int8(2, 8, 8, 0)
              .int64(0, Hdf5Header.NO_ADDRESS, out.length(), rootAddress);
      out.seek(0);
      out.write(Hdf5Header.checksummed(superblock));
    }
  }

  private static byte[] flags(float[] tile, byte fill) {
    byte[] flags = new byte[tile.length];
    for (int at = 0; at < tile.length; at++) {
      flags[at] = Float.isNaN(tile[at]) ? fill : (byte) tile[at];
    }
    return flags;
  }

  /** A dimension is a dataset: its coordinate variable, or else an empty one that says so. */
  private Hdf5Header scale(String dimension) throws IOException {
    Optional<NetcdfVariable> coordinate =
        layout.variables.stream().filter(each -> each.name().equals(dimension)).findFirst();
    int length = Objects.requireNonNull(layout.dimensions.get(dimension));
    Hdf5Header header =
        coordinate.isPresent()
            ? dataset(coordinate.get()).attribute("NAME", dimension)
            : new Hdf5Header()
                .contiguous(
                    new int[] {length},
                    Float.NaN,
                    Hdf5Header.NO_ADDRESS,
                    (long) length * Float.BYTES)
                .attribute(
                    "NAME",
                    String.format(
                        Locale.ROOT,
                        "This is a netCDF dimension but not a netCDF variable.%10d",
                        length));
    return header
        .attribute("CLASS", "DIMENSION_SCALE")
        .attribute("_Netcdf4Dimid", dimensions.indexOf(dimension));
  }

  private Hdf5Header dataset(NetcdfVariable variable) throws IOException {
    int[] shape = layout.shapeOf(variable);
    Object values = variable.values();
    Hdf5Header header = new Hdf5Header();
    if (values == null) {
      int[] chunk = new int[shape.length];
      Arrays.setAll(chunk, axis -> axis < shape.length - 2 ? 1 : chunkSide);
      List<IndexEntry> sorted = new ArrayList<>(chunks.get(variable.name()));
      sorted.sort(
          Comparator.comparing(
              IndexEntry::origin, Comparators.lexicographical(Comparator.<Integer>naturalOrder())));
      header.chunked(
          shape,
          chunk,
          variable.fill(),
          sorted.isEmpty() ? Hdf5Header.NO_ADDRESS : index(sorted, 0, chunk));
    } else {
      byte[] bytes = Hdf5Header.valueBytes(values).toArray();
      header.contiguous(shape, values, append(bytes), bytes.length);
    }
    if (shape.length > 0) {
      header.attribute("_Netcdf4Coordinates", idsOf(variable));
    }
    variable.attributes().forEach(header::attribute);
    return header;
  }

  private int[] idsOf(NetcdfVariable variable) {
    return variable.dimensions().stream().mapToInt(dimensions::indexOf).toArray();
  }

  /** Writes one level of a version 1 B-tree and those above it, and returns its root's address. */
  private long index(List<IndexEntry> entries, int level, int[] chunk) throws IOException {
    int keyBytes = 2 * Integer.BYTES + (chunk.length + 1) * Long.BYTES;
    int nodeBytes = 24 + NODE_CHILDREN * (keyBytes + Long.BYTES) + keyBytes;
    List<Integer> beyond = new ArrayList<>(Collections.nCopies(chunk.length, 0));
    beyond.set(0, Integer.MAX_VALUE / chunk[0] * chunk[0]);
    List<IndexEntry> nodes = new ArrayList<>();
    for (int first = 0; first < entries.size(); first += NODE_CHILDREN) {
      int end = Math.min(entries.size(), first + NODE_CHILDREN);
      long address = out.length();
      LittleEndian node = new LittleEndian().text("TREE").int8(1, level).int16(end - first);
      node.int64(
          first == 0 ? Hdf5Header.NO_ADDRESS : address - nodeBytes,
          end == entries.size() ? Hdf5Header.NO_ADDRESS : address + nodeBytes);
      entries.subList(first, end).forEach(entry -> node.then(keyOf(entry)).int64(entry.address()));
      node.then(keyOf(end < entries.size() ? entries.get(end) : new IndexEntry(beyond, 0, 0)));
      nodes.add(
          new IndexEntry(
              entries.get(first).origin(),
              entries.get(first).bytes(),
              append(node.padTo(nodeBytes).toArray())));
    }
    return nodes.size() == 1 ? nodes.get(0).address() : index(nodes, level + 1, chunk);
  }

  private static LittleEndian keyOf(IndexEntry entry) {
    return new LittleEndian().int32(entry.bytes(), 0).int64(Longs.toArray(entry.origin())).int64(0);
  }

  /** A global heap with an object, numbered from 1, for each address. */
  private static byte[] heapOf(Collection<Long> addresses) {
    LittleEndian heap = new LittleEndian().text("GCOL").int8(1, 0, 0, 0).int64(HEAP_BYTES);
    int number = 1;
    for (long address : addresses) {
      heap.int16(number++, 0).int32(0).int64(Long.BYTES, address);
    }
    int free = HEAP_BYTES - heap.size();
    return heap.int16(0, 0).int32(0).int64(free).padTo(HEAP_BYTES).toArray();
  }

  private long append(byte[] bytes) throws IOException {
    long address = out.length();
    out.seek(address);
    out.write(bytes);
    return address;
  }
}
