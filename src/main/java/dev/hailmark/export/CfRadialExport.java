package dev.hailmark.export;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.classify.Scheme;
import dev.hailmark.climate.gis.NetcdfLayout;
import dev.hailmark.climate.gis.NetcdfWriter;
import dev.hailmark.climate.gis.SparseNetcdfWriter;
import dev.hailmark.climate.gis.SparseRaster;
import dev.hailmark.format.cfradial.ExportNotes;
import dev.hailmark.pipeline.VolumeContext;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.Preparation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Classifies a volume into CfRadial 1, as NetCDF-4. The measured moments keep every bit, so that
 * the file gives the same classes when it is read back.
 */
public final class CfRadialExport {
  private static final String GATES = "time range";
  private static final int[] WHOLE_FIELD = {};
  private static final byte NO_CLASS = 0;
  private static final byte NO_COVERAGE = -1;

  private final VolumeContext context;
  private final Scheme scheme;
  private final RayGrid grid;
  private final List<Quantity> measured;

  public CfRadialExport(VolumeContext context, Scheme scheme) {
    this.context = context;
    this.scheme = scheme;
    grid = new RayGrid(context.volume());
    measured =
        Stream.of(Quantity.values())
            .filter(each -> grid.sweeps().stream().anyMatch(s -> s.moments().containsKey(each)))
            .toList();
  }

  /** Whether any sweep's gates lie elsewhere than the file's range coordinate says. */
  public boolean movesGates() {
    return !grid.sweeps().stream().map(Sweep::range).allMatch(grid::keeps);
  }

  public byte[] toBytes() throws IOException {
    Path scratch = Files.createTempFile("hailmark-export", ".nc");
    try {
      try (NetcdfWriter file = new SparseNetcdfWriter(scratch, layout())) {
        for (Quantity quantity : measured) {
          file.writeMap(ExportField.measured(quantity).variable, WHOLE_FIELD, read(quantity));
        }
        for (Map.Entry<ExportField, SparseRaster> field : classify().entrySet()) {
          file.writeMap(field.getKey().variable, WHOLE_FIELD, field.getValue());
        }
      }
      return Files.readAllBytes(scratch);
    } finally {
      Files.delete(scratch);
    }
  }

  private NetcdfLayout layout() {
    NetcdfLayout layout = CfRadialHeader.of(context, scheme, grid);
    for (Quantity quantity : measured) {
      define(
          layout,
          ExportField.measured(quantity),
          cameCorrected(quantity) ? "It came corrected for attenuation." : "As measured.");
    }
    define(layout, ExportField.CORRECTED_ZH, corrections(Quantity.ZH));
    define(layout, ExportField.CORRECTED_ZDR, corrections(Quantity.ZDR));
    define(layout, ExportField.KDP, "Derived for the scheme.");
    define(layout, ExportField.SCORE, "From 0 to 1.");
    byte[] flags = new byte[scheme.classes().size()];
    for (int index = 0; index < flags.length; index++) {
      flags[index] = flagOf(index);
    }
    layout.flagMap(
        ExportField.CLASSES.variable,
        GATES,
        NO_CLASS,
        ExportField.CLASSES.attributes(
            "Of each gate that has ZH, ZDR, PHIDP and RHOHV.",
            "flag_values",
            flags,
            "flag_meanings",
            ofClasses(EchoClass::name),
            "flag_colors",
            ofClasses(EchoClass::colour)));
    layout.flagMap(
        ExportField.COVERAGE.variable,
        GATES,
        NO_COVERAGE,
        ExportField.COVERAGE.attributes(
            "Obscured: behind terrain, lost to attenuation, or strong echo that lacks a moment.",
            "flag_values",
            new byte[] {ExportNotes.OBSERVED, ExportNotes.NOT_SCANNED, ExportNotes.OBSCURED},
            "flag_meanings",
            "observed not_scanned obscured"));
    return layout;
  }

  private static void define(NetcdfLayout layout, ExportField field, String comment) {
    layout.map(field.variable, GATES, field.attributes(comment));
  }

  /** Readers, ours among them, go by these words in deciding whether to correct a field. */
  private String corrections(Quantity quantity) {
    boolean prepared = scheme.preparation() != Preparation.NONE;
    List<String> steps = new ArrayList<>();
    if (prepared) {
      steps.add("smoothed along the ray");
    }
    if (prepared || cameCorrected(quantity)) {
      steps.add("corrected for attenuation");
    }
    if (quantity == Quantity.ZH && context.terrain() != null) {
      steps.add("corrected for blockage");
    }
    if (quantity == Quantity.ZDR && context.corrections().zdrOffsetDb() != 0) {
      steps.add("less the ZDR offset");
    }
    return "As the scheme saw it: "
        + (steps.isEmpty() ? "as measured" : String.join(", ", steps))
        + ".";
  }

  private boolean cameCorrected(Quantity quantity) {
    return (quantity == Quantity.ZH || quantity == Quantity.ZDR)
        && grid.sweeps().stream().allMatch(sweep -> context.cameCorrected(sweep, quantity));
  }

  private String ofClasses(Function<EchoClass, String> word) {
    return scheme.classes().stream().map(word).collect(Collectors.joining(" "));
  }

  /** From 1, so that the paper's classes have its codes. */
  private static byte flagOf(int classIndex) {
    return (byte) (classIndex + 1);
  }

  private SparseRaster read(Quantity quantity) {
    SparseRaster field = grid.newField();
    for (int at = 0; at < grid.sweeps().size(); at++) {
      Sweep sweep = grid.sweeps().get(at);
      float[] values = new float[sweep.range().gates()];
      int rays = sweep.moments().containsKey(quantity) ? sweep.rays().count() : 0;
      for (int ray = 0; ray < rays; ray++) {
        sweep.moment(quantity).readRay(ray, values, values.length);
        grid.put(field, at, ray, values);
      }
    }
    return field;
  }

  private Map<ExportField, SparseRaster> classify() {
    Map<ExportField, SparseRaster> fields = new EnumMap<>(ExportField.class);
    Function<ExportField, SparseRaster> field =
        name -> fields.computeIfAbsent(name, unused -> grid.newField());
    VolumePipeline pipeline = context.pipeline(scheme);
    for (int at = 0; at < grid.sweeps().size(); at++) {
      ClassifiedSweep sweep = pipeline.classify(grid.sweeps().get(at));
      MeasuredGates gates = sweep.measured();
      put(field.apply(ExportField.CORRECTED_ZH), at, gates, rounded(sweep.correctedZh()));
      put(field.apply(ExportField.CORRECTED_ZDR), at, gates, rounded(sweep.correctedZdr()));
      put(field.apply(ExportField.KDP), at, gates, rounded(sweep.kdp()));
      put(field.apply(ExportField.SCORE), at, gates, rounded(sweep.score()));
      put(field.apply(ExportField.CLASSES), at, gates, gate -> flagOf(sweep.classIndex()[gate]));
      putCoverage(field.apply(ExportField.COVERAGE), at, sweep.unobserved());
    }
    return fields;
  }

  /** To hundredths, as in a store. Further digits are noise, which does not compress. */
  private static IntToDoubleFunction rounded(float[] values) {
    return gate -> Float.isNaN(values[gate]) ? Double.NaN : Math.round(values[gate] * 100) / 100.0;
  }

  private void put(SparseRaster field, int at, MeasuredGates gates, IntToDoubleFunction value) {
    float[] values = new float[gates.sweep().range().gates()];
    for (int ray = 0; ray < gates.sweep().rays().count(); ray++) {
      Arrays.fill(values, Float.NaN);
      for (int gate = gates.rayStart()[ray]; gate < gates.rayStart()[ray + 1]; gate++) {
        values[gates.gate()[gate]] = (float) value.applyAsDouble(gate);
      }
      grid.put(field, at, ray, values);
    }
  }

  private void putCoverage(SparseRaster field, int at, BitSet obscured) {
    Sweep sweep = grid.sweeps().get(at);
    int[] gates = grid.gatesOfColumns(at);
    for (int ray = 0; ray < sweep.rays().count(); ray++) {
      for (int column = 0; column < gates.length; column++) {
        int gate = ray * sweep.range().gates() + gates[column];
        byte coverage = ExportNotes.NOT_SCANNED;
        if (gates[column] != RayGrid.NO_GATE && !sweep.unobserved().get(gate)) {
          coverage = obscured.get(gate) ? ExportNotes.OBSCURED : ExportNotes.OBSERVED;
        }
        field.set(column, grid.firstRow(at) + ray, coverage);
      }
    }
  }
}
