package dev.hailmark.job.query;

import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;

/** A column of plain values that needs no closing. A subclass gives the types that it has. */
public abstract class FlatVector extends ColumnVector {
  protected FlatVector(DataType type) {
    super(type);
  }

  @Override
  public boolean hasNull() {
    return numNulls() > 0;
  }

  @Override
  public void close() {}

  @Override
  public boolean getBoolean(int row) {
    throw noSuchType();
  }

  @Override
  public byte getByte(int row) {
    throw noSuchType();
  }

  @Override
  public short getShort(int row) {
    throw noSuchType();
  }

  @Override
  public long getLong(int row) {
    throw noSuchType();
  }

  @Override
  public float getFloat(int row) {
    throw noSuchType();
  }

  @Override
  public double getDouble(int row) {
    throw noSuchType();
  }

  @Override
  public ColumnarArray getArray(int row) {
    throw noSuchType();
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw noSuchType();
  }

  @Override
  public Decimal getDecimal(int row, int precision, int scale) {
    throw noSuchType();
  }

  @Override
  public byte[] getBinary(int row) {
    throw noSuchType();
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    throw noSuchType();
  }

  private UnsupportedOperationException noSuchType() {
    return new UnsupportedOperationException("This column is " + dataType());
  }
}
