package dev.hailmark.job;

import dev.hailmark.archive.ArchiveWalk;
import dev.hailmark.archive.Selection;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.pipeline.OptionNames;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.Store;
import dev.hailmark.store.StoreSetup;
import dev.hailmark.terrain.KeptTerrain;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of {@link ClassifyJob}.
 *
 * @param maxGap the default of those who read the store; null for the usual one
 */
public record ClassifyRequest(
    List<String> inputs,
    Store store,
    Selection selection,
    Recipe recipe,
    Existing existing,
    @Nullable Duration maxGap,
    boolean simulated) {

  /** What becomes of the volumes that the store has. */
  public enum Existing {
    KEEP,
    /** Those of the selection are classified again. */
    REDO,
    OVERWRITE
  }

  /**
   * Settles what the user left to {@code auto}, and throws if the store cannot take the request.
   * This needs no Spark, so users hear at once.
   */
  public ClassifyRequest checked(Progress progress) throws IOException {
    ClassifyRequest settled =
        new ClassifyRequest(inputs, store, selection, settledRecipe(), existing, maxGap, simulated);
    if (existing == Existing.OVERWRITE) {
      settled.setup(progress).checkLocation();
    } else {
      settled.setup(progress).check();
    }
    for (String input : inputs) {
      ArchiveWalk.of(selection, recipe.reading()).start(input, store.storage());
    }
    return settled;
  }

  StoreSetup setup(Progress progress) {
    Map<String, String> settings = new TreeMap<>(recipe.settings());
    if (maxGap != null) {
      settings.put(OptionNames.MAX_GAP, maxGap.toSeconds() + "s");
    }
    return new StoreSetup(store, settings, simulated, recipe.scheme().classes(), progress::notice);
  }

  /** A store that was made with the estimate, or without terrain, goes on so. */
  private Recipe settledRecipe() throws IOException {
    Recipe settled = recipe.forInputs(inputs);
    Manifest found =
        existing != Existing.OVERWRITE && store.storage().isFolder(store.root())
            ? Manifest.find(store).filter(manifest -> !manifest.clearing()).orElse(null)
            : null;
    boolean keepsEstimate =
        found != null
            && TemperatureHeights.ESTIMATE.equals(found.settings().get(OptionNames.FREEZING_LEVEL));
    boolean keepsNoTerrain = found != null && !found.settings().containsKey(OptionNames.TERRAIN);
    return settled
        .with(
            (keepsEstimate ? recipe : settled)
                .atmosphere()
                .keptIn(Uris.child(store.root(), "_models")))
        .with(
            (keepsNoTerrain ? recipe : settled)
                .terrain()
                .keptIn(Uris.child(store.root(), KeptTerrain.FOLDER)));
  }
}
