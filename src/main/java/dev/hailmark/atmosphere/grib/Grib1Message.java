package dev.hailmark.atmosphere.grib;

import dev.hailmark.atmosphere.grib.GribQuantity.QuantityKind;
import dev.hailmark.atmosphere.profile.Profile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import ucar.nc2.grib.GribNumbers;
import ucar.nc2.grib.grib1.Grib1DataReader;
import ucar.nc2.grib.grib1.Grib1SectionGridDefinition;
import ucar.nc2.grib.grib1.Grib1SectionProductDefinition;
import ucar.unidata.io.RandomAccessFile;

/** A message of WMO FM 92 GRIB edition 1, which holds one field. */
final class Grib1Message implements GribMessage {
  private static final int INDICATOR_BYTES = 8;
  private static final int PRODUCT_BYTES = 28;
  private static final int BITMAP_HEADER_BYTES = 6;
  private static final int DATA_HEADER_BYTES = 11;
  private static final int NCEP = 7;
  private static final int METEO_FRANCE = 85;

  /** Of code table 11: grid points, and complex packing. */
  private static final int SECOND_ORDER = 0x40;

  /** Latitude and longitude, Lambert and polar stereographic. */
  private static final Set<Integer> GRIDS = Set.of(0, 3, 5);

  private enum Grib1Parameter {
    TEMPERATURE,
    HEIGHT,
    GEOPOTENTIAL,
    ZERO_DEGREE_LEVEL,
    OTHER
  }

  private final GribSpan whole;
  private final Grib1SectionProductDefinition product;
  private final byte[] gridSection;
  private final GribSpan bitmap;
  private final GribSpan data;
  private final int packingFlags;
  private final boolean isSecondOrder;

  Grib1Message(GribWindow file, GribSpan whole) throws IOException, GribException {
    this.whole = whole;
    GribSpan productSpan = section(file, whole.offset() + INDICATOR_BYTES, PRODUCT_BYTES);
    product = new Grib1SectionProductDefinition(productSpan.read(file));
    GribSpan grid =
        product.gdsExists() ? section(file, productSpan.end(), 1) : productSpan.nothingAfter();
    gridSection = grid.read(file);
    bitmap =
        product.bmsExists() ? section(file, grid.end(), BITMAP_HEADER_BYTES) : grid.nothingAfter();
    data = section(file, bitmap.end(), DATA_HEADER_BYTES);
    packingFlags = (int) file.unsigned(data.offset() + 3, 1) & 0xC0;
    isSecondOrder =
        packingFlags == SECOND_ORDER
            && data.bytes() >= SecondOrderPacking.FLAGGED_BYTES
            && SecondOrderPacking.isGeneralExtended(
                (int) file.unsigned(data.offset() + SecondOrderPacking.FLAGGED_BYTES - 1, 1));
  }

  private GribSpan section(GribWindow file, long offset, int leastBytes)
      throws IOException, GribException {
    return whole.section(offset, file.unsigned(offset, 3), leastBytes);
  }

  @Override
  public List<GribField> fields() throws GribException {
    Optional<GribQuantity> quantity = quantity();
    int first = product.getTimeValue1();
    long steps =
        switch (product.getTimeRangeIndicator()) {
          case 0 -> first;
          case 1 -> 0;
          case 10 -> first << 8 | product.getTimeValue2();
          default -> -1; // A mean or a sum over time.
        };
    if (quantity.isEmpty() || steps < 0) {
      return List.of();
    }
    GribGrid grid = grid();
    if (packingFlags != 0 && !isSecondOrder) {
      throw GribException.unknownPacking(
          "spectral GRIB 1, or an older kind of second-order packing");
    }
    int leadSeconds = LeadTimes.ofEdition1(product.getTimeUnit(), steps);
    return List.of(
        new GribField(
            quantity.get(),
            product.getReferenceDate().getMillis() / 1000 + leadSeconds,
            leadSeconds,
            member(),
            grid,
            parameter() == Grib1Parameter.GEOPOTENTIAL ? 1 / Profile.GRAVITY_M_S2 : 1,
            whole.offset(),
            whole.bytes(),
            0));
  }

  @Override
  public float[] decode(GribField field, byte[] message) throws IOException, GribException {
    if (bitmap.bytes() > 0 && (message[bitmap.start() + 4] | message[bitmap.start() + 5]) != 0) {
      throw GribBitmap.predefined();
    }
    GribBitmap present =
        bitmap.bytes() == 0
            ? GribBitmap.full(field.grid().points())
            : GribBitmap.of(message, bitmap.after(BITMAP_HEADER_BYTES), field.grid().points());
    if (isSecondOrder) {
      return SecondOrderPacking.unpack(
          message, data, product.getDecimalScale(), present, field.grid().columns());
    }
    int bits = message[data.start() + DATA_HEADER_BYTES - 1] & 0xFF;
    data.after(DATA_HEADER_BYTES).requireRoom(present.count(), bits);
    // A constant field is its reference value unscaled, as ecCodes and NCEP's library have it.
    int decimalScale = bits == 0 ? 0 : product.getDecimalScale();
    try (RandomAccessFile bytes = GribSpan.open(message)) {
      int count = present.count();
      return present.spread(
          new Grib1DataReader(decimalScale, 0, count, 1, count, data.offset())
              .getData(bytes, null));
    }
  }

  private GribGrid grid() throws GribException {
    if (gridSection.length == 0) {
      throw new GribException("names its grid by a number, and does not describe it");
    }
    Grib1SectionGridDefinition section = new Grib1SectionGridDefinition(gridSection);
    if (!GRIDS.contains(section.getGridTemplate()) || section.isThin()) {
      throw GribGrid.unknownKind(section.getGridTemplate());
    }
    return GribGrid.of(section.getGDS().makeHorizCoordSys());
  }

  private Grib1Parameter parameter() {
    int table = product.getTableVersion();
    if (table == 128 && isMeteoFrancesIsotherm() && product.getParameterNumber() == 8) {
      return Grib1Parameter.HEIGHT;
    }
    if (table >= 128 && product.getCenter() != ECMWF) {
      return Grib1Parameter.OTHER;
    }
    // Versions below 128 share the WMO's table 2; the others are ECMWF's own.
    return switch ((table < 128 ? 0 : table) * 1000 + product.getParameterNumber()) {
      case 11, 128_130 -> Grib1Parameter.TEMPERATURE;
      case 7, 8, 128_156 -> Grib1Parameter.HEIGHT;
      case 6, 128_129 -> Grib1Parameter.GEOPOTENTIAL;
      case 228_024 -> Grib1Parameter.ZERO_DEGREE_LEVEL;
      default -> Grib1Parameter.OTHER;
    };
  }

  /** To the WMO, this kind of level is a difference of pressure from the ground. */
  private boolean isMeteoFrancesIsotherm() {
    return product.getCenter() == METEO_FRANCE && product.getLevelType() == 115;
  }

  /** The kinds of level are those of table 3. */
  private Optional<GribQuantity> quantity() {
    int level = product.getLevelValue1() << 8 | product.getLevelValue2();
    int type = isMeteoFrancesIsotherm() ? 20 : product.getLevelType();
    return switch (parameter()) {
      case TEMPERATURE ->
          type == 100 ? GribQuantity.onLevel(QuantityKind.TEMPERATURE, level) : Optional.empty();
      case HEIGHT, GEOPOTENTIAL ->
          switch (type) {
            case 1 -> Optional.of(GribQuantity.GROUND);
            case 4 -> Optional.of(GribQuantity.LOWEST_FREEZING);
            case 20 -> GribQuantity.ofIsotherm(level / 100.0);
            case 100 -> GribQuantity.onLevel(QuantityKind.HEIGHT, level);
            case 204 ->
                Optional.of(GribQuantity.HIGHEST_FREEZING).filter(q -> product.getCenter() == NCEP);
            default -> Optional.empty();
          };
      case ZERO_DEGREE_LEVEL -> Optional.of(GribQuantity.FREEZING_ABOVE_GROUND);
      case OTHER -> Optional.empty();
    };
  }

  /** netcdf-java knows ECMWF's ensembles of forecasts, but not ERA5's of analyses. */
  private int member() {
    byte[] octets = product.getRawBytes();
    if (product.getCenter() == ECMWF
        && octets.length >= 50
        && Set.of(1, 30, 36).contains((int) octets[40])) {
      return octets[49] & 0xFF;
    }
    int number = product.getPerturbationNumber();
    return number == GribNumbers.UNDEFINED ? 0 : number;
  }
}
