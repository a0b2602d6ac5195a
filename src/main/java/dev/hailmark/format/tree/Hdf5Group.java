package dev.hailmark.format.tree;

import dev.hailmark.format.Limits;
import dev.hailmark.format.UnreadableException;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.nio.FileChannelFromSeekableByteChannel;
import java.util.Map;
import java.util.TreeMap;

/** A group of an HDF5 or NetCDF-4 file. */
final class Hdf5Group extends Hdf5Node implements Group {
  private final io.jhdf.api.Group group;
  private final Limits.Budget budget;
  private final Map<String, Group> groups = new TreeMap<>();
  private final Map<String, Variable> variables = new TreeMap<>();
  private boolean listed;

  private Hdf5Group(io.jhdf.api.Group group, Limits.Budget budget) {
    super(group);
    this.group = group;
    this.budget = budget;
  }

  static Group root(byte[] file) throws UnreadableException {
    return Library.call(() -> new Hdf5Group(HdfFile.fromBytes(file), new Limits.Budget()));
  }

  static Group root(SourceChannel file) throws UnreadableException {
    return Library.call(
        () ->
            new Hdf5Group(
                new HdfFile(new FileChannelFromSeekableByteChannel(file)), new Limits.Budget()));
  }

  @Override
  public Map<String, Group> groups() throws UnreadableException {
    list();
    return groups;
  }

  @Override
  public Map<String, Variable> variables() throws UnreadableException {
    list();
    return variables;
  }

  private void list() throws UnreadableException {
    if (listed) {
      return;
    }
    for (Map.Entry<String, io.jhdf.api.Node> child : Library.call(group::getChildren).entrySet()) {
      if (child.getValue() instanceof io.jhdf.api.Group inner) {
        groups.put(child.getKey(), new Hdf5Group(inner, budget));
      } else if (child.getValue() instanceof Dataset dataset) {
        variables.put(child.getKey(), new Hdf5Variable(dataset, budget));
      }
    }
    listed = true;
  }
}
