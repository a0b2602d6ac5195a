package dev.hailmark;

import dev.hailmark.atmosphere.Atmosphere;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.format.Formats;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.values.NamedMoment;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.ClassCount;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.LocalFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A real volume under one scheme, and the figures by which tests and the manual judge it. */
public record RealCase(Volume volume, TemperatureHeights heights, Scheme scheme) {
  /** With the snowstorm, these are the volumes that can hold no hail. */
  public static final List<String> CLEAR_AIR =
      List.of(
          Samples.INSECTS,
          Samples.GZIPPED_CLEAR_AIR,
          "KCRP20200101_000431_V06",
          "KTLX20260209_162244_V06",
          "KVBX20190501_093433_V06",
          "KVBX20190501_094607_V06");

  /** Of 2.5 inch hail, at the time of {@link Samples#HAIL_STORM} (NOAA Storm Prediction Center). */
  public static final Place HAIL_REPORT = new Place(41.58, -93.50);

  /** A measured gate, with its ZH as measured and its height above sea level. */
  public record Gate(
      EchoClass echoClass, float zh, double rangeM, double heightM, float azimuthDeg) {
    public boolean isSnow() {
      return List.of("dry_snow", "wet_snow", "dry_crystal").contains(echoClass.name());
    }
  }

  /** Under the default scheme, with the freezing level estimated. */
  public static RealCase of(List<Path> files) throws IOException, UnreadableException {
    ReadOptions options = ReadOptions.DEFAULTS.withVelocity(ReadOptions.Velocity.READ);
    Volume volume = Formats.read(files.stream().map(Samples::open).toList(), options);
    return new RealCase(
        volume,
        Atmosphere.estimate(volume.site(), volume.time()),
        Schemes.load(Schemes.DEFAULT, new LocalFiles()));
  }

  public static RealCase nexrad(String name) throws IOException, UnreadableException {
    return of(List.of(Samples.nexrad(name)));
  }

  public RealCase freezingAt(double metres) throws IOException {
    LocalFiles files = new LocalFiles();
    return new RealCase(
        volume,
        Atmosphere.load(metres + "m", files).heightsAt(volume.site(), volume.time(), files),
        scheme);
  }

  public RealCase under(String schemeName) {
    return new RealCase(volume, heights, Schemes.load(schemeName, new LocalFiles()));
  }

  /** {@code zdrOffsetDb} is subtracted from ZDR. */
  public VolumePipeline pipeline(double zdrOffsetDb) {
    return new VolumePipeline(scheme, volume, heights, zdrOffsetDb);
  }

  public VolumeProducts products() {
    return products(0);
  }

  public VolumeProducts products(double zdrOffsetDb) {
    return pipeline(zdrOffsetDb).run(sweep -> {}).products();
  }

  public ClassifiedSweep classify(Sweep sweep) {
    return pipeline(0).classify(sweep);
  }

  /** On every sweep. */
  public long hailGates(double zdrOffsetDb) {
    List<String> names =
        scheme.classes().stream().filter(EchoClass::isHail).map(EchoClass::name).toList();
    return products(zdrOffsetDb).classCounts().stream()
        .filter(count -> names.contains(count.className()))
        .mapToLong(ClassCount::gates)
        .sum();
  }

  public List<Gate> firstSweep() {
    return gates(volume.sweeps().get(0));
  }

  public List<Gate> gates(Sweep sweep) {
    return gates(classify(sweep));
  }

  /** In the order of the sweep's arrays. */
  public List<Gate> gates(ClassifiedSweep classified) {
    Sweep sweep = classified.measured().sweep();
    int[] rayStart = classified.measured().rayStart();
    return IntStream.range(0, sweep.rays().count())
        .boxed()
        .flatMap(
            ray ->
                IntStream.range(rayStart[ray], rayStart[ray + 1])
                    .mapToObj(i -> gate(classified, ray, i)))
        .toList();
  }

  private Gate gate(ClassifiedSweep classified, int ray, int i) {
    Sweep sweep = classified.measured().sweep();
    double rangeM = sweep.range().rangeM(classified.measured().gate()[i]);
    double sine = Math.sin(Math.toRadians(sweep.rays().elevationDeg()[ray]));
    return new Gate(
        classified.classes().get(classified.classIndex()[i]),
        classified.measured().zh()[i],
        rangeM,
        volume.site().altitudeM() + Beam.heightM(rangeM, sine),
        sweep.rays().azimuthDeg()[ray]);
  }

  public long hailGatesNearReport() {
    Place radar = Place.of(volume.site());
    return firstSweep().stream()
        .filter(gate -> gate.echoClass().isHail())
        .filter(
            gate -> radar.travel(gate.azimuthDeg(), gate.rangeM()).distanceM(HAIL_REPORT) <= 5000)
        .count();
  }

  public double hailKm2NearReport() {
    return hailKm2NearReport(products());
  }

  public static double hailKm2NearReport(VolumeProducts products) {
    return hailKm2Near(products, HAIL_REPORT, 5000);
  }

  public static Stream<Cell> cells(VolumeProducts products) {
    return Objects.requireNonNull(products.surface()).cells().stream();
  }

  public static long hailGates(VolumeProducts products) {
    return products.classCounts().stream()
        .filter(count -> count.className().endsWith("hail"))
        .mapToLong(ClassCount::gates)
        .sum();
  }

  public static double percent(List<Gate> gates, Predicate<Gate> counted) {
    return 100.0 * gates.stream().filter(counted).count() / gates.size();
  }

  /** The share of weather among the gates above 30 dBZ beyond 30 km. */
  public static double percentOfRainKept(List<Gate> gates) {
    List<Gate> rain =
        gates.stream().filter(gate -> gate.zh() > 30 && gate.rangeM() > 30_000).toList();
    return percent(rain, gate -> gate.echoClass().isWeather());
  }

  /** The same volume with one moment of some rays changed. */
  public RealCase changed(
      Quantity quantity, BiPredicate<Sweep, Float> atAzimuth, DoubleUnaryOperator change) {
    List<Sweep> sweeps = new ArrayList<>();
    for (Sweep sweep : volume.dualPolSweeps()) {
      Moment measured = sweep.moment(quantity);
      Moment values =
          (ray, into, gates) -> {
            measured.readRay(ray, into, gates);
            for (int gate = 0;
                gate < gates && atAzimuth.test(sweep, sweep.rays().azimuthDeg()[ray]);
                gate++) {
              into[gate] = (float) change.applyAsDouble(into[gate]);
            }
          };
      Map<Quantity, Moment> moments = new EnumMap<>(sweep.moments());
      moments.put(
          quantity,
          new NamedMoment(values, 0, "", Double.NaN, 0, measured.isCorrectedForAttenuation()));
      sweeps.add(
          Sweeps.with(sweep, sweep.index(), moments, sweep.phasePeriodDeg(), sweep.unobserved()));
    }
    return new RealCase(
        new Volume(
            volume.format(),
            volume.site(),
            volume.time(),
            volume.scanPattern(),
            volume.band(),
            volume.calibration(),
            sweeps,
            volume.extent(),
            volume.defects()),
        heights,
        scheme);
  }

  public ClassifiedVolume run() {
    return pipeline(0).run(sweep -> {});
  }

  public static Place place(Cell cell) {
    return new Place(CellGrid.latDeg(cell.row()), CellGrid.lonDeg(cell.column()));
  }

  public static double hailKm2Near(VolumeProducts products, Place centre, double radiusM) {
    return cells(products)
        .filter(cell -> place(cell).distanceM(centre) <= radiusM)
        .mapToDouble(Cell::hailAreaKm2)
        .sum();
  }
}
