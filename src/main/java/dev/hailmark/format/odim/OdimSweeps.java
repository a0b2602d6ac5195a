package dev.hailmark.format.odim;

import dev.hailmark.format.Limits;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.MomentNames;
import dev.hailmark.format.outline.MomentSource;
import dev.hailmark.format.outline.SweepOutline;
import dev.hailmark.format.tree.Coding;
import dev.hailmark.format.tree.Node;
import dev.hailmark.format.tree.NumberType;
import dev.hailmark.format.tree.Numbers;
import dev.hailmark.format.tree.PackedMoment;
import dev.hailmark.format.tree.Variable;
import dev.hailmark.format.values.BlankedRays;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes a sweep of each {@code datasetN} group. */
final class OdimSweeps {
  private static final MomentNames NAMES =
      MomentNames.of("DBZH DBZ DBTH TH", "ZDR UZDR", "RHOHV URHOHV", "VRADH VRAD UVRADH VRADDH");

  private static final int MOST_QUANTITIES = 200;

  /** No sweep starts this many kilometres out, so an older file that says so means metres. */
  private static final double FARTHEST_START_KM = 50;

  private final ReadOptions options;
  private final boolean startsInMetres;

  OdimSweeps(ReadOptions options, boolean startsInMetres) {
    this.options = options;
    this.startsInMetres = startsInMetres;
  }

  SweepOutline cut(int index, OdimAttributes dataset) throws UnreadableException {
    List<OdimAttributes> quantities = new ArrayList<>();
    List<String> groups = dataset.group().groupNames("data\\d+");
    Limits.check(groups.size(), MOST_QUANTITIES, "quantities in a sweep");
    for (String name : groups) {
      quantities.add(dataset.inner(dataset.group().group(name)));
    }
    if (quantities.isEmpty()) {
      throw UnreadableException.damaged("It has no data");
    }
    long[] shape = shape(quantities.get(0));
    Node where = dataset.where();
    boolean fitsBins = false;
    for (OdimAttributes quantity : quantities) {
      // Moments may end at different ranges, and nbins is then that of one of them.
      long[] own = quantity.group().variable("data").isPresent() ? data(quantity).shape() : shape;
      if (own.length == 2) {
        fitsBins |= where.number("nbins", (double) own[1]) == (double) own[1];
        shape[1] = Math.max(shape[1], own[1]);
      }
    }
    new Limits.Budget().addSweep(shape[0], shape[1]);
    if (where.number("nrays", (double) shape[0]) != (double) shape[0] || !fitsBins) {
      throw UnreadableException.damaged("Its data do not have the size that nrays and nbins give");
    }
    Instant start = dataset.time("start").orElse(dataset.time("").orElse(null));
    if (start == null) {
      throw UnreadableException.damaged("It has no date and time");
    }
    Pointing pointing = Pointing.of(dataset, (int) shape[0]);
    return new SweepOutline(
        index,
        start,
        dataset.time("end").orElse(start),
        pointing.mode(),
        pointing.fixedAngleDeg(),
        pointing.rays(),
        range(where, (int) shape[1]),
        sources(quantities, shape[0]),
        BlankedRays.byPower(dataset.how().numbers("TXpower"), (int) shape[0]));
  }

  private static long[] shape(OdimAttributes quantity) throws UnreadableException {
    long[] shape = data(quantity).shape().clone();
    if (shape.length != 2 || shape[0] < 1 || shape[1] < 1) {
      throw UnreadableException.damaged("Its data are not an array of rays and gates");
    }
    return shape;
  }

  /** {@code rstart} is the near edge of the first gate. */
  private RangeAxis range(Node where, int gates) throws UnreadableException {
    double spacingM = where.number("rscale", Double.NaN);
    double start = where.number("rstart", 0);
    double startM = startsInMetres || start >= FARTHEST_START_KM ? start : start * 1000;
    return new RangeAxis(startM + spacingM / 2, spacingM, gates);
  }

  private Map<Quantity, MomentSource> sources(List<OdimAttributes> quantities, long rays)
      throws UnreadableException {
    Map<String, OdimAttributes> byName = new HashMap<>();
    for (OdimAttributes quantity : quantities) {
      byName.putIfAbsent(quantity.what().text("quantity").toUpperCase(Locale.ROOT), quantity);
    }
    return NAMES.choose(
        byName,
        options,
        (quantity, rank) -> {
          MomentSource source = () -> moment(quantity, rays, rank);
          return source.describedAs(
              quantity.what().text("long_name"), quantity.how().text("comment"));
        });
  }

  private static PackedMoment moment(OdimAttributes quantity, long rays, int rank)
      throws UnreadableException {
    Variable data = data(quantity);
    long[] shape = shape(quantity);
    if (shape[0] != rays) {
      throw UnreadableException.damaged("Its quantities differ in their number of rays");
    }
    Node what = quantity.what();
    double undetect = what.number("undetect", Double.NaN);
    double nodata = what.number("nodata", Double.NaN);
    Numbers numbers = data.read();
    NumberType type = numbers.type();
    if (nodata == type.codes() - 1 || undetect == type.codes() - 1) {
      // Some writers declare unsigned codes as signed; a mark of 255 or 65535 gives them away.
      numbers = numbers.as(type.unsigned());
    }
    double gain = what.number("gain", type.isWhole() ? Double.NaN : 1);
    double offset = what.number("offset", 0);
    if (gain == 0 || !Double.isFinite(gain + offset)) {
      throw UnreadableException.damaged("A quantity has no usable gain and offset");
    }
    Coding coding =
        Coding.unbounded(gain, offset, Coding.marks(type, undetect), Coding.marks(type, nodata));
    int[] rows = IntStream.range(0, (int) shape[0]).toArray();
    return new PackedMoment(
        numbers, coding, PackedMoment.Layout.ofRows(rows, (int) shape[1]), "", rank);
  }

  private static Variable data(OdimAttributes quantity) throws UnreadableException {
    return quantity
        .group()
        .variable("data")
        .orElseThrow(() -> UnreadableException.damaged("A quantity has no data"));
  }
}
