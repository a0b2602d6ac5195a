package dev.hailmark.format.cfradial;

import com.google.common.base.Splitter;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.tree.Group;
import dev.hailmark.format.tree.Numbers;
import dev.hailmark.format.tree.Variable;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Rays;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What hailmark's own exports say beyond CfRadial, so that they read back as the volume that was
 * exported. Another program that rewrites one may drop any of it; the rest is then plain CfRadial.
 */
public final class ExportNotes {
  // Attributes of the file.
  public static final String METHOD_VERSION = "hailmark_method_version";
  public static final String BAND = "hailmark_band";
  public static final String SYSTEM_PHASE = "hailmark_system_phase_deg";
  public static final String RADAR_ZDR_BIAS = "hailmark_radar_zdr_bias_db";
  public static final String NOISE = "hailmark_noise_at_1km_dbz";
  public static final String LOWEST_EXPECTED = "hailmark_lowest_expected_deg";
  public static final String DEFECTS = "hailmark_defects";
  public static final String EXTENT = "hailmark_extent";

  /** A field that tells a gate without echo from one that was not seen. */
  public static final String COVERAGE = "coverage";

  public static final byte OBSERVED = 0;
  public static final byte NOT_SCANNED = 1;
  public static final byte OBSCURED = 2;

  /** The variables that have a value for each sweep. */
  public enum SweepNote {
    NUMBER("source_sweep_number", "number of the sweep in its volume, and in a store", "1"),
    FIRST_GATE("source_first_gate", "range to the centre of the sweep's own first gate", "meters"),
    GATE_SPACING("source_gate_spacing", "spacing of the sweep's own gates", "meters"),
    GATES("source_gates", "number of the sweep's own gates", "1"),
    RAY_STEP("ray_angle_res", "angle between neighbouring rays", "degrees"),
    PHASE_PERIOD("differential_phase_period", "where the differential phase folds", "degrees"),
    ZH_CORRECTED("source_zh_corrected", "1 if ZH came corrected for attenuation", "1"),
    ZDR_CORRECTED("source_zdr_corrected", "1 if ZDR came corrected for attenuation", "1");

    public final String variable;
    public final String longName;
    public final String units;

    SweepNote(String variable, String longName, String units) {
      this.variable = variable;
      this.longName = longName;
      this.units = units;
    }
  }

  private final Group root;
  private final Map<SweepNote, double[]> notes = new EnumMap<>(SweepNote.class);

  ExportNotes(Group root) {
    this.root = root;
  }

  /** The gate of an axis whose centre is nearest to a range; it may lie off either end. */
  public static int nearestGate(RangeAxis axis, double rangeM) {
    // Rounding must not decide a tie, or two gates could get one place.
    return (int) Math.floor((rangeM - axis.firstGateM()) / axis.spacingM() + 0.500001);
  }

  Optional<Band> band() throws UnreadableException {
    String name = root.text(BAND);
    return Stream.of(Band.values()).filter(band -> band.name().equals(name)).findFirst();
  }

  Calibration calibration() throws UnreadableException {
    return new Calibration(number(SYSTEM_PHASE), number(RADAR_ZDR_BIAS), number(NOISE));
  }

  /** Gives back what the volume had lost, and to each sweep its own number and gates. */
  Volume restore(Volume read) throws UnreadableException {
    if (root.attribute(METHOD_VERSION).isEmpty()) {
      return read;
    }
    boolean whole = root.text(EXTENT).equals(Volume.Extent.WHOLE.name());
    return read.withSweeps(sweeps(read.sweeps()), whole ? read.extent() : Volume.Extent.CUT_SHORT)
        .withDefects(Splitter.on('\n').omitEmptyStrings().splitToList(root.text(DEFECTS)))
        .expectingSweepAt(number(LOWEST_EXPECTED).orElse(Double.POSITIVE_INFINITY));
  }

  private List<Sweep> sweeps(List<Sweep> read) throws UnreadableException {
    double[] firstRays = CfValues.numbers(root, "sweep_start_ray_index");
    double[] lastRays = CfValues.numbers(root, "sweep_end_ray_index");
    for (SweepNote note : SweepNote.values()) {
      notes.put(note, CfValues.numbers(root, note.variable));
    }
    Variable field = root.variables().get(COVERAGE);
    long[] shape = {
      CfValues.numbers(root, "azimuth").length, CfValues.numbers(root, "range").length
    };
    if (field == null
        || !Arrays.equals(field.shape(), shape)
        || firstRays.length == 0
        || notes.values().stream().anyMatch(values -> values.length != firstRays.length)) {
      return read;
    }
    Numbers coverage = field.read();
    List<Sweep> sweeps = new ArrayList<>();
    for (Sweep sweep : read) {
      int at = sweep.index();
      boolean asWritten =
          lastRays[at] - firstRays[at] + 1 == sweep.rays().count()
              && sweep.range().gates() == shape[1];
      sweeps.add(asWritten ? restore(sweep, coverage, (int) firstRays[at]) : sweep);
    }
    return sweeps;
  }

  private Sweep restore(Sweep sweep, Numbers coverage, int firstRay) throws UnreadableException {
    double period = note(SweepNote.PHASE_PERIOD, sweep);
    double number = note(SweepNote.NUMBER, sweep);
    if ((period != 180 && period != 360) || !(number >= 0 && number <= Short.MAX_VALUE)) {
      throw UnreadableException.damaged("What it says of sweep " + sweep.index() + " is damaged");
    }
    RangeAxis shared = sweep.range();
    RangeAxis own = ownAxis(sweep);
    int[] columns =
        IntStream.range(0, own.gates())
            .map(gate -> nearestGate(shared, own.rangeM(gate)))
            .toArray();
    BitSet unobserved = new BitSet();
    for (int ray = 0; ray < sweep.rays().count(); ray++) {
      for (int gate = 0; gate < columns.length; gate++) {
        int inFile = (firstRay + ray) * shared.gates() + columns[gate];
        if (coverage.get(inFile) == NOT_SCANNED
            || coverage.lost().get(inFile)
            || sweep.unobserved().get(ray * shared.gates() + columns[gate])) {
          unobserved.set(ray * own.gates() + gate);
        }
      }
    }
    Map<Quantity, Moment> moments = new EnumMap<>(Quantity.class);
    sweep
        .moments()
        .forEach(
            (quantity, moment) ->
                moments.put(
                    quantity,
                    new ExportedMoment(
                        moment,
                        columns,
                        moment.isCorrectedForAttenuation() || cameCorrected(quantity, sweep))));
    Rays rays = sweep.rays();
    return new Sweep(
        (int) number,
        sweep.time(),
        sweep.mode(),
        sweep.fixedAngleDeg(),
        new Rays(rays.azimuthDeg(), rays.elevationDeg(), note(SweepNote.RAY_STEP, sweep)),
        own,
        moments,
        period,
        unobserved);
  }

  /** The file's own, if someone has since cut its range short. */
  private RangeAxis ownAxis(Sweep sweep) {
    RangeAxis shared = sweep.range();
    RangeAxis own =
        new RangeAxis(
            note(SweepNote.FIRST_GATE, sweep),
            note(SweepNote.GATE_SPACING, sweep),
            (int) note(SweepNote.GATES, sweep));
    boolean fits =
        own.gates() > 0
            && own.gates() <= shared.gates()
            && own.spacingM() > 0
            && nearestGate(shared, own.firstGateM()) >= 0
            && nearestGate(shared, own.rangeM(own.gates() - 1)) < shared.gates();
    return fits ? own : shared;
  }

  private boolean cameCorrected(Quantity quantity, Sweep sweep) {
    return (quantity == Quantity.ZH && note(SweepNote.ZH_CORRECTED, sweep) == 1)
        || (quantity == Quantity.ZDR && note(SweepNote.ZDR_CORRECTED, sweep) == 1);
  }

  private double note(SweepNote note, Sweep sweep) {
    return Objects.requireNonNull(notes.get(note))[sweep.index()];
  }

  private OptionalDouble number(String attribute) throws UnreadableException {
    return Arrays.stream(root.numbers(attribute)).filter(Double::isFinite).findFirst();
  }

  /** Its units and floor were settled when it was first read, and are not guessed at again. */
  private record ExportedMoment(Moment inFile, int[] columns, boolean isCorrectedForAttenuation)
      implements Moment {
    @Override
    public void readRay(int ray, float[] values, int gates) {
      float[] row = new float[gates == 0 ? 0 : columns[gates - 1] + 1];
      inFile.readRay(ray, row, row.length);
      for (int gate = 0; gate < gates; gate++) {
        values[gate] = row[columns[gate]];
      }
    }
  }
}
