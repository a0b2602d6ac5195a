package dev.hailmark.pipeline;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.GatePacker;
import dev.hailmark.signal.MeasuredGates;
import java.util.BitSet;
import java.util.List;

/** The arrays that hold one sweep at a time, on its way through the pipeline. They only grow. */
final class SweepArrays {
  private final GatePacker packer = new GatePacker();
  private float[] zh = new float[0];
  private float[] zdr = new float[0];
  private float[] rhohv = new float[0];
  private float[] kdp = new float[0];
  private float[] score = new float[0];
  private byte[] classIndex = new byte[0];

  /** A sweep's measured gates, with room for their results. It overwrites the sweep before. */
  ClassifiedSweep load(Sweep sweep, List<EchoClass> classes) {
    MeasuredGates measured = packer.pack(sweep);
    if (score.length < measured.count()) {
      int size = measured.count() + measured.count() / 8;
      zh = new float[size];
      zdr = new float[size];
      rhohv = new float[size];
      kdp = new float[size];
      score = new float[size];
      classIndex = new byte[size];
    }
    return new ClassifiedSweep(
        measured, zh, zdr, rhohv, kdp, classes, classIndex, score, new BitSet());
  }
}
