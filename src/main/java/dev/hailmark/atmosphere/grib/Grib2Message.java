package dev.hailmark.atmosphere.grib;

import dev.hailmark.atmosphere.grib.GribQuantity.QuantityKind;
import dev.hailmark.atmosphere.profile.Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ucar.nc2.grib.grib2.Grib2Pds;
import ucar.nc2.grib.grib2.Grib2SectionGridDefinition;
import ucar.nc2.grib.grib2.Grib2SectionIdentification;
import ucar.nc2.grib.grib2.Grib2SectionProductDefinition;
import ucar.unidata.io.RandomAccessFile;

/** A message of WMO FM 92 GRIB edition 2, in which sections may repeat to hold several fields. */
final class Grib2Message implements GribMessage {
  private static final int INDICATOR_BYTES = 16;
  private static final int SECTION_HEADER_BYTES = 5;
  private static final int BITMAP_HEADER_BYTES = 6;
  private static final int MAX_SECTIONS = 4096;
  private static final int METEOROLOGY = 0;
  private static final int ECMWF_LOCAL = 192;

  /** Latitude and longitude, polar stereographic and Lambert. */
  private static final Set<Integer> GRIDS = Set.of(0, 20, 30);

  /** A field at one time, alone or as a member of an ensemble: no mean, spread or chance. */
  private static final Set<Integer> PRODUCTS = Set.of(0, 1);

  /** Code table 6.0. */
  private static final int BITMAP_FOLLOWS = 0;

  private static final int BITMAP_AS_BEFORE = 254;
  private static final int NO_BITMAP = 255;

  private record Grib2Sections(
      byte[] grid,
      byte[] product,
      byte[] packing,
      int bitmapCode,
      @Nullable GribSpan latestBitmap,
      GribSpan data) {}

  private final GribSpan whole;
  private final int discipline;
  private final List<Grib2Sections> parts = new ArrayList<>();
  private byte[] identification = new byte[0];

  Grib2Message(GribWindow file, GribSpan whole) throws IOException, GribException {
    this.whole = whole;
    discipline = (int) file.unsigned(whole.offset() + 6, 1);
    byte[] grid = new byte[0];
    byte[] product = grid;
    byte[] packing = grid;
    int bitmapCode = NO_BITMAP;
    GribSpan bitmap = null;
    long at = whole.offset() + INDICATOR_BYTES;
    int last = 0;
    for (int count = 0; at < whole.end() - GribSpan.END_MARK_BYTES || last != 7; count++) {
      int number = (int) file.unsigned(at + 4, 1);
      if (!mayFollow(last, number) || count == MAX_SECTIONS) {
        throw GribException.damaged("a section is out of place, at byte " + at);
      }
      int leastBytes = number == 6 ? BITMAP_HEADER_BYTES : SECTION_HEADER_BYTES;
      GribSpan section = whole.section(at, file.unsigned(at, 4), leastBytes);
      switch (number) {
        case 1 -> identification = section.read(file);
        case 3 -> grid = section.read(file);
        case 4 -> product = section.read(file);
        case 5 -> packing = section.read(file);
        case 6 -> {
          bitmapCode = (int) file.unsigned(at + SECTION_HEADER_BYTES, 1);
          bitmap = bitmapCode == BITMAP_FOLLOWS ? section : bitmap;
        }
        case 7 -> parts.add(new Grib2Sections(grid, product, packing, bitmapCode, bitmap, section));
        default -> {} // For the centre's own use.
      }
      at = section.end();
      last = number;
    }
  }

  private static boolean mayFollow(int last, int next) {
    return last == 7 ? next >= 2 && next <= 4 : next == last + 1 || (last == 1 && next == 3);
  }

  @Override
  public List<GribField> fields() throws IOException, GribException {
    List<GribField> fields = new ArrayList<>();
    for (int ordinal = 0; ordinal < parts.size(); ordinal++) {
      Grib2Sections part = parts.get(ordinal);
      Grib2SectionProductDefinition section = new Grib2SectionProductDefinition(part.product());
      if (!PRODUCTS.contains(section.getPDSTemplateNumber())) {
        continue;
      }
      Grib2Pds product = section.getPDS();
      Optional<GribQuantity> quantity = quantity(product);
      if (quantity.isPresent()) {
        GribGrid grid = grid(part.grid());
        Grib2Packing.requireKnown(part.packing());
        int leadSeconds = LeadTimes.ofEdition2(product.getTimeUnit(), product.getForecastTime());
        fields.add(
            new GribField(
                quantity.get(),
                startSecond() + leadSeconds,
                leadSeconds,
                product instanceof Grib2Pds.PdsEnsemble member ? member.getPerturbationNumber() : 0,
                grid,
                parameter(product) == 3_004 ? 1 / Profile.GRAVITY_M_S2 : 1,
                whole.offset(),
                whole.bytes(),
                ordinal));
      }
    }
    return fields;
  }

  @Override
  public float[] decode(GribField field, byte[] message) throws IOException, GribException {
    Grib2Sections part = parts.get(field.ordinal());
    GribBitmap present = bitmap(part, message, field.grid().points());
    if (ByteBuffer.wrap(part.packing()).getInt(SECTION_HEADER_BYTES) != present.count()) {
      throw GribException.damaged("a field's values do not match its points");
    }
    return present.spread(Grib2Packing.unpack(part.packing(), message, part.data()));
  }

  private static GribBitmap bitmap(Grib2Sections part, byte[] message, int points)
      throws GribException {
    if (part.bitmapCode() == NO_BITMAP) {
      return GribBitmap.full(points);
    }
    if (part.latestBitmap() == null
        || (part.bitmapCode() != BITMAP_FOLLOWS && part.bitmapCode() != BITMAP_AS_BEFORE)) {
      throw GribBitmap.predefined();
    }
    return GribBitmap.of(message, part.latestBitmap().after(BITMAP_HEADER_BYTES), points);
  }

  private int centre() {
    return ByteBuffer.wrap(identification).getShort(SECTION_HEADER_BYTES);
  }

  private long startSecond() throws IOException {
    try (RandomAccessFile bytes = GribSpan.open(identification)) {
      return new Grib2SectionIdentification(bytes).getReferenceDate().getMillis() / 1000;
    }
  }

  private static GribGrid grid(byte[] octets) throws GribException {
    Grib2SectionGridDefinition section = new Grib2SectionGridDefinition(octets);
    boolean rowsDiffer = octets[10] != 0;
    if (!GRIDS.contains(section.getGDSTemplateNumber()) || rowsDiffer) {
      throw GribGrid.unknownKind(section.getGDSTemplateNumber());
    }
    GribGrid grid = GribGrid.of(section.getGDS().makeHorizCoordSys());
    if (grid.points() != section.getNumberPoints()) {
      throw GribException.damaged("a grid's rows and columns do not match its points");
    }
    return grid;
  }

  /** The category and number of code table 4.2, as 3_005 for geopotential height. */
  private static int parameter(Grib2Pds product) {
    return product.getParameterCategory() * 1000 + product.getParameterNumber();
  }

  /** The kinds of level are those of code table 4.5, with NCEP's 204. */
  private Optional<GribQuantity> quantity(Grib2Pds product) {
    int parameter = parameter(product);
    double level = product.getLevelValue1();
    boolean onPressure = product.getLevelType1() == 100 && product.getLevelType2() == 255;
    if (discipline == ECMWF_LOCAL && parameter == 228_024) {
      return Optional.of(GribQuantity.FREEZING_ABOVE_GROUND);
    }
    if (discipline == METEOROLOGY && parameter == 0 && onPressure) {
      return GribQuantity.onLevel(QuantityKind.TEMPERATURE, level / 100);
    }
    // Geopotential, geopotential height and geometric height.
    if (discipline != METEOROLOGY || parameter < 3_004 || parameter > 3_006) {
      return Optional.empty();
    }
    if (onPressure) {
      return GribQuantity.onLevel(QuantityKind.HEIGHT, level / 100);
    }
    Optional<GribQuantity> quantity =
        switch (product.getLevelType1()) {
          case 1 -> Optional.of(GribQuantity.GROUND);
          case 4 -> Optional.of(GribQuantity.LOWEST_FREEZING);
          case 20 -> GribQuantity.ofIsotherm(level);
          case 204 -> Optional.of(GribQuantity.HIGHEST_FREEZING);
          default -> Optional.empty();
        };
    // A second surface says what the height is counted from: the ground, or the sea. ECMWF's
    // zero degree level, a geometric height on an isotherm, is above the ground without saying so.
    boolean isZeroDegreeLevel =
        parameter == 3_006 && product.getLevelType1() == 20 && centre() == ECMWF;
    return switch (isZeroDegreeLevel && product.getLevelType2() == 255
        ? 1
        : product.getLevelType2()) {
      case 1 ->
          quantity
              .filter(GribQuantity.LOWEST_FREEZING::equals)
              .map(freezing -> GribQuantity.FREEZING_ABOVE_GROUND);
      case 101, 255 -> quantity;
      default -> Optional.empty();
    };
  }
}
