package dev.hailmark.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.SyntheticSweep;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.Schemes;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.LocalFiles;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class SweepArraysTest {
  private static List<Object> productsOf(SyntheticSweep.Scene scene) {
    Volume volume = SyntheticSweep.volume(new SyntheticSweep().of(scene));
    VolumeProducts products =
        new VolumePipeline(
                Schemes.load(Schemes.DEFAULT, new LocalFiles()),
                volume,
                new TemperatureHeights(4000, 7000, "test", 0),
                0)
            .run(sweep -> {})
            .products();
    assertThat(products.surface().cells()).isNotEmpty();
    return List.of(products.classCounts(), products.surface().cells());
  }

  @Test
  void aVolumeOwesNothingToTheOneBeforeItOnItsThread() throws Exception {
    SyntheticSweep.Scene shower =
        (azimuthDeg, km) -> km < 30 ? new SyntheticSweep.Echo(30, 0.8, 0.1, 0.99) : null;
    FutureTask<List<Object>> onANewThread = new FutureTask<>(() -> productsOf(shower));
    new Thread(onANewThread).start();

    productsOf((azimuthDeg, km) -> new SyntheticSweep.Echo(62, 0.2, 0.5, 0.94));

    assertThat(productsOf(shower)).isEqualTo(onANewThread.get());
  }
}
