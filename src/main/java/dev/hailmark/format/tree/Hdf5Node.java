package dev.hailmark.format.tree;

import dev.hailmark.format.Limits;
import dev.hailmark.format.UnreadableException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The attributes of an HDF5 group or dataset, through jhdf. */
abstract class Hdf5Node implements Node {
  private final io.jhdf.api.Node node;

  Hdf5Node(io.jhdf.api.Node node) {
    this.node = node;
  }

  @Override
  public Optional<Attribute> attribute(String name) throws UnreadableException {
    return Library.call(
        () -> {
          io.jhdf.api.Attribute stored = node.getAttribute(name);
          return stored == null || stored.isEmpty() ? Optional.empty() : decode(stored);
        });
  }

  private Optional<Attribute> decode(io.jhdf.api.Attribute stored) throws UnreadableException {
    Limits.check(stored.getSize(), Library.SMALL_ARRAY, "values in an attribute");
    DataType type = stored.getDataType();
    ByteBuffer bytes = stored.getBuffer().duplicate().rewind();
    bytes = bytes.slice(0, Math.toIntExact(stored.getSizeInBytes())).order(order(type));
    if (isString(type)) {
      return Optional.of(Attribute.of(strings(bytes, type).get(0)));
    }
    if (type instanceof StringData) {
      // An array of single characters is one text; of any other array the first text counts.
      ByteBuffer text = type.getSize() == 1 ? bytes : bytes.limit(type.getSize());
      return Optional.of(Attribute.of(StandardCharsets.UTF_8.decode(text).toString()));
    }
    NumberType numeric = numberType(type).orElse(null);
    return numeric == null
        ? Optional.empty()
        : Optional.of(
            Attribute.of(new Numbers(bytes, numeric, new BitSet()).toArray(), numeric.isWhole()));
  }

  static boolean isString(DataType type) {
    return type instanceof VariableLength variable && variable.isVariableLengthString();
  }

  List<String> strings(ByteBuffer references, DataType type) throws UnreadableException {
    return new Hdf5Strings(node.getHdfFile().getHdfBackingStorage())
        .read(references, type.getSize());
  }

  static ByteOrder order(DataType type) {
    return type instanceof OrderedDataType ordered
        ? ordered.getByteOrder()
        : ByteOrder.LITTLE_ENDIAN;
  }

  static Optional<NumberType> numberType(DataType type) {
    if (!(type instanceof FixedPoint || type instanceof FloatingPoint)) {
      return Optional.empty();
    }
    boolean unsigned = type instanceof FixedPoint whole && !whole.isSigned();
    return Arrays.stream(NumberType.values())
        .filter(each -> each.bytes() == type.getSize())
        .filter(each -> each.isWhole() == (type instanceof FixedPoint))
        .findFirst()
        .map(signed -> unsigned ? signed.unsigned() : signed);
  }
}
