package dev.hailmark.job;

import dev.hailmark.archive.Candidate;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.Slot;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.io.InputException;
import dev.hailmark.product.VolumeAnalysis;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.store.Contest;
import dev.hailmark.store.GatePolicy;
import dev.hailmark.store.GateWriter;
import dev.hailmark.store.Observation;
import dev.hailmark.store.VolumeRow;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes one site and time from its files to what every table stores, without touching the store.
 */
record VolumeClassifier(Environment environment) {

  /** The winner and its observation are both there or both null. */
  record Outcome(
      Contest contest,
      List<VolumeRow> losers,
      @Nullable Candidate winner,
      @Nullable Observation observation) {}

  Outcome run(Contest contest, Contest.Reader reader) throws IOException {
    Contest.Result result = contest.decide(reader);
    Contest.Winner winner = result.winner();
    if (winner == null) {
      return new Outcome(contest, result.losers(), null, null);
    }
    Refusal refusal;
    try {
      return new Outcome(
          contest, result.losers(), winner.candidate(), observe(contest.slot(), winner.volume()));
    } catch (InputException stopsTheJob) {
      throw stopsTheJob;
    } catch (OutOfMemoryError e) {
      refusal = VolumeReader.outOfMemory();
    } catch (RuntimeException e) {
      refusal =
          new Refusal(
              Refusal.Verdict.TRY_AGAIN, "It was read, but hailmark could not classify it: " + e);
    }
    return new Outcome(contest, result.withoutWinner(refusal).losers(), null, null);
  }

  private Observation observe(Slot slot, Volume volume) throws IOException {
    Recipe recipe = environment.recipe();
    TemperatureHeights heights = environment.heightsAt(volume.site(), slot.time());
    double offsetDb = recipe.zdrOffsets().offsetDb(slot.site(), slot.time());
    VolumeProducts products;
    Observation.GateFile gates = null;
    if (recipe.gates() == GatePolicy.NONE) {
      products = VolumeAnalysis.run(volume, recipe.scheme(), heights, offsetDb, sweep -> {});
    } else {
      try (GateWriter writer =
          new GateWriter(volume.site(), slot.time(), recipe.scheme().classes(), recipe.gates())) {
        products = VolumeAnalysis.run(volume, recipe.scheme(), heights, offsetDb, writer::add);
        gates = writer.finish();
      }
    }
    int dualPolSweeps = (int) volume.sweeps().stream().filter(Sweep::isDualPol).count();
    return new Observation(
        withoutSweeps(volume), dualPolSweeps, heights, offsetDb, products, gates);
  }

  /** Frees the gates while the observation waits its turn to be stored. */
  private static Volume withoutSweeps(Volume volume) {
    return new Volume(
        volume.format(),
        volume.site(),
        volume.time(),
        volume.scanPattern(),
        volume.band(),
        volume.calibration(),
        List.of(),
        volume.extent(),
        volume.defects());
  }
}
