package dev.hailmark.api;

import com.google.common.collect.AbstractIterator;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.store.parquet.GateColumn;
import dev.hailmark.store.parquet.gates.GateBlock;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Classifies a volume sweep by sweep, and hands out the gates that a store would keep. */
final class VolumeGates extends AbstractIterator<Gate> {
  private final VolumeId id;
  private final Iterator<Sweep> sweeps;
  private final VolumePipeline pipeline;
  private final GateBlock block;
  private final Map<GateColumn, int[]> keys = new EnumMap<>(GateColumn.class);
  private GateBlock.@Nullable Cursor cursor;
  private int rows;
  private int row;

  VolumeGates(Volume volume, Recipe recipe, DataFiles files) throws IOException {
    id = new VolumeId(volume.site().id(), volume.time());
    sweeps = volume.dualPolSweeps().iterator();
    pipeline = InputErrors.checked(() -> VolumePipeline.of(id, volume, recipe, files));
    block = new GateBlock(volume.site(), recipe.scheme().classes(), recipe.gates());
  }

  @Override
  protected @Nullable Gate computeNext() {
    row++;
    while (row >= rows) {
      row = 0;
      rows = cursor == null ? 0 : cursor.advance();
      if (cursor != null && rows > 0) {
        for (GateColumn column : GateColumn.values()) {
          keys.put(column, Arrays.copyOf(cursor.keys(column), rows));
        }
      } else if (sweeps.hasNext()) {
        cursor = block.over(pipeline.classify(sweeps.next()));
      } else {
        return endOfData();
      }
    }
    return gate();
  }

  private Gate gate() {
    Gate gate = new Gate();
    gate.setSite(id.site());
    gate.setVolumeTime(id.time());
    gate.setSweep(key(GateColumn.SWEEP));
    gate.setRay(key(GateColumn.RAY));
    gate.setGate(key(GateColumn.GATE));
    gate.setElevation(value(GateColumn.ELEVATION));
    gate.setAzimuth(value(GateColumn.AZIMUTH));
    gate.setRangeM(value(GateColumn.RANGE_M));
    gate.setLat(value(GateColumn.LAT));
    gate.setLon(value(GateColumn.LON));
    gate.setHeightM(value(GateColumn.HEIGHT_M));
    gate.setZh(value(GateColumn.ZH));
    gate.setZdr(value(GateColumn.ZDR));
    gate.setPhidp(value(GateColumn.PHIDP));
    gate.setRhohv(value(GateColumn.RHOHV));
    gate.setKdp(valueOrNull(GateColumn.KDP));
    gate.setEchoClass(block.classNames().get(key(GateColumn.CLASS)));
    gate.setScore(valueOrNull(GateColumn.SCORE));
    return gate;
  }

  private int key(GateColumn column) {
    return Objects.requireNonNull(keys.get(column))[row];
  }

  private float value(GateColumn column) {
    return column.value(key(column));
  }

  private @Nullable Float valueOrNull(GateColumn column) {
    return key(column) == GateColumn.NULL_KEY ? null : value(column);
  }
}
