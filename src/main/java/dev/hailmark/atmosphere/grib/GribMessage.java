package dev.hailmark.atmosphere.grib;

import java.io.IOException;
import java.util.List;

/**
 * One message, cut into its sections. netcdf-java reads the sections, but not the file: its own
 * scanner passes over damage with a line in the log, and its dataset writes an index beside the
 * file.
 */
interface GribMessage {
  /** The centre's number, in both editions. */
  int ECMWF = 98;

  /** Those of its fields that bear on isotherms. It reads no more of the file. */
  List<GribField> fields() throws IOException, GribException;

  /** A field's values as stored, from a message that starts at the first of these bytes. */
  float[] decode(GribField field, byte[] message) throws IOException, GribException;
}
