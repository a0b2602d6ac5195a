package dev.hailmark.verify;

import dev.hailmark.archive.VolumeId;
import dev.hailmark.events.CellEvidence;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.product.Cell;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Place;
import dev.hailmark.verify.reports.GroundReport;
import dev.hailmark.verify.reports.Reports;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What verification needs of a volume that is in no store.
 *
 * @param footprint encoded; empty if the volume does not show the surface
 */
public record VolumeHail(
    String site, long second, Place radar, String footprint, List<CellEvidence> cells)
    implements Serializable {

  public static VolumeHail of(VolumeId id, ClassifiedVolume classified) {
    VolumeProducts.Surface surface = classified.products().surface();
    List<Cell> cells = surface == null ? List.of() : surface.cells();
    return new VolumeHail(
        id.site(),
        id.time().getEpochSecond(),
        Place.of(classified.volume().site()),
        surface == null ? "" : surface.footprint().encode(),
        cells.stream().map(VolumeHail::evidence).filter(CellEvidence::bearsOnHail).toList());
  }

  private static CellEvidence evidence(Cell cell) {
    return CellEvidence.of(
        cell.row(),
        cell.column(),
        cell.rangeKm(),
        cell.beamHeightM(),
        cell.hailAreaKm2(),
        cell.hailSize(),
        cell.meshMm(),
        cell.meshAtLeastMm());
  }

  /** The reports that this volume makes a hit or a miss. */
  public List<GroundReport> judged(Reports reports, Criteria criteria) {
    return lookedAt(Matching.ofChosen(reports, criteria)).keySet().stream()
        .map(reports.all()::get)
        .filter(criteria::isLargeEnough)
        .toList();
  }

  Map<Integer, Match> lookedAt(Matching matching) {
    return matching.lookedAt(site, second, radar, footprint);
  }

  List<HailPatch> patches(Matching matching) {
    return matching.patchesOf(site, second, cells);
  }
}
