package dev.hailmark.format.rainbow;

import dev.hailmark.format.Limits;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.CodedField;
import dev.hailmark.format.outline.MomentNames;
import dev.hailmark.format.outline.SweepOutline;
import dev.hailmark.format.values.BlankedRays;
import dev.hailmark.format.values.CodedMoment;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.ScanMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One sweep.
 *
 * @param type of its file: {@code vol}, {@code azi} or {@code ele}
 * @param defaults where a setting stands that the slice does not repeat: the first slice, and then
 *     the scan's {@code pargroup}
 */
record RainbowSlice(String type, XmlElement slice, List<XmlElement> defaults, Blobs blobs) {

  private static final MomentNames NAMES =
      MomentNames.of("DBZ DBUZ", "ZDR ZDRU UZDR", "RHOHV RHOHVU URHOHV", "V VU");

  /** Longer than any sweep takes. */
  private static final Duration LONGEST_SWEEP = Duration.ofMinutes(10);

  OptionalDouble elevationDeg() {
    return isRhi()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Sweeps.elevation(setting("posangle")));
  }

  SweepOutline outline(int index, ReadOptions options) throws UnreadableException {
    XmlElement data = slice.child("slicedata").orElse(null);
    List<XmlElement> arrays = data == null ? List.of() : data.children("rawdata");
    if (data == null || arrays.isEmpty()) {
      throw UnreadableException.damaged("It has no data");
    }
    Instant start =
        data.time().orElseThrow(() -> UnreadableException.damaged("It has no date and time"));
    int rays = arrays.get(0).whole("rays");
    int gates = 0;
    Map<String, XmlElement> byName = new HashMap<>();
    for (XmlElement array : arrays) {
      if (rays < 1 || array.whole("rays") != rays || array.whole("bins") < 1) {
        throw UnreadableException.damaged("Its data are not arrays of rays and gates");
      }
      gates = Math.max(gates, array.whole("bins"));
      byName.putIfAbsent(array.text("type").toUpperCase(Locale.ROOT), array);
    }
    new Limits.Budget().addSweep(rays, gates);
    double fixedDeg =
        isRhi() ? Sweeps.azimuth(setting("posangle")) : Sweeps.elevation(setting("posangle"));
    if (Double.isNaN(fixedDeg)) {
      throw UnreadableException.damaged("It has no fixed angle");
    }
    double[] moving = movingAnglesDeg(data, rays);
    double[] held = DoubleStream.generate(() -> fixedDeg).limit(rays).toArray();
    ScanMode mode = isRhi() ? ScanMode.RHI : Sweeps.modeAt(fixedDeg);
    return new SweepOutline(
        index,
        start,
        start.plus(duration(rays)),
        mode,
        fixedDeg,
        isRhi() ? Sweeps.rays(mode, held, moving) : Sweeps.rays(mode, moving, held),
        range(gates),
        NAMES.choose(byName, options, (array, rank) -> () -> moment(array, rank)),
        BlankedRays.byPower(rayInfo(data, "txpower", Integer.SIZE, rays), rays));
  }

  private boolean isRhi() {
    return type.equals("ele");
  }

  private double setting(String name) {
    return Stream.concat(Stream.of(slice), defaults.stream())
        .mapToDouble(holder -> holder.number(name))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  private Duration duration(int rays) {
    double seconds = rays * setting("anglestep") / setting("antspeed");
    return seconds > 0 && seconds < LONGEST_SWEEP.toSeconds()
        ? Duration.ofSeconds((long) seconds)
        : Duration.ZERO;
  }

  /** In kilometres; {@code start_range} is the near edge of the first gate. */
  private RangeAxis range(int gates) {
    double spacingM = 1000 * setting("rangestep");
    double startM = 1000 * setting("start_range");
    return new RangeAxis((Double.isNaN(startM) ? 0 : startM) + spacingM / 2, spacingM, gates);
  }

  /** The middle of each ray. Older files give only where it starts. */
  private double[] movingAnglesDeg(XmlElement data, int rays) throws UnreadableException {
    double[] starts = anglesDeg(data, "startangle", rays);
    if (starts.length == 0) {
      throw UnreadableException.damaged("The angles of its rays are damaged or cut off");
    }
    double[] stops = anglesDeg(data, "stopangle", rays);
    if (stops.length > 0) {
      return Sweeps.midpoints(starts, stops);
    }
    double stepDeg =
        Sweeps.median(
            IntStream.range(1, rays)
                .mapToDouble(ray -> Math.IEEEremainder(starts[ray] - starts[ray - 1], 360))
                .toArray());
    return Arrays.stream(starts).map(start -> rays == 1 ? start : start + stepDeg / 2).toArray();
  }

  private double[] anglesDeg(XmlElement data, String name, int rays) throws UnreadableException {
    return Arrays.stream(rayInfo(data, name, Short.SIZE, rays))
        .map(code -> code * 360 / (1 << Short.SIZE))
        .toArray();
  }

  /** The unsigned code of each ray; empty unless the file has one for every ray. */
  private double[] rayInfo(XmlElement data, String name, int bits, int rays)
      throws UnreadableException {
    for (XmlElement info : data.children("rayinfo")) {
      if (info.text("refid").equals(name) && info.whole("depth") == bits) {
        int bytes = rays * bits / Byte.SIZE;
        ByteBuffer codes = ByteBuffer.wrap(blobs.read(info.text("blobid"), bytes));
        return IntStream.range(0, codes.limit() == bytes ? rays : 0)
            .mapToDouble(
                ray ->
                    bits == Short.SIZE
                        ? codes.getChar(2 * ray)
                        : Integer.toUnsignedLong(codes.getInt(4 * ray)))
            .toArray();
      }
    }
    return new double[0];
  }

  /** Code 0 is no echo, code 1 is {@code min}, and the highest code is {@code max}. */
  private CodedField moment(XmlElement array, int rank) throws UnreadableException {
    int depth = array.whole("depth");
    double least = array.number("min");
    double span = array.number("max") - least;
    if ((depth != Byte.SIZE && depth != Short.SIZE) || !(span > 0)) {
      throw UnreadableException.damaged("A moment has no usable depth, min and max");
    }
    float[] table = new float[1 << depth];
    table[0] = Float.NaN;
    for (int code = 1; code < table.length; code++) {
      table[code] = (float) (least + (code - 1) * span / (table.length - 2));
    }
    int rays = array.whole("rays");
    int gates = array.whole("bins");
    int rayBytes = gates * depth / Byte.SIZE;
    byte[] codes = blobs.read(array.text("blobid"), rays * rayBytes);
    int soundRays = codes.length / rayBytes;
    List<CodedMoment.@Nullable RayCodes> byRay = new ArrayList<>();
    for (int ray = 0; ray < rays; ray++) {
      byRay.add(
          ray < soundRays ? new CodedMoment.RayCodes(codes, ray * rayBytes, gates, table) : null);
    }
    return new CodedField(
        new CodedMoment(byRay, ByteOrder.BIG_ENDIAN), range(gates), rank, span, soundRays);
  }
}
