package dev.hailmark.render.plot;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.classify.Scheme;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.MeasuredGates;
import java.awt.Color;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Classifies the sweeps of a plane, and keeps a byte of each gate for each panel. */
final class PlaneLayers {
  private final List<Scheme> schemes;
  private final List<Sweep> sweeps;
  private final int[] firstGates;
  private final List<byte[]> classes = new ArrayList<>();
  private final byte[] kdp;
  private final byte[] correctedZh;
  private final byte[] correctedZdr;
  private final BitSet incomplete = new BitSet();

  PlaneLayers(Subject subject) {
    schemes = subject.schemes();
    sweeps = subject.plane().sweeps();
    firstGates = new int[sweeps.size() + 1];
    for (int at = 0; at < sweeps.size(); at++) {
      firstGates[at + 1] =
          firstGates[at] + sweeps.get(at).rays().count() * sweeps.get(at).range().gates();
    }
    kdp = newCodes();
    correctedZh = newCodes();
    correctedZdr = newCodes();
    for (Scheme scheme : schemes) {
      VolumePipeline pipeline = subject.context().pipeline(scheme);
      byte[] codes = newCodes();
      for (int at = 0; at < sweeps.size(); at++) {
        ClassifiedSweep sweep = pipeline.classify(sweeps.get(at));
        unpack(sweep.measured(), firstGates[at], codes, gate -> sweep.classIndex()[gate] + 1);
        if (classes.isEmpty()) {
          keepDerived(sweep, firstGates[at]);
        }
      }
      classes.add(codes);
    }
  }

  List<Layer> of(PanelKind kind) {
    return switch (kind) {
      case ZH -> List.of(measured(Quantity.ZH, ColourScale.ZH));
      case ZDR -> List.of(measured(Quantity.ZDR, ColourScale.ZDR));
      case RHOHV -> List.of(measured(Quantity.RHOHV, ColourScale.RHOHV));
      case KDP -> List.of(new Layer.MomentLayer(ColourScale.KDP.title(), kdp, ColourScale.KDP));
      case CORRECTED_ZH ->
          List.of(new Layer.MomentLayer("Corrected ZH (dBZ)", correctedZh, ColourScale.ZH));
      case CORRECTED_ZDR ->
          List.of(new Layer.MomentLayer("Corrected ZDR (dB)", correctedZdr, ColourScale.ZDR));
      case CLASSES -> IntStream.range(0, schemes.size()).mapToObj(this::classesOf).toList();
      case DIFFERENCE ->
          List.of(
              SchemeDifference.layer(
                  schemes.get(0), classes.get(0), schemes.get(1), classes.get(1)));
    };
  }

  /** Whether it has all four moments, and so a class under every scheme. */
  boolean isMeasured(int gate) {
    return classes.get(0)[gate] != 0;
  }

  /** Whether it has echo that could not be classified, and must not pass for dry air. */
  boolean isIncomplete(int gate) {
    return incomplete.get(gate);
  }

  /** Of a measured gate, by the first scheme. */
  boolean isKnownWeather(int gate) {
    EchoClass echoClass = schemes.get(0).classes().get(classes.get(0)[gate] - 1);
    return echoClass.isWeather() && echoClass.phase() != EchoClass.Phase.UNKNOWN;
  }

  private void keepDerived(ClassifiedSweep sweep, int firstGate) {
    MeasuredGates gates = sweep.measured();
    unpack(gates, firstGate, kdp, at -> code(sweep.kdp()[at], ColourScale.KDP));
    unpack(gates, firstGate, correctedZh, at -> code(sweep.correctedZh()[at], ColourScale.ZH));
    unpack(gates, firstGate, correctedZdr, at -> code(sweep.correctedZdr()[at], ColourScale.ZDR));
    gates.incomplete().wet().stream().forEach(gate -> incomplete.set(firstGate + gate));
  }

  private Layer classesOf(int scheme) {
    return new Layer.ClassLayer(
        "Classes by " + schemes.get(scheme).name(),
        classes.get(scheme),
        schemes.get(scheme).classes().stream()
            .map(each -> new Layer.LegendEntry(each.english(), Color.decode(each.colour())))
            .toList());
  }

  private Layer measured(Quantity quantity, ColourScale scale) {
    byte[] codes = newCodes();
    int next = 0;
    for (Sweep sweep : sweeps) {
      float[] values = new float[sweep.range().gates()];
      for (int ray = 0; ray < sweep.rays().count(); ray++) {
        sweep.moment(quantity).readRay(ray, values, values.length);
        for (float value : values) {
          codes[next++] = (byte) code(value, scale);
        }
      }
    }
    return new Layer.MomentLayer(scale.title(), codes, scale);
  }

  private byte[] newCodes() {
    return new byte[firstGates[sweeps.size()]];
  }

  private static int code(float value, ColourScale scale) {
    return Float.isNaN(value) ? 0 : scale.stepOf(value) + 1;
  }

  private static void unpack(
      MeasuredGates measured, int firstGate, byte[] codes, IntUnaryOperator codeOfMeasured) {
    int gates = measured.sweep().range().gates();
    for (int ray = 0; ray < measured.sweep().rays().count(); ray++) {
      for (int at = measured.rayStart()[ray]; at < measured.rayStart()[ray + 1]; at++) {
        codes[firstGate + ray * gates + measured.gate()[at]] = (byte) codeOfMeasured.applyAsInt(at);
      }
    }
  }
}
