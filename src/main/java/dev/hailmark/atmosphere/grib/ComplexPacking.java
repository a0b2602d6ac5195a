package dev.hailmark.atmosphere.grib;

import ucar.nc2.grib.grib2.Grib2Drs;

/**
 * Data templates 7.2 and 7.3 of GRIB 2: values in groups, each with a reference and a width of its
 * own, perhaps as differences along the rows.
 *
 * <p>netcdf-java has this too, but silently gives only NaN for a field that ecCodes has rewritten,
 * and loses points of a field that has both a bitmap and missing values.
 */
final class ComplexPacking {
  private final Grib2Drs.Type2 form;
  private final GribBits packed;

  private final int order;
  private final long[] firstValues = new long[2];
  private long leastDifference;
  private long known;
  private long last;
  private long beforeLast;

  ComplexPacking(Grib2Drs.Type2 form, byte[] message, GribSpan data) throws GribException {
    this.form = form;
    packed = new GribBits(message, data);
    order = form instanceof Grib2Drs.Type3 differenced ? differenced.orderSpatial : 0;
    if (order > 2 || form.missingValueManagement > 2) {
      throw GribException.unknownPacking("an unknown kind of complex packing");
    }
    if (order > 0 && form instanceof Grib2Drs.Type3 differenced) {
      int bits = 8 * differenced.descriptorSpatial;
      for (int i = 0; i < order; i++) {
        firstValues[i] = packed.signed(bits);
      }
      leastDifference = packed.signed(bits);
    }
  }

  float[] unpack(int count) throws GribException {
    int groups = form.numberOfGroups;
    if (groups < 1 || groups > count) {
      throw GribException.damaged("a field has more groups than values");
    }
    int[] references = packed.list(groups, form.numberOfBits);
    int[] widths = packed.list(groups, form.bitsGroupWidths);
    int[] lengths = packed.list(groups, form.bitsScaledGroupLength);
    double step = Math.scalb(1.0, form.binaryScaleFactor);
    double scale = Math.pow(10, -form.decimalScaleFactor);
    float[] values = new float[count];
    int filled = 0;
    for (int group = 0; group < groups; group++) {
      long reference = Integer.toUnsignedLong(references[group]);
      long width = form.referenceGroupWidths + Integer.toUnsignedLong(widths[group]);
      long length =
          group == groups - 1
              ? form.lengthLastGroup
              : form.referenceGroupLength
                  + form.lengthIncrement * Integer.toUnsignedLong(lengths[group]);
      if (width > GribBits.MAX_BITS || length < 0 || length > count - filled) {
        throw GribException.damaged("a group of values does not fit its field");
      }
      for (long i = 0; i < length; i++) {
        long code = packed.unsigned((int) width);
        boolean missing =
            width == 0 ? isMissing(reference, form.numberOfBits) : isMissing(code, (int) width);
        values[filled++] =
            missing
                ? Float.NaN
                : (float) ((form.referenceValue + undo(reference + code) * step) * scale);
      }
    }
    if (filled < count) {
      throw GribException.damaged("a field has fewer values than points");
    }
    return values;
  }

  /** All ones is missing; with a second kind of missing value, so is one less. */
  private boolean isMissing(long code, int bits) {
    return code >= (1L << bits) - form.missingValueManagement;
  }

  /** Sums the differences, which pass over missing points. */
  private long undo(long code) {
    long value;
    if (order == 0) {
      value = code;
    } else if (known < order) {
      value = firstValues[(int) known];
    } else {
      value = code + leastDifference + (order == 1 ? last : 2 * last - beforeLast);
    }
    known++;
    beforeLast = last;
    last = value;
    return value;
  }
}
